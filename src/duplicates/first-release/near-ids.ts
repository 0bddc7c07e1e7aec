/** The ids that release 0.1.0 gave its near groups. It aligned places that share an anchor, clause by clause. */
import { append, ensure, groupBy } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { Span } from '../../code/span';
import { outermostFunctionAt, wholeFile } from '../../code/structure';
import { canBeEdge, type Start, startAt } from '../../code/units';
import { hashSubstring } from '../../pstring/codes';
import { compareStarts } from '../exact/seed-table';
import { idOfVariants } from '../group';
import type { GroupOptions } from '../options';
import { align, type AlignmentScope, scopeOf } from './clause-alignment';
import { mergeLinks } from './near-groups';
import { type NearLink, nearRuns } from './near-runs';

const ANCHOR_TOKENS = 18;
const MOST_PLACES = 24;
/** That release took minutes beyond this, in code that repeats itself, so nobody has such ids. */
const MOST_PAIRS = 2000;

/** The near groups among some spans, by id. */
export function* nearGroupsAmong(spans: readonly Span[], options: GroupOptions): Steps<Map<string, Span[]>> {
  const links: NearLink[] = [];
  const scopes = new Map<string, AlignmentScope>();
  const scopeAround = ({ file, position }: Start) => {
    const span = outermostFunctionAt(file, position) ?? wholeFile(file);
    return ensure(scopes, `${span.start} ${span.end} ${span.path}`, () => scopeOf(span));
  };
  for (const inOneFile of groupBy(anchorPairs(spans).slice(0, MOST_PAIRS), ([a]) => a.file).values()) {
    for (const pairs of groupBy(inOneFile, ([, b]) => b.file).values()) {
      for (const link of linksOf(pairs, scopeAround, options)) links.push(link);
      yield;
    }
  }
  return new Map(mergeLinks(links).map((copies) => [idOfVariants('near', copies), copies]));
}

function anchorPairs(spans: readonly Span[]): [Start, Start][] {
  const byAnchor = new Map<number, Start[]>();
  for (const [file, inFile] of groupBy(spans, (span) => span.file)) {
    const { units } = file.syntax;
    const starts = [...units.starts.keys()]
      .filter((unit) => inFile.some(({ start, end }) => start <= units.starts[unit] && units.starts[unit] < end))
      .filter((unit) => canBeEdge(units, unit) && units.starts[unit] + ANCHOR_TOKENS <= file.codes.length)
      .map((unit) => startAt(file, unit));
    for (const [position, [start]] of groupBy(starts, (each) => each.position)) {
      append(byAnchor, hashSubstring(file.codes, position, position + ANCHOR_TOKENS), start);
    }
  }
  return [...byAnchor.values()]
    .filter((places) => places.length <= MOST_PLACES)
    .flatMap((places) =>
      places.sort(compareStarts).flatMap((a, index) => places.slice(index + 1).map((b): [Start, Start] => [a, b])),
    )
    .sort((x, y) => compareStarts(x[0], y[0]) || compareStarts(x[1], y[1]));
}

function linksOf(
  pairs: [Start, Start][],
  scopeAround: (start: Start) => AlignmentScope,
  options: GroupOptions,
): NearLink[] {
  const links: NearLink[] = [];
  const aligned = new Map<number, Set<number>>();
  for (const [a, b] of pairs) {
    if (aligned.get(a.position)?.has(b.position)) continue;
    const pieces = align(scopeAround(a), scopeAround(b), a.position, b.position);
    for (const piece of pieces) ensure(aligned, piece.a, () => new Set<number>()).add(piece.b);
    for (const link of nearRuns(a.file, b.file, pieces, options)) {
      if (!links.some((known) => known.a.overlaps(link.a) && known.b.overlaps(link.b))) links.push(link);
    }
  }
  return links;
}
