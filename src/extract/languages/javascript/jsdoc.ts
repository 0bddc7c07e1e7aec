/** Reading JSDoc, which is where JavaScript keeps its types. */
import { firstWhere } from '../../../base/arrays';
import { NONE } from '../../../base/none';
import type { Variable } from '../../../semantics/scopes/variables';
import type { TextRange } from '../../../syntax/flat-tree';
import type { Fragment, Source } from '../../fragment';

export interface DocTag {
  type: string | undefined;
  name: string;
  description: string;
}

export function hasDocumentedTypes({ conventions, tree }: Source): boolean {
  return conventions.isChecked === true || /@(?:param|returns?|type) \{/.test(tree.text);
}

/** The comment on a function or a variable; empty if it has none. */
export function jsdocOf({ tree }: Source, node: number): string {
  const isHolder = (each: number) =>
    /^(?:variable_declarator|\w+_declaration|assignment_expression|(?:export|expression)_statement|pair)$/.test(
      tree.label(each),
    );
  let outer = node;
  while (
    outer !== NONE &&
    isHolder(tree.parents[outer]) &&
    !(outer !== node && /^function|^class/.test(tree.label(tree.parents[outer])))
  )
    outer = tree.parents[outer];
  if (outer === NONE) return '';
  const start = tree.starts[outer];
  const comment = tree.comments[
    firstWhere(0, tree.comments.length, (index) => tree.comments[index].start >= start) - 1
  ] as TextRange | undefined;
  const text =
    comment && tree.text.slice(comment.end, start).trim() === '' ? tree.text.slice(comment.start, comment.end) : '';
  return text.startsWith('/**') ? text : '';
}

export function tagsIn(comment: string, kind: RegExp): DocTag[] {
  const text = comment.slice(3, -2).replace(/\s*\n\s*\*? ?/g, ' ');
  return text
    .split(/(?:^| )@(?=\w)/)
    .slice(1)
    .flatMap((tag) => {
      const [word] = tag.split(/\W/, 1);
      if (!kind.test(word)) return [];
      let rest = tag.slice(word.length).trim();
      let end = 0;
      if (rest.startsWith('{'))
        for (let depth = 0; end < rest.length && (depth += { '{': 1, '}': -1 }[rest[end++]] ?? 0) > 0;);
      const type = end > 0 ? rest.slice(1, end - 1).trim() : undefined;
      rest = rest.slice(end).trim();
      const name = word === 'param' ? (/^\[.*?\](?!\S)|^\S*/.exec(rest)?.[0] ?? '') : '';
      return { type, name, description: rest.slice(name.length).trim() };
    });
}

export function parameterTagOf({ source, tree }: Fragment, variable: Variable): DocTag | undefined {
  const comment = variable.isParameter ? jsdocOf(source, variable.scope.node) : '';
  const isWhole = /^(?:formal_parameters|assignment_pattern|arrow_function)$/.test(
    tree.label(tree.parents[variable.declaration]),
  );
  return tagsIn(comment, /^param$/).find(({ name }) => isWhole && /[\w$.]+/.exec(name)?.[0] === variable.name);
}

/** What the file's comments say of other parameters of this name, if they agree on the type. */
export function usualTagOf({ tree }: Source, name: string): DocTag | undefined {
  const comments = tree.comments
    .map(({ start, end }) => tree.text.slice(start, end))
    .filter((text) => text.includes(` ${name}`));
  const tags = comments.flatMap((comment) => tagsIn(comment, /^param$/)).filter((tag) => tag.name === name);
  return tags.every(({ type }) => type === tags[0].type) ? tags.at(0) : undefined;
}

export function documentedTypeOf(fragment: Fragment, variable: Variable): string | undefined {
  const { source, tree } = fragment;
  const holder = tree.parents[variable.declaration];
  if (source.is(holder, 'variable_declarator')) return tagsIn(jsdocOf(source, holder), /^type$/).at(0)?.type;
  const { type, name = '' } = parameterTagOf(fragment, variable) ?? {};
  const mayBeMissing = (name.startsWith('[') || type?.endsWith('=')) && !source.is(holder, 'assignment_pattern');
  return type && type.replace(/=$/, '') + (mayBeMissing ? ' | undefined' : '');
}

export function documentedResultOf({ source }: Fragment, node: number): string | undefined {
  return tagsIn(jsdocOf(source, node), /^returns?$/).at(0)?.type;
}
