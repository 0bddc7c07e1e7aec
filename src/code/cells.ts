/**
 * Places in notebooks.
 *
 * Each code cell is a source file of its own, with a path such as `/shop/sales.ipynb:cell 3`. So lines, offsets and
 * texts are the cell's, and whatever shows a path shows the cell. Cells count from 1, those of text among them. No file
 * has such a path: what touches the disk or git goes through `fileOf`.
 */
const CELL_PATH = /^(.+\.ipynb):cell ([1-9]\d*)$/is;
const MOST_DIGITS = 9;

export interface CellPlace {
  notebook: string;
  cell: number;
}

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

export function cellPath(notebook: string, cell: number): string {
  return `${notebook}:cell ${cell}`;
}

/** Nothing for the path of an ordinary file. */
export function cellOf(path: string): CellPlace | undefined {
  // Sorting asks this of every path, and few end in a digit.
  const last = path.charCodeAt(path.length - 1);
  const match = last >= 0x30 && last <= 0x39 ? CELL_PATH.exec(path) : null;
  return match ? { notebook: match[1], cell: Number(match[2]) } : undefined;
}

/** The file that holds the code: the notebook of a cell, and otherwise the path itself. */
export function fileOf(path: string): string {
  return cellOf(path)?.notebook ?? path;
}

/** A text by which cell 9 comes before cell 10. */
export function sortKeyOf(path: string): string {
  const place = cellOf(path);
  return place ? `${place.notebook}:${String(place.cell).padStart(MOST_DIGITS, '0')}` : path;
}
