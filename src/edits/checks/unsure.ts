/** Where the scopes cannot be trusted, and which syntax errors are only the grammar's. */
import { ensure } from '../../base/collections';
import { endOfLine, lineStartAt } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { EditVerdict } from '../bundles';
import type { Example } from './example';
import type { EditSite } from './site';
import { type MatchedTokens, renamingOf, type Trial } from './trial';

const LONGEST_LINE = 400;
/** What tree-sitter adds to the cost of an error for each line that it skips. */
const COST_OF_LINE = 30;
const shapesByExample = new WeakMap<Example, Set<string>>();
const doubtsByScopes = new WeakMap<object, Map<number, boolean>>();

/** Where the scopes are unsure, only an edit that has the same names as before, and does the same to them, is safe. */
export function unsureScopes({ before, after, example, names }: Trial): string | undefined {
  const summaryOf = ({ names }: EditSite) =>
    names
      .map(
        ({ name, declared, isWritten, variable }) => `${name} ${declared} ${isWritten} ${variable?.scope.kind ?? ''}`,
      )
      .sort()
      .join();
  const bringsNames = example.added.length > 0 || summaryOf(before) !== summaryOf(after);
  if (!bringsNames) return undefined;
  // A new `locals()` or `compact('sum')` means the model's variables, which may have other names here.
  const isRenamed = [...names].some(([name, here]) => name !== here);
  const reason = doubtAbout(before, example) ?? (isRenamed ? doubtAbout(after, example) : undefined);
  return reason && `Its names cannot be checked: ${reason.replaceAll('`', '')}`;
}

function doubtAbout(site: EditSite, example: Example): string | undefined {
  const { tree, scopes, owner } = site;
  // What holds for the whole function is asked once, however many edits it has.
  const isSure = ensure(
    ensure(doubtsByScopes, scopes, () => new Map<number, boolean>()),
    owner.node,
    () =>
      owner.node > 0 &&
      scopes.doubtAbout({ start: tree.starts[owner.node] + 1, end: tree.ends[owner.node] }) === undefined,
  );
  const reason = isSure ? undefined : scopes.doubtAbout(site);
  if (!reason?.includes('syntax error')) return reason;
  const { start, end } = owner.node > 0 ? tree.rangeOf(owner.node) : { start: 0, end: Infinity };
  // An unbalanced `#if` can put a whole file under one error, with each function in it parsed as ever.
  const isIntact = () =>
    owner.node > 0 && !tree.types.subarray(owner.node, tree.nexts[owner.node]).includes(tree.find('ERROR'));
  const spoils = (error: TextRange) =>
    error.start <= end && error.end >= start && !(error.start < start && end <= error.end && isIntact());
  return strangeErrors(tree, [example]).some(spoils) ? reason : undefined;
}

/** How much is wrong with an edited file, to compare with its original. */
export function costOfErrors(
  edited: SyntaxTree | undefined,
  original: SyntaxTree,
  examples: readonly Example[],
): number {
  if (!edited) return Infinity;
  if (examples.some(addsError)) return strangeErrors(edited, examples).length;
  // The parser charges for each character and line under an error, and so for any edit there.
  const sizeOf = ({ text }: SyntaxTree) => text.length + COST_OF_LINE * text.split('\n').length;
  const growth = original.errorCost > 0 ? Math.max(0, sizeOf(edited) - sizeOf(original)) : 0;
  const isUnderError = original.errors.some(({ start, end }) => end - start > growth);
  return edited.errorCost - (isUnderError && edited.errors.length <= original.errors.length ? growth : 0);
}

function addsError({ before, after, model }: Example): boolean {
  const countIn = ({ tree, start, end }: EditSite) =>
    tree.errors.filter((error) => error.start <= end && error.end >= start).length;
  return model.isWritten === true && countIn(after) > countIn(before);
}

/** The errors that the user's own code has no like of. One that it has is most likely syntax newer than the grammar. */
function strangeErrors(tree: SyntaxTree, examples: readonly Example[]): TextRange[] {
  const known = examples.map((example) => ensure(shapesByExample, example, shapesOf));
  return tree.errors.filter((error) => !known.some((shapes) => shapes.has(shapeOf(tree, error))));
}

/** An error in a replacement that was only typed is a slip of the finger. */
function shapesOf({ before, after, model }: Example): Set<string> {
  const trees = model.isSnippet ? [] : model.isWritten ? [before.tree, after.tree] : [before.tree];
  return new Set(trees.flatMap((tree) => tree.errors.map((error) => shapeOf(tree, error))));
}

/** Its line, without names and literals. */
function shapeOf({ text }: SyntaxTree, { start }: TextRange): string {
  const line = text.slice(
    Math.max(lineStartAt(text, start), start - LONGEST_LINE),
    Math.min(endOfLine(text, start), start + LONGEST_LINE),
  );
  return line.replace(/"[^"]*"|[\p{L}\p{N}_$]+/gu, 'a').replace(/\s+/g, '');
}

/** Whether the user's change itself does not parse. Only a compiler can tell a slip from newer syntax. */
export function unparsedChange({ example }: Trial): EditVerdict | undefined {
  const caution = 'Your change has a syntax error, or syntax that is newer than the parser';
  return addsError(example) ? { caution, isTypeDoubt: true } : undefined;
}

/** A template has tokens and no tree. Only an edit that leaves its names as they are, in a copy with the same names, needs none. */
export function uncheckedMarkup({ proposal, site, example }: MatchedTokens): string | undefined {
  if (proposal.file.language.grammar !== undefined || site.leaves.length > 0 || site.start === site.end)
    return undefined;
  const { names, members } = renamingOf(proposal);
  const isPlain = example.added.length === 0 && [...names, ...members].every(([word, here]) => word === here);
  return isPlain || example.isAt(site) ? undefined : 'It is in a template, whose edits are not checked';
}
