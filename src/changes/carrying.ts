/** The edit that makes a change in one copy, in that copy's names. */
import { type Excerpt, lineEndOf, marginOf, rewrite, tokenSource } from '../code/excerpt';
import { Span } from '../code/span';
import { applyEdits, type Edit, placeOf } from '../edits/plan';
import { Dictionary } from './dictionary';
import { doubtAbout } from './doubts';
import { reindenter, shifter } from './indentation';
import { statementsOf, written } from './places';
import type { Change, MissedCopy, Site, Splice } from './results';
import { splice, type Spliced } from './splicing';
import { clauseAt, hull } from './structure';
import { positionsOf, wordKey } from './words';

export interface Texts {
  before: string;
  after: string;
  own: string;
}

/** A splice, and the copy's tokens that stand for its old ones. */
interface OwnSplice extends Splice {
  own: Span;
}

export interface Carrying {
  /** It replaces whole statements. */
  edit: Edit;
  /** For each stretch of the copy that it changes, the keys of the tokens that should then stand there. */
  expected: { own: Span; keys: number[] }[];
  dictionary: Dictionary;
}

/** Nothing if the change cannot be told apart from the copy's layout. */
export function carry(change: Change, copy: MissedCopy, texts: Texts): Carrying | undefined {
  const dictionary = new Dictionary(change, copy.sites);
  const [source, file] = [change.within.after.file, copy.span.file];
  const whole: Excerpt = { span: copy.span, text: texts.own };
  const substitute = (position: number) => {
    const own = dictionary.get(position)?.pair[1];
    return own === undefined || source.syntax.hasSameText(position, file.syntax, own)
      ? undefined
      : tokenSource(whole, own);
  };
  const keyAt = (position: number) => {
    const own = dictionary.get(position)?.pair[1];
    return own === undefined ? wordKey(source, position) : wordKey(file, own);
  };

  const parts: Spliced[] = [];
  const expected: Carrying['expected'] = [];
  let previous: OwnSplice | undefined;
  for (const site of copy.sites) {
    const [old, own] = anchorOf(site);
    const reindent = reindenter({ span: old, text: texts.before }, { span: own, text: texts.own });
    for (const each of splicesOf(site)) {
      if (previous) parts.push(...shiftedBetween(previous, each, texts, reindent));
      const triple = {
        before: { span: each.before, text: texts.before },
        after: { span: each.after, text: texts.after },
        own: { span: each.own, text: texts.own },
      };
      parts.push(splice(triple, substitute, reindent));
      expected.push({ own: each.own, keys: positionsOf(each.after).map(keyAt) });
      previous = each;
    }
  }
  if (parts.some((part, index) => index > 0 && part.start < parts[index - 1].end)) return undefined;

  const place = placeOf({ span: statementsOf(copy.span), text: texts.own });
  const [start, end] = [Math.min(place.start, parts[0].start), Math.max(place.end, parts[parts.length - 1].end)];
  const local = parts.map((part) => ({ ...part, start: part.start - start, end: part.end - start }));
  const text = applyEdits(texts.own.slice(start, end), local);
  return {
    edit: { file: place.file, start, end, text, caution: doubtAbout(change, copy, dictionary) },
    expected,
    dictionary,
  };
}

/** Splices with nothing written between them are one. */
function splicesOf({ hunk, own }: Site): OwnSplice[] {
  const inCopy = ({ start, end }: Span) =>
    new Span(own.file, start + own.start - hunk.before.start, end + own.start - hunk.before.start);
  const result: Splice[] = [];
  for (const next of hunk.splices) {
    const last = result.at(-1);
    const kept = last && new Span(next.before.file, last.before.end, next.before.start);
    if (!last || !kept || Math.min(written(kept).tokens, written(inCopy(kept)).tokens) > 0) result.push(next);
    else
      result[result.length - 1] = { before: hull([last.before, next.before]), after: hull([last.after, next.after]) };
  }
  return result.map((each) => ({ ...each, own: inCopy(each.before) }));
}

/** A clause beside the hunk and its counterpart, whose margins correspond. */
function anchorOf({ hunk: { before }, own, pairs }: Site): [Span, Span] {
  const opening = pairs.filter(
    ([a, b]) =>
      !before.file.syntax.isImplied(a) && clauseAt(before.file, a).start === a && clauseAt(own.file, b).start === b,
  );
  const distance = ([a]: readonly number[]) => Math.abs(a - before.start);
  const [a, b] = opening.sort((x, y) => distance(x) - distance(y)).at(0) ?? pairs[0];
  return [new Span(before.file, a, a + 1), new Span(own.file, b, b + 1)];
}

/** What a change wraps in a block, or unwraps, moves in or out in the copy as well. */
function shiftedBetween(
  first: OwnSplice,
  second: OwnSplice,
  texts: Texts,
  reindent: (gap: string) => string,
): Spliced[] {
  const [before, after, own] = (['before', 'after', 'own'] as const).map((side) => ({
    span: written(new Span(first[side].file, first[side].end, Math.max(first[side].end, second[side].start))),
    text: texts[side],
  }));
  if ([before, after, own].some(({ span }) => span.tokens === 0) || own.span.lines === 1) return [];
  const lastMargin = ({ span, text }: Excerpt) =>
    reindent(`\n${marginOf({ span: new Span(span.file, span.end - 1, span.end), text })}`).replace(/^[\r\n]+/, '');
  let [from, to] = [lastMargin(before), lastMargin(after)];
  if (from === to || before.span.lines === 1) return [];
  const common = Math.min(from.length, to.length);
  [from, to] = [from.slice(common), to.slice(common)];
  const [start, end] = [own.span.startOffset, own.span.endOffset];
  return [{ start, end, text: rewrite(own, [start, end], () => undefined, shifter(from, to, lineEndOf(own.text))) }];
}
