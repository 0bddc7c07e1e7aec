/** The edit that makes a change in one copy, in that copy's names. */
import { Dictionary, usesOfSubstitutions } from '../changes/dictionary';
import { counterpartOf } from '../changes/lockstep';
import { isOperandSpan } from '../changes/operands';
import { written } from '../changes/places';
import type { Change, MissedCopy, Site, Splice } from '../changes/results';
import { hasShapeOf } from '../changes/sites';
import { type Excerpt, sourceOf, tokenSource } from '../code/excerpt';
import { functionNameAt } from '../code/function-names';
import { Span } from '../code/span';
import { hull } from '../code/structure';
import { positionsOf, symbolAt, wordKey, wordKeys } from '../code/words';
import type { Model, Proposal } from '../edits/checks/proposal';
import { applyEdits, type Edit, type Place, placeOf } from '../edits/plan';
import { doubtAbout } from './doubts';
import { framesOf, runsOf } from './frames';
import { reindenterFor, shiftedBetween } from './indentation';
import { gapsBeside } from './reflowing';
import { type OwnSplice, splice, type Spliced, type Texts } from './splicing';

export interface Carrying {
  proposal: Proposal;
  model: Model;
  /** For each stretch of the copy that it changes, the keys of the tokens that should then stand there. */
  expected: { own: Span; keys: number[] }[];
}

/** Nothing if the change cannot be told apart from the copy's layout. */
export function carry(change: Change, copy: MissedCopy, texts: Texts): Carrying | undefined {
  const dictionary = new Dictionary(change, copy.sites);
  const [source, file] = [change.within.after.file, copy.span.file];
  const whole: Excerpt = { span: copy.span, text: texts.own };
  const substitute = (position: number) => {
    const substitution = dictionary.substitutionAt(position);
    if (substitution) return position > substitution.next.start ? '' : asOperand(substitution.own, texts.own);
    const own = dictionary.get(position)?.pair[1];
    return own === undefined || source.syntax.hasSameText(position, file.syntax, own)
      ? undefined
      : tokenSource(whole, own);
  };
  const keysAt = (position: number) => {
    const substitution = dictionary.substitutionAt(position);
    if (substitution) return position > substitution.next.start ? [] : [...wordKeys(substitution.own)];
    const own = dictionary.get(position)?.pair[1];
    return own === undefined ? wordKey(source, position) : wordKey(file, own);
  };

  const splices = copy.sites.flatMap((site) => {
    const reindent = reindenterFor(site, texts);
    return splicesOf(site).map((each) => ({ ...each, reindent }));
  });
  const parts = splices.flatMap((each, index) => [
    ...(index > 0 ? shiftedBetween(splices[index - 1], each, texts, each.reindent) : []),
    splice(each, texts, substitute, each.reindent),
  ]);
  if (parts.some((part, index) => index > 0 && part.start < parts[index - 1].end)) return undefined;
  splices.forEach((each, index) => {
    for (const direction of [-1, 1] as const) {
      for (const gap of gapsBeside(each, direction, splices[index + direction], texts)) {
        const part = splice(gap, texts, substitute, each.reindent);
        if (parts.every(({ start, end }) => end < part.start || part.end < start)) parts.push(part);
      }
    }
  });
  parts.sort((a, b) => a.start - b.start);
  const expected = splices.map(({ own, after }) => ({ own, keys: positionsOf(after).flatMap(keysAt) }));

  const frames = framesOf(copy.sites, texts.own);
  const [before, after, place] = (['before', 'after', 'own'] as const).map((side) =>
    placeAround(frames[side], texts[side]),
  );
  const proposal: Proposal = {
    ...editOver(place, parts),
    caution: copy.doubt ?? doubtAbout(change, copy, dictionary),
    within: functionNameAt(copy.span),
    names: new Map([
      ...dictionary.names,
      ...usesOfSubstitutions(copy.sites).map(({ next, own }) => [firstWord(next), firstWord(own)] as const),
    ]),
    pairs: runsOf(copy.sites),
  };
  return { proposal, model: { before, after, isWritten: true }, expected };
}

function firstWord({ file, start }: Span): string {
  return file.syntax.textOf(start);
}

function asOperand(span: Span, text: string): string {
  return isOperandSpan(span) ? sourceOf({ span, text }) : `(${sourceOf({ span, text })})`;
}

/** Of the written tokens; with none, the point after the last before them. */
function placeAround(span: Span, text: string): Place {
  const inner = written(span);
  if (inner.tokens > 0) return placeOf({ span: inner, text });
  const { file } = placeOf({ span, text });
  const offset = span.start > 0 ? span.file.syntax.endOf(span.start - 1) : 0;
  return { file, start: offset, end: offset };
}

/** One edit that covers the place, and whatever blank space or comments the parts change beyond it. */
function editOver(place: Place, parts: readonly Spliced[]): Edit {
  const [from, to] = [Math.min(place.start, parts[0].start), Math.max(place.end, parts[parts.length - 1].end)];
  const old = place.file.text.slice(from, to);
  const next = applyEdits(
    old,
    parts.map(({ start, end, text }) => ({ start: start - from, end: end - from, text })),
  );
  let [head, tail] = [0, 0];
  while (tail < Math.min(to - place.end, next.length) && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  while (head < Math.min(place.start - from, next.length - tail) && old[head] === next[head]) head++;
  return { file: place.file, start: from + head, end: to - tail, text: next.slice(head, next.length - tail) };
}

/**
 * From `f(a)` to `f(a), a`, the old `)` may be lined up with the unwritten one that ends the tuple, and is then not kept.
 * So may a new `;` with the unwritten one after a block.
 * Gives how many tokens after the splice reach up to such a one, going no further than `limit` or than the copy is alike.
 */
function upToUnwrittenEnd({ before, after, own }: OwnSplice, limit: number): number {
  for (let count = 0; before.end + count < limit; count++) {
    const [old, next] = [before.end + count, after.end + count];
    const [token, symbol] = [new Span(before.file, old, old + 1), symbolAt(before.file, old)];
    if (!hasShapeOf(token, after.file, next) || !hasShapeOf(token, own.file, own.end + count)) break;
    const isWrittenOnce = before.file.syntax.isImplied(old) !== after.file.syntax.isImplied(next);
    if (isWrittenOnce && (symbol === ')' || (symbol === ';' && count === 0))) return count + 1;
    if (symbol === ';') break;
  }
  return 0;
}

/** From `{ sum }` to `{ sum: sum + 1 }`, the key comes to be written. Gives how many tokens before the splice it stands. */
function backToKey({ after, own }: OwnSplice, room: number): number {
  const isSpelledOut = (distance: number) => {
    const [key, value] = [after.start - distance, own.start - distance + 2];
    const hasKey = key >= 0 && hasShapeOf(new Span(after.file, key, key + 2), own.file, value - 2);
    return hasKey && own.file.syntax.isShorthand(value) && !after.file.syntax.isImplied(key);
  };
  return [2, 3].find((distance) => distance <= room && isSpelledOut(distance)) ?? 0;
}

/** Splices with nothing written between them are one. */
function splicesOf(site: Site): OwnSplice[] {
  const { hunk } = site;
  const inCopy = (span: Span) => counterpartOf(site, span);
  const result: Splice[] = [];
  for (const next of hunk.splices) {
    const last = result.at(-1);
    const kept = last && new Span(next.before.file, last.before.end, next.before.start);
    if (!last || !kept || Math.min(written(kept).tokens, written(inCopy(kept)).tokens) > 0) result.push(next);
    else
      result[result.length - 1] = { before: hull([last.before, next.before]), after: hull([last.after, next.after]) };
  }
  return result.map((each, index) => {
    const limit = result.at(index + 1)?.before.start ?? each.before.file.codes.length;
    const more = upToUnwrittenEnd({ ...each, own: inCopy(each.before) }, limit);
    const room = each.before.start - (index > 0 ? result[index - 1].before.end : 0);
    const less = backToKey({ ...each, own: inCopy(each.before) }, room);
    const [before, after] = [each.before, each.after].map(
      ({ file, start, end }) => new Span(file, start - less, end + more),
    );
    return { before, after, own: inCopy(before) };
  });
}
