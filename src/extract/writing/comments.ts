/** A comment goes where its code goes, from whichever copy has it. */
import { append, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { wordsOfName } from '../../base/word-parts';
import { endOfLine, lineStartAt, marginAt, startsLine } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { CallSite, Draft } from '../draft';
import type { Fragment } from '../fragment';
import type { Substitution } from '../language';
import { Style } from './style';

/** Comments that say something to a tool about the next line. */
const DIRECTIVE = /@ts-(?:expect-error|ignore)|-disable-next-line|-ignore\b|ignore (?:next|if|else)/;

/** Comments that share this much of their words say the same thing in other names. */
const LEAST_SHARED = 0.6;

/** So short a comment above only some copies names their branch, and says nothing of the code. */
const MOST_WORDS_OF_LABEL = 2;

interface Comment extends TextRange {
  text: string;
}

interface Strays {
  /** By the model's statement that they go above. */
  adopted: Map<number, string[]>;
  /** Those that would contradict the function's own, and so stay above their call. */
  left: Map<CallSite, string[]>;
}

const straysByCopies = new WeakMap<readonly CallSite[], Strays>();

/** The text of a copy that goes: its code, the comments after it, and those above it unless they tell the copies apart. */
export function removedRangeOf({ copies }: Draft, fragment: Fragment): TextRange {
  if (fragment.isExpression) return fragment;
  const startOf = (each: Fragment) =>
    each.function === NONE ? each.start : Style.of(each.source).startOfCommentsAbove(each.start);
  const above = (each: Fragment) => each.tree.text.slice(startOf(each), each.start);
  const all = [copies[0].copy, fragment, copies[copies.length - 1].copy].map((each) => wordsOfName(above(each)));
  const texts = all.filter((words) => words.length > 0);
  const isAgreed = texts.every((words) => words.join() === texts[0].join());
  const isLabel = texts.length < all.length && texts.every((words) => words.length <= MOST_WORDS_OF_LABEL);
  const moves = DIRECTIVE.test(above(fragment)) || (isAgreed && (texts.length === 0 || !isLabel));
  return { start: moves ? startOf(fragment) : fragment.start, end: endOf(fragment) };
}

/** The comments that close a block belong to its last statement. */
function endOf({ source, tree, roots, parent, start, end, function: owner }: Fragment): number {
  const style = Style.of(source);
  let offset = style.endOfCommentAfter(end);
  if (owner === NONE || tree.namedChildren(parent).at(-1) !== roots.at(-1) || !/block$/.test(tree.label(parent)))
    return offset;
  const next = tree.firstFrom(offset);
  for (const comment of style.commentsIn({
    start: offset,
    end: next < tree.count ? tree.starts[next] : tree.text.length,
  })) {
    const isInside =
      startsLine(tree.text, comment.start) && marginAt(tree.text, comment.start).startsWith(marginAt(tree.text, start));
    if (!isInside) break;
    offset = Math.min(comment.end, endOfLine(tree.text, comment.end - 1));
  }
  return offset;
}

/** The comments that stay above a call, since the function says something else there. */
export function commentsOnlyIn(draft: Draft, match: CallSite): string[] {
  return straysOf(draft).left.get(match) ?? [];
}

/** What other copies say about statements of which the model says nothing. `margin` is that of the function's body. */
export function adoptedComments(draft: Draft, margin: string): Substitution[] {
  const { source, tree, start } = draft.host.model;
  return Array.from(straysOf(draft).adopted, ([statement, comments]) => {
    const offset = tree.starts[statement];
    const lineBreak =
      Style.of(source).lineEnd + margin + marginAt(tree.text, offset).slice(marginAt(tree.text, start).length);
    const lines = comments.flatMap((comment) => comment.split(/\r?\n\s*/).map((line) => line.replace(/^\*/, ' *')));
    return { start: offset, end: offset, text: lines.map((line) => line + lineBreak).join('') };
  });
}

function straysOf(draft: Draft): Strays {
  return ensure(straysByCopies, draft.copies, () => {
    const strays: Strays = { adopted: new Map(), left: new Map() };
    const kept = commentsOf(draft, draft.copies[0]).map(({ text }) => text);
    for (const match of draft.copies.slice(1)) {
      const taken = new Set(strays.adopted.keys());
      const own = commentsOf(draft, match).filter(({ text }) => !kept.some((other) => says(text, other)));
      for (const comment of own) {
        const statement = subjectOf(draft, match, comment);
        if (statement === NONE || taken.has(statement)) append(strays.left, match, comment.text);
        else append(strays.adopted, statement, comment.text);
      }
      kept.push(...[...strays.adopted.values()].flat());
    }
    return strays;
  });
}

/** But for those inside its arguments. */
function commentsOf(draft: Draft, { copy, twins }: CallSite): Comment[] {
  const passed = draft.parameters.map(({ sites }) => copy.tree.rangeOf(twins.get(sites[0]) ?? NONE));
  return Style.of(copy.source)
    .commentsIn(removedRangeOf(draft, copy))
    .filter(({ start }) => !passed.some((range) => range.start <= start && start < range.end))
    .map(({ start, end }) => ({ start, end, text: copy.tree.text.slice(start, end).trimEnd() }));
}

function says(comment: string, other: string): boolean {
  const [words, others] = [wordsOfName(comment), wordsOfName(other)];
  return comment === other || words.filter((word) => others.includes(word)).length >= LEAST_SHARED * words.length;
}

/** The model's statement that a copy's comment is about, if that has no comment of its own; or `NONE`. */
function subjectOf({ host: { model }, parameters }: Draft, { copy, twins }: CallSite, comment: Comment): number {
  const { source, tree } = copy;
  const isAbove = startsLine(tree.text, comment.start);
  // One at the end of a line may be a directive about that line.
  if (model.isExpression || (!isAbove && /noqa|type:|pragma|lint|-line\b/.test(comment.text))) return NONE;
  const first = tree.firstFrom(isAbove ? comment.end : lineStartAt(tree.text, comment.start));
  const theirs = source.is(first, source.dialect.lists) ? first + 1 : first;
  const ours = [...twins].find(([, twin]) => twin === theirs)?.[0];
  if (ours === undefined || !model.source.is(model.tree.parents[ours], model.source.dialect.lists)) return NONE;
  const { text } = model.tree;
  const start = model.tree.starts[ours];
  const style = Style.of(model.source);
  const hasOwn = style.commentsIn({ start: style.startOfCommentsAbove(start), end: endOfLine(text, start) }).length > 0;
  return hasOwn || !startsLine(text, start) || parameters.some(({ absorbed }) => absorbed === ours) ? NONE : ours;
}
