/** A copy that is a whole function with the shared function's own name, or with one that only its file uses, is not kept as a wrapper: an import replaces it. */
import { NONE } from '../../base/none';
import type { Edit } from '../../edits/plan';
import { Decline } from '../decline';
import type { CallSite, Extraction } from '../draft';
import { isWholeBody, parametersOf } from '../existing-function';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { ownNameOf } from '../regions';
import { Style } from './style';

/** The statement that declares such a function, or `NONE`. */
export function namesakeOf(
  { draft, reuse, name: given }: Extraction,
  match: CallSite,
  project: ExtractionProject,
): number {
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const [name, parameters] = [reuse?.name ?? given, reuse?.parameters ?? draft.parameters];
  const variable = scopes.file.variables.get(ownNameOf(copy))?.at(0);
  if (!variable || draft.host.kind === 'method' || source.file === draft.host.file || !isWholeBody(draft, match))
    return NONE;
  const canBeRenamed = () =>
    !scopes.file.variables.has(name) &&
    !source.globals.has(name) &&
    variable.uses.every(({ node }) => !scopes.lookup(name, tree.rangeOf(node))) &&
    languageOf(copy).modules.isPrivate(source, variable, project);
  if (variable.name !== name && !canBeRenamed()) return NONE;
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
  const takesTheSame =
    own?.every((each, index) => each === parameters[index]) &&
    languageOf(copy).printer.isCalledAlike(draft, match, parameters);
  return isAlone && isDirect && isOnlyUsed && takesTheSame ? statement : NONE;
}

/** The function goes, and the rest of its file calls the shared one. */
export function removalOf(match: CallSite, statement: number, name: string, others: readonly CallSite[]): Edit[] {
  const { source, tree, scopes } = match.copy;
  const own = ownNameOf(match.copy);
  const uses = own === name ? [] : (scopes.file.variables.get(own)?.at(0)?.uses ?? []);
  const outside = uses.filter(({ node }) => !tree.contains(statement, node));
  if (outside.some(({ node }) => others.some(({ copy }) => copy.has(node))))
    throw new Decline('It is called by another copy.', match.copy);
  return [
    deletionOf(match, statement, name),
    ...outside.map(({ node }) => ({ file: source.file, ...tree.rangeOf(node), text: name })),
  ];
}

function deletionOf({ copy: { source, tree } }: CallSite, statement: number, name: string): Edit {
  const style = Style.of(source);
  const start = style.startOfCommentsAbove(tree.starts[statement]);
  const end = style.endOfCommentAfter(tree.ends[statement]);
  if (source.is(statement, 'export_statement'))
    return { file: source.file, start, end, text: `export { ${name} }${style.terminator}` };
  const next = end + (/^\s*/.exec(tree.text.slice(end, end + 100))?.[0].length ?? 0);
  // The last statement of a file takes the blank lines above it along.
  if (next === tree.text.length)
    return { file: source.file, start: tree.text.slice(0, start).trimEnd().length, end, text: '' };
  return { file: source.file, start, end: next, text: '' };
}

/** The comments above a function that goes, with the line break after them. */
export function commentsAbove({ source, tree }: Fragment, statement: number): string {
  if (statement === NONE) return '';
  return tree.text.slice(Style.of(source).startOfCommentsAbove(tree.starts[statement]), tree.starts[statement]);
}
