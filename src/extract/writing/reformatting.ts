/** Takes from a formatter's version of an edited file what it did to the edits' own lines, and nothing else. */
import { gapsBetween } from '../../align/sequence-diff';
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { lineStartAt } from '../../code/text-lines';
import { applyEdits, type Edit } from '../../edits/plan';
import type { TextChange } from '../../semantics/imports/import';
import type { TextRange } from '../../syntax/flat-tree';

/** The text from `start` up to `end` of the edited file becomes `text`. */
type Hunk = TextChange;

/** `edits` are those of one file, in order. */
export async function reformatted(
  edits: readonly Edit[],
  format: (text: string) => Promise<string | undefined>,
): Promise<Edit[]> {
  const [{ file }] = edits;
  const edited = applyEdits(file.text, edits);
  const formatted = await format(edited);
  if (formatted === undefined || formatted === edited) return [...edits];
  let shift = 0;
  const ranges = edits.map(({ start, end, text }) => {
    const range = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return range;
  });
  const lines = ranges.map(({ start, end }) => ({ start: lineStartAt(edited, start), end: lineEndAfter(edited, end) }));
  const isOurs = (hunk: Hunk) => lines.some(({ start, end }) => start <= hunk.start && hunk.end <= end);
  const hunks = hunksBetween(edited, formatted);
  // If the file was as the formatter wants it, every difference is of the edits' making.
  const wasFormatted = !hunks.every(isOurs) && (file.isNew === true || (await format(file.text)) === file.text);
  const taken = wasFormatted ? hunks : hunks.filter(isOurs);
  // Hunks may hold a bracket each, so that some without the rest would not be the same code.
  const codeOf = (text: string) => text.replace(/[\s,;]/g, '').replaceAll("'", '"');
  const isWhole = taken.length === hunks.length;
  return merged(
    edits,
    ranges,
    edited,
    isWhole ? taken : taken.filter(({ start, end, text }) => codeOf(edited.slice(start, end)) === codeOf(text)),
  );
}

/** The start of the line after a range's last. */
function lineEndAfter(text: string, end: number): number {
  if (end === lineStartAt(text, end)) return end;
  const next = text.indexOf('\n', end);
  return next < 0 ? text.length : next + 1;
}

function hunksBetween(before: string, after: string): Hunk[] {
  const [olds, news] = [before, after].map((text) => text.split(/(?<=\n)/));
  const ids = new Map<string, number>();
  const idsOf = (lines: string[]) => lines.map((line) => ensure(ids, line, () => ids.size));
  const offsets = [0];
  for (const line of olds) offsets.push(offsets[offsets.length - 1] + line.length);
  return (gapsBetween(idsOf(olds), idsOf(news)) ?? []).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    start: offsets[oldStart],
    end: offsets[oldEnd],
    text: news.slice(newStart, newEnd).join(''),
  }));
}

/** Edits and hunks that touch become one edit of the original text. `ranges` are where the edits stand in `edited`. */
function merged(edits: readonly Edit[], ranges: readonly TextRange[], edited: string, hunks: readonly Hunk[]): Edit[] {
  const parts = [
    ...ranges.map((range, index) => ({ ...range, index, hunk: undefined })),
    ...hunks.map((hunk) => ({ ...hunk, index: NONE, hunk })),
  ];
  const clusters: { start: number; end: number; indexes: number[]; hunks: Hunk[] }[] = [];
  for (const part of parts.sort((a, b) => a.start - b.start || a.end - b.end)) {
    let last = clusters.at(-1);
    if (!last || last.end < part.start)
      clusters.push((last = { start: part.start, end: part.end, indexes: [], hunks: [] }));
    last.end = Math.max(last.end, part.end);
    if (part.hunk) last.hunks.push(part.hunk);
    else last.indexes.push(part.index);
  }
  let shift = 0;
  return clusters.flatMap(({ start, end, indexes, hunks: own }) => {
    const members = indexes.map((index) => edits[index]);
    const from = start - shift;
    for (const edit of members) shift += edit.text.length - (edit.end - edit.start);
    if (own.length === 0) return members;
    const text = applyEdits(
      edited.slice(start, end),
      own.map((hunk) => ({ ...hunk, start: hunk.start - start, end: hunk.end - start })),
    );
    const like = members.find(({ caution }) => caution) ?? members.at(0) ?? edits[0];
    return { ...like, start: from, end: end - shift, text };
  });
}
