/** What takes the place of one copy. */
import { NONE } from '../../pstring/code-index';
import { lineStartAt, marginAt } from '../../edits/layout';
import type { Edit } from '../../edits/plan';
import { Decline } from '../decline';
import { type Copy, type Draft, type Parameter, partnerOf, twinOf } from '../draft';
import { Fragment } from '../fragment';
import { receiverOf } from '../../edits/extract/hosts';
import { wordsAt } from '../words';
import { extentOf, moved } from './body';
import { frameOf } from '../languages/javascript/calls';
import { commentsOnlyIn } from '../../edits/extract/writing/leftovers';
import { endOfLine, startsLine, Style } from './style';

export interface Callee {
  /** With any type arguments. */
  name: string;
  parameters: readonly Parameter[];
}

export function callFor(draft: Draft, match: Copy, { name, parameters }: Callee): Edit {
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const style = Style.of(source);
  const { start, end } = extentOf(draft, copy);
  const margin = marginAt(tree.text, copy.start);
  const receiver = draft.host.kind === 'method' ? `${receiverOf(copy)?.name ?? 'this'}.` : '';
  const { above = [], before, after, below = [] } = frameOf(draft, match, name);
  const values = parameters.map((parameter) => argumentFor(draft, match, parameter, margin + style.indent));
  const head = before + receiver + name;
  const call = quoteAround(copy)
    ? `${head}(${values.join(', ')})${after}`
    : style.list(head, values, after, margin, copy.start - lineStartAt(tree.text, copy.start));
  const code = [...above, call, ...below];
  const comments = commentsOnlyIn(draft, match);
  const isCompound = code.length > 1 || before.startsWith('if ');
  const isCramped = !copy.isExpression && scopes.placeOf(copy).takesOneStatement;
  const sharesLine = !startsLine(tree.text, start) || tree.text.slice(end, endOfLine(tree.text, end)).trim() !== '';
  if (source.isPython && !copy.isExpression && sharesLine && (isCompound || comments.length > 0))
    throw new Decline('It shares its line with other code, and the call needs lines of its own.', copy);
  if (copy.isExpression && comments.length > 0)
    throw new Decline('It has a comment that the first copy lacks, which would be lost.', copy);
  const lines =
    isCramped && (isCompound || comments.length > 0 || followsBraces(copy))
      ? ['{', ...[...comments, ...code].map((line) => style.indent + line), '}']
      : [...comments, ...code];
  // A blank line at the top of a block was there for the comment that has gone.
  const from = start < copy.start ? startOfBlock(copy, start) : start;
  return {
    file: source.file,
    start: from,
    end,
    text: (from < start ? ['', ...lines] : lines).join(style.lineEnd + margin),
  };
}

/** Before Python 3.12, code in an f-string can neither use that string's quote nor break its line. */
function quoteAround(copy: Fragment): string | undefined {
  const { source, tree } = copy;
  const string = source.isPython ? copy.enclosing((node) => source.is(node, 'string')) : NONE;
  return tree.textOf(string).at(-1);
}

/** Whether it is the `else` of an `if` that has braces. */
function followsBraces({ source, tree, parent }: Fragment): boolean {
  return (
    source.is(parent, 'else_clause') && source.is(tree.child(tree.parents[parent], 'consequence'), 'statement_block')
  );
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
  match: Copy,
  { kind, sites: [site], variables }: Parameter,
  margin: string,
): string {
  const { source, tree } = match.copy;
  const names = variables.map((variable) => partnerOf(match, variable).variable.name).join(', ');
  if (kind === 'variable') return names;
  if (kind === 'word') {
    const outer = quoteAround(match.copy);
    return Style.of(source).quoted(wordsAt(copies, site)[copies.indexOf(match)], outer && (outer === '"' ? "'" : '"'));
  }
  const twin = twinOf(match, site);
  const isJoined = source.is(twin, 'concatenated_string') && !/"""|'''|#/.test(tree.textOf(twin));
  const text = isJoined
    ? tree.textOf(twin).replace(/(?<!\\\r?)\n[ \t]*/g, `\n${margin}`)
    : moved(new Fragment(source, [twin], true), tree.rangeOf(twin), margin);
  if (kind === 'value') return text;
  return source.isPython
    ? `lambda${names && ` ${names}`}: ${text}`
    : `(${names}) => ${text.startsWith('{') ? `(${text})` : text}`;
}
