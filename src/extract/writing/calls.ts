/** What the calls of every language have in common. */
import { NONE } from '../../base/none';
import { lineStartAt, marginAt } from '../../code/text-lines';
import type { Edit } from '../../edits/plan';
import { endsFunction } from '../analysis/paths';
import { Decline } from '../decline';
import { type CallSite, type Draft, type Parameter, partnerOf } from '../draft';
import { valueOf } from '../endings';
import { Fragment } from '../fragment';
import { type Callee, languageOf } from '../language';
import { freshName } from '../names/naming';
import { twinOf } from '../unifier';
import { wordsAt } from '../words';
import { moved } from './body';
import { commentsOnlyIn, removedRangeOf } from './comments';
import { Style } from './style';

/** Lines of code around a call: `before(callee)after`, with whole lines above and below. */
export interface Frame {
  above?: string[];
  before: string;
  after: string;
  below?: string[];
}

/** How a language writes an argument that is not the copy's own text. */
export interface ArgumentRules {
  callback(parameters: string, body: string): string;
  /** The quote of a string around the copy, inside which a call can neither use that quote nor break its line. */
  quoteAround?: (copy: Fragment) => string | undefined;
}

/** The call in its frame, without the margin of its lines, and the comments that must stay above it. */
export function callOf(
  draft: Draft,
  match: CallSite,
  { name, parameters }: Callee,
  { above = [], before, after, below = [] }: Frame,
  rules: ArgumentRules,
): { code: string[]; comments: string[] } {
  const { copy } = match;
  const { source, tree } = copy;
  const style = Style.of(source);
  const margin = marginAt(tree.text, copy.start);
  const receiver = draft.host.kind === 'method' ? `${languageOf(copy).classes.receiverOf(copy)?.name ?? 'this'}.` : '';
  const values = parameters.map((parameter) => argumentFor(draft, match, parameter, margin + style.indent, rules));
  const head = before + receiver + name;
  const call = rules.quoteAround?.(copy)
    ? `${head}(${values.join(', ')})${after}`
    : style.list(head, values, after, margin, copy.start - lineStartAt(tree.text, copy.start));
  const comments = commentsOnlyIn(draft, match);
  if (copy.isExpression && comments.length > 0)
    throw new Decline('It has a comment that the first copy lacks, which would be lost.', copy);
  return { code: [...above, call, ...below], comments };
}

/** The edit that puts lines in a copy's place. */
export function replacementOf(draft: Draft, { copy }: CallSite, lines: readonly string[]): Edit {
  const { source, tree } = copy;
  const { start, end } = removedRangeOf(draft, copy);
  // A blank line at the top of a block was there for the comment that has gone.
  const from = start < copy.start ? startOfBlock(copy, start) : start;
  const separator = Style.of(source).lineEnd + marginAt(tree.text, copy.start);
  return { file: source.file, start: from, end, text: (from < start ? ['', ...lines] : lines).join(separator) };
}

/** What the copy returns early, as the model spells it. */
export function earlyResultOf({ host: { model }, control }: Draft): string {
  return model.tree.textOf(valueOf(model, control.returns[0]));
}

/** Whether the copy returns, but never a value, and nothing follows it, so that the call needs no `return`. */
export function fallsOffTheEnd({ host: { model }, control: { returns } }: Draft, { copy }: CallSite): boolean {
  return returns.length > 0 && returns.every((node) => valueOf(model, node) === NONE) && endsFunction(copy);
}

/** Each call in a scope has a name of its own. The cases of a `switch` are one scope. */
export function resultName({ copies }: Draft, match: CallSite, callee: string): string {
  const { source, tree, scopes, parent, function: owner } = match.copy;
  const taken = new Set([callee, ...scopes.usesIn(tree.rangeOf(owner)).map((use) => use.name)]);
  const neighbours = copies.filter(
    ({ copy }) =>
      copy.source === source &&
      (source.dialect.declaresByAssigning
        ? copy.parent === parent
        : scopes.scopeOf(copy.parent) === scopes.scopeOf(parent)),
  );
  let name = '';
  for (let rank = 0; rank <= neighbours.indexOf(match); rank++)
    taken.add((name = freshName(source, [rank > 0 ? `result${rank + 1}` : 'result'], taken)));
  return name;
}

/** Where the block's text begins, if it has only a blank line before `start`; or else `start`. */
function startOfBlock({ source, tree, parent }: Fragment, start: number): number {
  const inside = tree.starts[parent] + 1;
  const gap = source.is(parent, 'statement_block') ? tree.text.slice(inside, start) : '';
  return gap.trim() === '' && gap.split('\n').length > 2 ? inside : start;
}

/** `margin` is that of an argument on a line of its own. */
function argumentFor(
  { copies }: Draft,
  match: CallSite,
  { kind, sites: [site], variables }: Parameter,
  margin: string,
  rules: ArgumentRules,
): string {
  const { source, tree } = match.copy;
  const names = variables.map((variable) => partnerOf(match, variable).variable.name).join(', ');
  if (kind === 'variable') return names;
  if (kind === 'word') {
    const outer = rules.quoteAround?.(match.copy);
    return Style.of(source).quoted(wordsAt(copies, site)[copies.indexOf(match)], outer && (outer === '"' ? "'" : '"'));
  }
  const twin = twinOf(match, site);
  const isJoined = source.is(twin, 'concatenated_string') && !/"""|'''|#/.test(tree.textOf(twin));
  const text = isJoined
    ? tree.textOf(twin).replace(/(?<!\\\r?)\n[ \t]*/g, `\n${margin}`)
    : moved(new Fragment(source, [twin], true), tree.rangeOf(twin), margin);
  return kind === 'value' ? text : rules.callback(names, text);
}
