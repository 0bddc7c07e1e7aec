/** From edits in cells to edits in their notebooks' JSON. All else in the file stays as it is, byte for byte. */
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { cellOf } from '../../code/cells';
import { applyEdits, type Edit, editsByFile, type TextFile } from '../../edits/plan';
import { decode } from '../../files/decoding';
import { type Cell, type Notebook, NOTEBOOK, readNotebook } from '../../workspace/notebooks/notebook';

/** Reads each notebook once. */
export class CellEdits {
  private readonly notebooks = new Map<string, { file: TextFile; cells: Notebook }>();

  /** The edits of one file or cell, as edits of a file. Throws if a cell no longer has the text that they were made for. */
  inFile(planned: TextFile, edits: Edit[]): Edit[] {
    const place = cellOf(planned.path);
    if (!place) return edits;
    const { file, cells } = ensure(this.notebooks, place.notebook, (path) => {
      const text = decode(fs.readFileSync(path));
      return { file: { path, language: NOTEBOOK, text }, cells: readNotebook(text) };
    });
    const cell = cells.get(place.cell);
    if (!cell?.text || cell.text !== planned.text) throw new Error('it has changed since it was read');
    return [rewriting(file, cell, applyEdits(cell.text, edits))];
  }
}

/** For showing. The edits of a cell that cannot be found in its file stay as they are. */
export function editsInFiles(edits: readonly Edit[]): Edit[] {
  const cellEdits = new CellEdits();
  return editsByFile(edits).flatMap(([file, own]) => {
    try {
      return cellEdits.inFile(file, own);
    } catch {
      return own;
    }
  });
}

/** Keeps the form of the source, its indentation, and the escapes of the lines that stay. */
function rewriting(file: TextFile, { stored: { literals, isList, joiner } }: Cell, source: string): Edit {
  const [first, last] = [literals[0], literals[literals.length - 1]];
  const [start, end] = [first.offset, last.offset + last.written.length];
  const separators = literals.slice(1).map(({ offset }, index) => {
    return file.text.slice(literals[index].offset + literals[index].written.length, offset);
  });
  if (separators.some((separator) => separator.trim() !== ',')) throw new Error('its source is not a list of strings');
  const separator = separators.at(0) ?? `,${file.text.slice(file.text.slice(0, start).trimEnd().length, start)}`;
  const kept = new Map(literals.map(({ value, written }) => [value, written]));
  const lines = isList ? source.split(joiner || /(?<=\n)/) : [source];
  return { file, start, end, text: lines.map((line) => kept.get(line) ?? JSON.stringify(line)).join(separator) };
}
