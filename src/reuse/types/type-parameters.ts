import { NONE } from '../../base/none';
import type { ParsedFile } from '../parsed-file';

/** The type parameters of a declaration and of those around it, each with whether it has a bound. */
export function typeParametersOf({ tree }: ParsedFile, declaration: number): Map<string, boolean> {
  const found = new Map<string, boolean>();
  for (let node = declaration; node !== NONE; node = tree.parents[node]) {
    const list = tree.findChild(node, (child) => /^(?:type|template)_parameter(?:s|_list)$/.test(tree.label(child)));
    const hasClause = tree.findChild(node, (child) => /where_clause|constraints/.test(tree.label(child))) !== NONE;
    for (const text of tree
      .namedChildren(list)
      .map((each) => tree.textOf(each).replace(/^(?:typename|class|in|out|reified) /, '')))
      found.set(/\w+/.exec(text)?.[0] ?? '', hasClause || !/^\w+(?: any)?$/.test(text));
  }
  return found;
}

export function mentionsTypeParameter(parsed: ParsedFile, declaration: number, type = ''): boolean {
  const parameters = typeParametersOf(parsed, declaration);
  return type.split(/\W+/).some((word) => parameters.has(word));
}
