/** Picks from an alignment the runs of whole statements that are worth reporting as copies that drifted. */
import { firstWhere } from '../../base/arrays';
import { groupBy, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import { canBeEdge, lastUnitWithin, spanFrom, type Start, startAt } from '../../code/units';
import { UnitFlag } from '../../syntax/unit-flags';
import type { GroupOptions } from '../options';
import { areAdjacent, type ClausePiece } from './clause-alignment';
import { hasVariety } from './evidence';
import { isSubstantial } from './substance';
import { type Rewording, rewordingOf, vocabularyHashesOf } from './vocabulary';
import { isWorthComparing } from './worth';

export interface NearLink {
  a: Span;
  b: Span;
  similarity: number;
}

const MOST_GAPS = 3;
/** The least similarity; and the least matching tokens and variety, as multiples of `minTokens`. */
const BARS = {
  function: { similarity: 0.75, matched: 1, variety: 1.1 },
  run: { similarity: 0.8, matched: 1.4, variety: 1.3 },
};
/** Neighbours in one file are usually variants on purpose. Unless they are this alike, they need this variety. */
const IN_ONE_FILE = { similarity: 0.9, variety: 2.3 };
/** Code beyond a gap joins a run only if it outweighs the gap by so many tokens. */
const GAP_PENALTY = 10;

const unitsByStart = new WeakMap<SourceFile, Map<number, number[]>>();

function startsAt(file: SourceFile, position: number): Start[] {
  const { units } = file.syntax;
  const byStart = ensure(unitsByStart, file, () => groupBy(units.starts.keys(), (unit) => units.starts[unit]));
  return (byStart.get(position) ?? []).filter((unit) => canBeEdge(units, unit)).map((unit) => startAt(file, unit));
}

export function nearRuns(
  aFile: SourceFile,
  bFile: SourceFile,
  pieces: ClausePiece[],
  options: GroupOptions,
): NearLink[] {
  const links: NearLink[] = [];
  const lastGap = pieces.findLastIndex((piece, index) => index > 0 && !areAdjacent(pieces[index - 1], piece));
  for (let first = 0; first < lastGap; first++) {
    let best: Run | undefined;
    for (const a of startsAt(aFile, pieces[first].a)) {
      for (const b of startsAt(bFile, pieces[first].b)) {
        const run = bestRun(a, b, pieces, first, options);
        if (run && run.score > (best?.score ?? 0)) best = run;
      }
    }
    if (!best) continue;
    if (best.link) links.push(best.link);
    first = best.last;
  }
  return links;
}

interface Run {
  /** The index of its last piece. */
  last: number;
  score: number;
  /** Missing if the run has no gap, and so is a plain copy. */
  link?: NearLink;
}

function bestRun(a: Start, b: Start, pieces: ClausePiece[], first: number, options: GroupOptions): Run | undefined {
  let best: Run | undefined;
  for (let last = first, matched = 0, gaps = 0; last < pieces.length; last++) {
    const piece = pieces[last];
    if (last > first && !areAdjacent(pieces[last - 1], piece) && ++gaps > MOST_GAPS) break;
    matched += piece.length;
    const [aLength, bLength] = [piece.a + piece.length - a.position, piece.b + piece.length - b.position];
    if (aLength > a.room || bLength > b.room) break;
    const [aLast, bLast] = [unitEndingAt(a, aLength), unitEndingAt(b, bLength)];
    if (aLast === NONE || bLast === NONE) continue;

    const score = matched - (Math.max(aLength, bLength) - matched) - GAP_PENALTY * gaps;
    if (best && score <= best.score) continue;
    if (gaps === 0) {
      best = { last, score };
      continue;
    }
    const link = { a: spanFrom(a, aLength), b: spanFrom(b, bLength), similarity: (2 * matched) / (aLength + bLength) };
    const isFunction = aLast === a.unit && bLast === b.unit && a.file.syntax.units.flags[a.unit] & UnitFlag.function;
    const bar = BARS[isFunction ? 'function' : 'run'];
    if (link.similarity < bar.similarity || matched < bar.matched * options.minTokens || link.a.overlaps(link.b))
      continue;
    if (!isSubstantial(a, aLength, options) || !isSubstantial(b, bLength, options)) continue;
    const { variety } = a.file === b.file && link.similarity < IN_ONE_FILE.similarity ? IN_ONE_FILE : bar;
    const rewording = rewordingAlong(link, pieces.slice(first, last + 1));
    const isConvincing = (start: Start, span: Span, other: Span) =>
      hasVariety(span, variety * options.minTokens) && isWorthComparing(start, [span, other], rewording, options);
    if (isConvincing(a, link.a, link.b) || isConvincing(b, link.b, link.a))
      best = { last, score: Math.max(score, 1), link };
  }
  return best;
}

function rewordingAlong({ a, b }: NearLink, pieces: ClausePiece[]): Rewording {
  const changed = vocabularyHashesOf(a).filter((position) => {
    const piece = pieces[firstWhere(0, pieces.length, (index) => pieces[index].a > position) - 1];
    return (
      position < piece.a + piece.length &&
      !a.file.syntax.hasSameText(position, b.file.syntax, piece.b + position - piece.a)
    );
  });
  return rewordingOf(a, changed);
}

function unitEndingAt(start: Start, length: number): number {
  const last = lastUnitWithin(start, length);
  return last !== NONE && start.file.syntax.units.ends[last] === start.position + length ? last : NONE;
}
