/** A unified diff, made from the edits themselves: its cost grows with them, where comparing two texts is quadratic. */
import { diffArrays } from 'diff';
import { applyEdits, type Edit, editsByFile, type TextFile } from '../edits/plan';
import { hasUtf8Mark } from '../files/decoding';
import { editsInFiles } from '../operations/writing/cell-edits';
import { inert, inertLine } from './escaping';

const CONTEXT_LINES = 3;

/** Its lines, without their line feeds. `git apply` takes them. */
export function unifiedDiff(edits: readonly Edit[], display: (path: string) => string): string[] {
  return editsByFile(editsInFiles(edits)).flatMap(([file, own]) => {
    const hunks = hunksOf(withMark(markedLines(file, own), file));
    const name = inert(display(file.path));
    return hunks.length === 0 ? [] : [`--- ${file.isNew ? '/dev/null' : `a/${name}`}`, `+++ b/${name}`, ...hunks];
  });
}

/** Every old and new line, with its line end, behind a space, a minus or a plus. */
function markedLines({ text }: TextFile, edits: readonly Edit[]): string[] {
  const marked: string[] = [];
  const mark = (sign: string, lines: string[]) => lines.forEach((line) => marked.push(sign + line));
  const lineStartAt = (offset: number) => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);
  const lineEndAt = (offset: number) => text.indexOf('\n', offset) + 1 || text.length;
  let end = 0;
  for (let next = 0; next < edits.length;) {
    const start = lineStartAt(edits[next].start);
    mark(' ', linesOf(text.slice(end, start)));
    const onTheseLines = [];
    do {
      const edit = edits[next++];
      onTheseLines.push({ ...edit, start: edit.start - start, end: edit.end - start });
      end = lineEndAt(edit.end);
    } while (next < edits.length && (edits[next].start < end || end === text.length));
    const old = text.slice(start, end);
    for (const { added, removed, value } of diffArrays(linesOf(old), linesOf(applyEdits(old, onTheseLines))))
      mark(added ? '+' : removed ? '-' : ' ', value);
  }
  mark(' ', linesOf(text.slice(end)));
  return marked;
}

/** A text is without its byte-order mark, which git takes for a part of the first line. */
function withMark(marked: string[], { path }: TextFile): string[] {
  if (!hasUtf8Mark(path)) return marked;
  // A first line that is kept below new ones gives its mark up to them.
  const kept = marked.findIndex((line) => line.startsWith(' '));
  const firstOf = (lines: string[], other: string) => lines.findIndex((line) => !line.startsWith(other));
  const isSplit = kept > 0 && [firstOf(marked, '+'), firstOf(marked, '-')].includes(kept);
  const lines = isSplit ? marked.toSpliced(kept, 1, `-${marked[kept].slice(1)}`, `+${marked[kept].slice(1)}`) : marked;
  const firsts = [firstOf(lines, '+'), firstOf(lines, '-')];
  return lines.map((line, index) => (firsts.includes(index) ? `${line[0]}\ufeff${line.slice(1)}` : line));
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function hunksOf(marked: readonly string[]): string[] {
  const ranges: { from: number; to: number }[] = [];
  marked.forEach((line, index) => {
    if (line.startsWith(' ')) return;
    const [last, from, to] = [ranges.at(-1), Math.max(0, index - CONTEXT_LINES), index + 1 + CONTEXT_LINES];
    if (last && from <= last.to) last.to = to;
    else ranges.push({ from, to });
  });

  let [added, removed] = [0, 0];
  return ranges.flatMap(({ from, to }) => {
    const lines = marked.slice(from, to);
    const [plus, minus] = ['+', '-'].map((sign) => lines.filter((line) => line.startsWith(sign)).length);
    const header = `@@ -${extent(from - added, lines.length - plus)} +${extent(from - removed, lines.length - minus)} @@`;
    [added, removed] = [added + plus, removed + minus];
    return [header, ...lines.flatMap(shown)];
  });
}

function extent(linesBefore: number, length: number): string {
  return `${length === 0 ? linesBefore : linesBefore + 1},${length}`;
}

function shown(line: string): string[] {
  return line.endsWith('\n') ? [inertLine(line.slice(0, -1))] : [inertLine(line), '\\ No newline at end of file'];
}
