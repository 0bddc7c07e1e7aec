import { diffArrays } from 'diff';

/** The items [oldStart, oldEnd) became [newStart, newEnd). */
export interface Gap {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** Myers's algorithm takes time by the square of this. */
export const MOST_DIFFERENCES = 400;

/** Where two sequences differ, in order. Nothing if they differ in too many items to tell. */
export function gapsBetween(olds: readonly number[], news: readonly number[]): Gap[] | undefined {
  const whole = trimmed({ oldStart: 0, oldEnd: olds.length, newStart: 0, newEnd: news.length }, olds, news);
  if (whole.oldStart === whole.oldEnd && whole.newStart === whole.newEnd) return [];
  // What only one side has cannot be kept, and need not be searched: a rewrite or a large insertion costs nothing.
  const oldShared = sharedIndexes(olds, whole.oldStart, whole.oldEnd, news.slice(whole.newStart, whole.newEnd));
  const newShared = sharedIndexes(news, whole.newStart, whole.newEnd, olds.slice(whole.oldStart, whole.oldEnd));
  const parts = diffArrays(
    oldShared.map((index) => olds[index]),
    newShared.map((index) => news[index]),
    { maxEditLength: MOST_DIFFERENCES },
  );
  if (!parts) return undefined;

  const gaps: Gap[] = [];
  let { oldStart, newStart } = whole;
  const keep = (oldEnd: number, newEnd: number) => {
    if (oldEnd > oldStart || newEnd > newStart) gaps.push({ oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  };
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let item = 0; item < count; item++) keep(oldShared[oldAt++], newShared[newAt++]);
  }
  keep(whole.oldEnd, whole.newEnd);
  return gaps;
}

function sharedIndexes(items: readonly number[], start: number, end: number, others: readonly number[]): number[] {
  const known = new Set(others);
  return Array.from({ length: end - start }, (_, offset) => start + offset).filter((index) => known.has(items[index]));
}

/** Without the items that its two sides begin or end with alike. */
export function trimmed(gap: Gap, olds: readonly number[], news: readonly number[]): Gap {
  let { oldStart, oldEnd, newStart, newEnd } = gap;
  const hasBoth = () => oldStart < oldEnd && newStart < newEnd;
  while (hasBoth() && olds[oldStart] === news[newStart]) [oldStart, newStart] = [oldStart + 1, newStart + 1];
  while (hasBoth() && olds[oldEnd - 1] === news[newEnd - 1]) [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  return { oldStart, oldEnd, newStart, newEnd };
}

/** Joins neighbours between which too little is kept to be more than chance. */
export function joined(gaps: readonly Gap[], isChance: (oldStart: number, oldEnd: number) => boolean): Gap[] {
  const result: Gap[] = [];
  for (const gap of gaps) {
    const last = result.at(-1);
    if (last && isChance(last.oldEnd, gap.oldStart)) [last.oldEnd, last.newEnd] = [gap.oldEnd, gap.newEnd];
    else result.push({ ...gap });
  }
  return result;
}
