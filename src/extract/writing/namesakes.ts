/** A copy that is a whole function with the shared function's own name is not kept as a wrapper: an import replaces it. */
import { NONE } from '../../pstring/code-index';
import type { Edit } from '../../edits/plan';
import type { Copy, Draft, Parameter } from '../draft';
import { isWholeBody, parametersOf } from '../existing-function';
import { formalsInPython } from '../../edits/extract/writing/definition';
import { Style } from './style';

/** The statement that declares such a function, or `NONE`. */
export function namesakeOf(draft: Draft, match: Copy, name: string, parameters: readonly Parameter[]): number {
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const variable = scopes.file.variables.get(name)?.at(0);
  if (!variable || source.file === draft.host.file || !isWholeBody(draft, match)) return NONE;
  const holder = tree.parents[variable.declaration];
  const statement = source.topStatement(holder);
  const isAlone =
    holder === copy.function ||
    (holder === tree.parents[copy.function] && tree.namedChildren(tree.parents[holder]).length === 1);
  const isDirect = holder === statement || /^(?:export )?(?:const|(?:async )?function)\b/.test(tree.textOf(statement));
  const isOnlyUsed = variable.uses.every(
    (use) =>
      use.node === variable.declaration ||
      (use.reads && !use.writes && !source.is(tree.parents[use.node], source.dialect.member)),
  );
  const own = parametersOf(draft, match);
  // Python's callers may name their arguments, or leave them to defaults.
  const formals = tree.textOf(tree.child(copy.function, 'parameters')).replace(/\s/g, '');
  const lists = [parameters.map((each) => each.name), formalsInPython(draft, parameters)];
  const takesTheSame =
    own?.every((each, index) => each === parameters[index]) &&
    (!source.isPython || lists.some((list) => formals === `(${list.join().replace(/\s/g, '')})`));
  return isAlone && isDirect && isOnlyUsed && takesTheSame ? statement : NONE;
}

export function removalOf({ copy: { source, tree } }: Copy, statement: number, name: string): Edit {
  const style = Style.of(source);
  const start = style.startOfCommentsAbove(tree.starts[statement]);
  const end = style.endOfCommentAfter(tree.ends[statement]);
  if (source.is(statement, 'export_statement'))
    return { file: source.file, start, end, text: `export { ${name} }${style.terminator}` };
  return {
    file: source.file,
    start,
    end: end + (/^\s*/.exec(tree.text.slice(end, end + 100))?.[0].length ?? 0),
    text: '',
  };
}

/** What documented the function: the comments above it, and Python's docstring. */
export function documentationOf(
  { copy: { source, tree, parent, first } }: Copy,
  statement: number,
): { above: string; inside: string[] } {
  if (statement === NONE) return { above: '', inside: [] };
  const above = tree.text.slice(Style.of(source).startOfCommentsAbove(tree.starts[statement]), tree.starts[statement]);
  return {
    above,
    inside: source.isPython
      ? tree
          .namedChildren(parent)
          .filter((node) => node < first && source.is(node, 'expression_statement'))
          .map((node) => tree.textOf(node))
      : [],
  };
}
