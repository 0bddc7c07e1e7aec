/**
 * Makes one group of each piece of duplication, from candidates that show it in many overlapping ways.
 *
 * Strong candidates are taken first, and otherwise the longest. One that adds no place to the groups so far is left out,
 * as is a weak one that only stretches a strong group. Any other starts a group, and gathers the further places of that code.
 */
import { append } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import { compareSpans, type Span } from '../../code/span';
import { LazyGroup } from '../group';
import type { Candidate, Group } from '../results';
import { Cut } from '../screening/screening';
import { type OpenGroup, Gatherer, isSamePlace, sharedTokens } from './gathering';

/** The share of a copy that must lie in other copies for it to add no place. */
const COVERED = 0.6;

export function* consolidate(candidates: Candidate[], allowsNear: boolean): Steps<Group[]> {
  if (candidates.length === 1)
    return [new LazyGroup({ copies: candidates[0].copies, screening: candidates[0].score, parts: candidates })];
  const sizes = new Map(candidates.map((candidate) => [candidate, sizeOf(candidate)]));
  const isStrong = ({ score }: Candidate) => Number(score >= Cut.strong);
  candidates.sort(
    (x, y) => isStrong(y) - isStrong(x) || (sizes.get(y) ?? 0) - (sizes.get(x) ?? 0) || compareCandidates(x, y),
  );
  const gatherer = new Gatherer(candidates, allowsNear);
  const shown = new Shown();
  for (const candidate of candidates) {
    if (gatherer.hasTaken(candidate)) continue;
    const standIn = shown.covers(candidate)
      ? shown.overlapping(candidate.copies[0])[0].draft
      : shown.stretchedBy(candidate);
    if (standIn) standIn.parts.push(candidate);
    else shown.add(yield* gatherer.gather(candidate, (copy) => shown.hasPlace(copy)));
    yield;
  }
  return shown.drafts.map(({ copies, score, parts }) => new LazyGroup({ copies, screening: score, parts }));
}

function sizeOf({ copies }: Candidate): number {
  return copies[0].tokens + copies[1].tokens;
}

/** A total order, so that the result does not depend on which candidate came first. */
function compareCandidates(x: Candidate, y: Candidate): number {
  let order = y.copies.length - x.copies.length || y.score - x.score || Number(y.isMatch) - Number(x.isMatch);
  for (let index = 0; order === 0 && index < x.copies.length; index++)
    order = compareSpans(x.copies[index], y.copies[index]);
  return order;
}

/** The groups so far. */
class Shown {
  readonly drafts: OpenGroup[] = [];
  private readonly byFile = new Map<SourceFile, { copy: Span; draft: OpenGroup }[]>();

  add(draft: OpenGroup): void {
    this.drafts.push(draft);
    for (const copy of draft.copies) append(this.byFile, copy.file, { copy, draft });
  }

  /** A strong group that has no place but within the candidate's copies. */
  stretchedBy({ copies }: Candidate): OpenGroup | undefined {
    const isHeld = (inner: Span) =>
      copies.some((copy) => copy.file === inner.file && sharedTokens(copy, inner) >= COVERED * inner.tokens);
    const isStretched = (draft: OpenGroup) =>
      draft.score >= Cut.strong && draft.copies.length === copies.length && draft.copies.every(isHeld);
    return this.overlapping(copies[0]).find(({ draft }) => isStretched(draft))?.draft;
  }

  /** Whether most of each copy is pointed out already. */
  covers(candidate: Candidate): boolean {
    return candidate.copies.every((span) => {
      const others = this.overlapping(span).map(({ copy }) => copy);
      let [covered, reached] = [0, span.start];
      for (const { start, end } of others.sort(compareSpans)) {
        covered += Math.max(0, Math.min(end, span.end) - Math.max(start, reached));
        reached = Math.max(reached, end);
      }
      return covered >= COVERED * span.tokens;
    });
  }

  hasPlace(span: Span): boolean {
    return this.overlapping(span).some(({ copy }) => isSamePlace(copy, span));
  }

  overlapping(span: Span) {
    return this.byFile.get(span.file)?.filter(({ copy }) => copy.overlaps(span)) ?? [];
  }
}
