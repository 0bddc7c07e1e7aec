/** A review compares a notebook cell by cell, and cells change their numbers as others come and go. */
import { diffArrays } from 'diff';
import { ensure } from '../base/collections';
import { cellOf, cellPath } from '../code/cells';
import { codeOfCell } from '../workspace/notebooks/magics';
import { type Cell, readNotebook } from '../workspace/notebooks/notebook';
import type { Workspace } from '../workspace/workspace';
import type { OldText } from './old-text';

interface OldNotebook {
  cells: Cell[];
  /** By path and text. Parses are kept for as long as these are. */
  versions: Map<string, OldText>;
}

const notebooks = new WeakMap<OldText, OldNotebook>();

/** What each changed cell was, under the path that it has now. Throws an InputError if the old text is no notebook. */
export function oldCellsOf({ index, sources }: Workspace, old: OldText): OldText[] {
  const notebook = ensure(notebooks, old, ({ text = '' }) => ({
    cells: [...readNotebook(text).values()].filter((cell) => codeOfCell(cell.text, cell.language)),
    versions: new Map<string, OldText>(),
  }));
  const numbers = sources
    .cellsOf(old.path)
    .filter((path) => index.files.has(path))
    .flatMap((path) => cellOf(path)?.cell ?? [])
    .sort((a, b) => a - b);
  const textOf = (number: number) => sources.textOf(cellPath(old.path, number)).replaceAll('\r\n', '\n');
  const parts = diffArrays(
    notebook.cells.map((cell) => cell.text.replaceAll('\r\n', '\n')),
    numbers.map(textOf),
  );

  const earlier = notebook.versions;
  notebook.versions = new Map();
  const version = (number: number, cell?: Cell) => {
    const path = cellPath(old.path, number);
    const key = `${path}\n${cell?.text}`;
    const language = cell && codeOfCell(cell.text, cell.language)?.language;
    notebook.versions.set(key, earlier.get(key) ?? { path, text: cell?.text, language });
  };
  // A cell that is gone takes a number that none has. Like a renamed file, it is then paired by what it holds.
  let [before, after, spare] = [0, 0, numbers.at(-1) ?? 0];
  for (let next = 0; next < parts.length; next++) {
    const { added, removed, count } = parts[next];
    if (removed && parts.at(next + 1)?.added && parts[next + 1].count === count) {
      for (let left = count; left > 0; left--) version(numbers[after++], notebook.cells[before++]);
      next++;
    } else if (removed) for (let left = count; left > 0; left--) version(++spare, notebook.cells[before++]);
    else if (added) for (let left = count; left > 0; left--) version(numbers[after++]);
    else [before, after] = [before + count, after + count];
  }
  return [...notebook.versions.values()];
}
