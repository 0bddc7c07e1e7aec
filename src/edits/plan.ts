/** What Replace, Extract and carrying a change all produce: edits, and the places that they leave alone. */
import { firstWhere } from '../base/arrays';
import { ensure, groupBy } from '../base/collections';
import type { Excerpt } from '../code/excerpt';
import { compareText, type SourceFile } from '../code/source-file';
import type { Range } from '../code/span';
import type { Language } from '../syntax/language';
import type { Point } from '../syntax/token-file';
import type { Tied } from './bundles';

export { withCautions } from './bundles';

/** A file as it was when an edit was planned. The edit is applied to this very text, or not at all. */
export interface TextFile {
  readonly path: string;
  readonly language: Language;
  readonly text: string;
  /** The plan creates it, and its text so far is empty. */
  readonly isNew?: boolean;
}

/** The text from offset `start` up to `end`. */
export interface Place {
  file: TextFile;
  start: number;
  end: number;
}

export interface Edit extends Place, Tied {
  text: string;
  /** The name of the function that it is in. */
  within?: string;
}

/** A place for which there is no edit to offer. */
export interface Declined extends Place {
  reason: string;
}

export interface Plan {
  /** No two overlap. Insertions at one offset apply in this order. */
  edits: Edit[];
  declined: Declined[];
  /** Why there is no edit at all. */
  refusal?: string;
  /** What the user may not like about edits that are right, as a sentence. */
  remark?: string;
}

const textFiles = new WeakMap<SourceFile, TextFile>();
const lineStartsByFile = new WeakMap<TextFile, number[]>();

export function placeOf({ span, text }: Excerpt): Place {
  let file = textFiles.get(span.file);
  if (file?.text !== text) textFiles.set(span.file, (file = { path: span.path, language: span.file.language, text }));
  return { file, start: span.startOffset, end: span.endOffset };
}

export function rangeOf({ file, start, end }: Place): Range {
  const lineStarts = ensure(lineStartsByFile, file, ({ text }) => [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (lineEnd) => lineEnd.index + lineEnd[0].length),
  ]);
  const pointAt = (offset: number): Point => {
    const line = firstWhere(1, lineStarts.length, (index) => lineStarts[index] > offset) - 1;
    return { line, character: offset - lineStarts[line] };
  };
  return { start: pointAt(start), end: pointAt(end) };
}

/** Orders by path, then by offset. */
export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file.path, b.file.path) || a.start - b.start || a.end - b.end;
}

/** Each file with its edits, all in order. */
export function editsByFile(edits: readonly Edit[]): [TextFile, Edit[]][] {
  const groups = groupBy(edits.toSorted(comparePlaces), (edit) => edit.file.path);
  return Array.from(groups.values(), (group) => [group[0].file, group]);
}

export function isSafe(edit: Edit): boolean {
  return edit.caution === undefined;
}

/** The places with no edit, and those whose edit has a caution, in order. */
export function leftAloneBy({ edits, declined }: Plan): (Declined & Pick<Edit, 'within'>)[] {
  const held = edits.flatMap((edit) =>
    edit.caution === undefined || edit.follows ? [] : { ...edit, reason: edit.caution },
  );
  return [...held, ...declined].sort(comparePlaces);
}

export function applyEdits(text: string, edits: readonly Pick<Edit, 'start' | 'end' | 'text'>[]): string {
  let [result, offset] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < offset) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return result + text.slice(offset);
}
