/** Edits as offsets into a text. A list of them is in order, and no two overlap. */
import { diffLines } from 'diff';

export interface DocumentSplice {
  start: number;
  end: number;
  text: string;
}

/** Which of the `offered` splices turn `before` into `after`. Nothing if no choice among them does. */
export function splicesMadeIn<Offered extends DocumentSplice>(
  before: string,
  offered: readonly Offered[],
  after: string,
): Offered[] | undefined {
  // Each offset of `after` that the text so far can end at, with the splices that lead there.
  let reached = new Map<number, Offered[]>([[0, []]]);
  let done = 0;
  for (const splice of offered) {
    const next = new Map<number, Offered[]>();
    const outcomes = [
      { text: before.slice(done, splice.start) + splice.text, made: [splice] },
      { text: before.slice(done, splice.end), made: [] },
    ];
    for (const [offset, earlier] of reached) {
      for (const { text, made } of outcomes) {
        const end = offset + text.length;
        if (!next.has(end) && after.startsWith(text, offset)) next.set(end, [...earlier, ...made]);
      }
    }
    [reached, done] = [next, splice.end];
  }
  const rest = before.slice(done);
  return after.endsWith(rest) ? reached.get(after.length - rest.length) : undefined;
}

/** The splices that lead back to `before`. */
export function inverseOf(before: string, splices: readonly DocumentSplice[]): DocumentSplice[] {
  let shift = 0;
  return splices.map(({ start, end, text }) => {
    const inverse = { start: start + shift, end: start + shift + text.length, text: before.slice(start, end) };
    shift += text.length - (end - start);
    return inverse;
  });
}

/** Splices of `base`, moved to where their text is in `current`. Nothing if a line of theirs has been changed. */
export function rebased(
  splices: readonly DocumentSplice[],
  base: string,
  current: string,
): DocumentSplice[] | undefined {
  const kept: { start: number; end: number; shift: number }[] = [];
  let [offset, shift] = [0, 0];
  for (const { value, added, removed } of diffLines(base, current)) {
    if (!added && !removed) kept.push({ start: offset, end: offset + value.length, shift });
    if (!added) offset += value.length;
    if (added || removed) shift += added ? value.length : -value.length;
  }
  const moved = splices.flatMap(({ start, end, text }) => {
    const home = base === current ? { shift: 0 } : kept.find((each) => each.start <= start && end <= each.end);
    return home ? { start: start + home.shift, end: end + home.shift, text } : [];
  });
  return moved.length === splices.length ? moved : undefined;
}
