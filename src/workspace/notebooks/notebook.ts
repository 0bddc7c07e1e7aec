import { firstWhere } from '../../base/arrays';
import { InputError } from '../../base/input-error';
import type { Range } from '../../code/span';
import type { Language } from '../../syntax/language';
import type { Point } from '../../syntax/token-file';
import { codeOfCell, kernelLanguage } from './magics';
import { type Literal, parseNotebook, type StoredCell } from './notebook-json';

/** Stands for the language of a notebook's file, which is never parsed as code. */
export const NOTEBOOK: Language = {
  id: 'jupyter',
  name: 'Jupyter notebook',
  family: 'jupyter',
  extensions: ['.ipynb'],
  fingerprint: '',
};

/** Its code cells, by their numbers among all cells. */
export type Notebook = ReadonlyMap<number, Cell>;

/** Throws an InputError with the reason to skip it. */
export function readNotebook(text: string): Notebook {
  let stored;
  try {
    // Jupyter takes an empty file for a new notebook.
    stored = /\S/.test(text) ? parseNotebook(text) : { cells: [] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`not a notebook: ${error.message}`) : error;
  }
  const { cells, language = 'python' } = stored;
  const code = cells.flatMap((cell, index) => (cell.isCode ? [[index + 1, new Cell(cell, language)] as const] : []));
  if (code.length > 0 && code.every(([, cell]) => !cell.language && !codeOfCell(cell.text, undefined)))
    throw new InputError(
      `unsupported: Paramatch does not read its language, ${code[0][1].stored.language ?? language}`,
    );
  return new Map(code);
}

/** A code cell as its file has it. */
export class Cell {
  readonly text: string;
  readonly language: Language | undefined;
  private readonly lineStarts: number[];
  /** Where in the text each literal starts. */
  private readonly starts: number[] = [];

  constructor(
    readonly stored: StoredCell,
    kernel: string,
  ) {
    const values = stored.literals.map(({ value }) => value);
    let start = 0;
    for (const value of values) {
      this.starts.push(start);
      start += value.length + stored.joiner.length;
    }
    const text = values.join(stored.joiner);
    this.text = text;
    this.language = kernelLanguage(stored.language ?? kernel);
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  /** Where a range of the cell is written in the notebook's JSON. */
  rangeInFile({ start, end }: Range): Range {
    const [from, to] = [start, end].map(({ line, character }) => (this.lineStarts.at(line) ?? Infinity) + character);
    return { start: this.pointInFile(from, from), end: this.pointInFile(to, Math.max(from, to - 1)) };
  }

  /** Between two literals, it goes with the one that holds the character at `beside`. */
  private pointInFile(offset: number, beside: number): Point {
    const { starts } = this;
    const index = firstWhere(1, starts.length, (each) => starts[each] > beside) - 1;
    const literal = this.stored.literals.at(index);
    if (!literal) return { line: 0, character: 0 };
    const { line, character } = literal.point;
    return { line, character: character + writtenOffset(literal, offset - starts[index]) };
  }
}

function writtenOffset({ value, written }: Literal, offset: number): number {
  let at = 1;
  for (let left = Math.min(offset, value.length); left > 0; left--)
    at += written[at] !== '\\' ? 1 : written[at + 1] === 'u' ? 6 : 2;
  return at;
}
