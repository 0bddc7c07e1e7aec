import { InputError } from '../../base/input-error';
import { cellOf, cellPath } from '../../code/cells';
import type { Range } from '../../code/span';
import { type Cell, type Notebook, readNotebook } from './notebook';

/** The notebooks that were last loaded from their JSON. Only their code is kept. */
export class StoredNotebooks {
  private readonly byPath = new Map<string, Notebook>();

  paths(): Iterable<string> {
    return this.byPath.keys();
  }

  has(path: string): boolean {
    return this.byPath.has(path);
  }

  set(path: string, notebook: Notebook | undefined): void {
    if (notebook) this.byPath.set(path, notebook);
    else this.byPath.delete(path);
  }

  cellsOf(path: string): string[] {
    return Array.from(this.byPath.get(path)?.keys() ?? [], (number) => cellPath(path, number));
  }

  cellAt(path: string): Cell | undefined {
    const place = cellOf(path);
    return place && this.byPath.get(place.notebook)?.get(place.cell);
  }

  /** A cell of any notebook: one that is not loaded is read for the occasion. */
  requireCell(path: string, textOf: (notebook: string) => string): Cell | undefined {
    const place = cellOf(path);
    if (!place) return undefined;
    const cell = (this.byPath.get(place.notebook) ?? readNotebook(textOf(place.notebook))).get(place.cell);
    if (cell) return cell;
    throw new InputError(`the notebook has no code in cell ${place.cell}`);
  }

  /** For a cell, where that is in its notebook's JSON. */
  rangeInFile({ path, range }: { path: string; range: Range }): Range {
    return this.cellAt(path)?.rangeInFile(range) ?? range;
  }
}
