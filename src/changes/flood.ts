/**
 * A change to an idiom has a great many copies, and belongs in few of them. They are ranked and folded, not dropped:
 * the few are among them.
 */
import { mix } from '../base/hash';
import { compareSpans } from '../code/span';
import type { MissedChange, MissedCopy } from './results';
import { shapeKey } from './touched';

/** More copies than these are a flood. */
export const MOST_UNFOLDED = 12;
/** One that stands out closes half of the way from the median to a perfect copy, and at least so much. */
const LEAST_LEAD = 0.08;

/** Changes that do the same to one flood share an entry. Each other one keeps only the copies that the first lacks. */
export function withFloodsFolded(missed: readonly MissedChange[]): MissedChange[] {
  const listed = new Set<string>();
  return missed.flatMap((change) => {
    if (change.copies.length <= MOST_UNFOLDED) return change;
    const kind = change.change.hunks.reduce((hash, hunk) => mix(hash, shapeKey(hunk)), 0);
    const isFirst = ({ span }: MissedCopy) => {
      const { size } = listed;
      return listed.add(`${kind} ${span.start} ${span.path}`).size > size;
    };
    const ranked = folded(change.copies);
    const [firsts, repeats] = [ranked.filter(isFirst), ranked.length];
    const isRepeat = 2 * firsts.length < repeats;
    const copies = isRepeat ? ranked.filter((copy) => !copy.isFolded) : ranked;
    return copies.length > 0 ? { ...change, copies } : [];
  });
}

function folded(copies: readonly MissedCopy[]): MissedCopy[] {
  const ranked = copies.toSorted((a, b) => b.resemblance - a.resemblance || compareSpans(a.span, b.span));
  let leading = ranked;
  while (leading.length > MOST_UNFOLDED) {
    const median = leading[leading.length >> 1].resemblance;
    const bar = median + Math.max(LEAST_LEAD, (1 - median) / 2);
    leading = leading.filter(({ resemblance }) => resemblance >= bar);
  }
  const doubt = `It is one of ${copies.length} like places, and does not stand out among them`;
  return ranked.map((copy, index) => (index < leading.length ? copy : { ...copy, isFolded: true, doubt }));
}
