/** Finds the cells in a notebook's JSON, in versions 3 and 4 of nbformat, and passes over their outputs. */
import { createScanner, type JSONPath, type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { ensure } from '../../base/collections';
import { InputError } from '../../base/input-error';
import type { Point } from '../../syntax/token-file';
import { POLYGLOT } from './magics';

/** One string of a cell's source, which is usually one line. */
export interface Literal {
  value: string;
  /** As it is written, with its quotes. */
  written: string;
  /** Of its opening quote in the file. */
  offset: number;
  point: Point;
}

export interface StoredCell {
  isCode: boolean;
  /** What its own metadata says. */
  language?: string;
  literals: Literal[];
  /** Whether the source is a list of strings, and not one. */
  isList: boolean;
  /** What stands between the strings. Early versions of IPython stored lines without their ends. */
  joiner: '' | '\n';
}

export interface StoredNotebook {
  cells: StoredCell[];
  language?: string;
}

/** The more trusted first. */
const KERNEL_LANGUAGE = [
  'metadata.polyglot_notebook.kernelInfo.defaultKernelName',
  'metadata.kernelspec.language',
  'metadata.language_info.name',
  'metadata.language',
];
const CELL_LANGUAGE = [
  'metadata.vscode.languageId',
  'metadata.polyglot_notebook.kernelName',
  'metadata.dotnet_interactive.language',
  'language',
];

/** Throws an InputError that says what is wrong with it. */
export function parseNotebook(text: string): StoredNotebook {
  try {
    return parseStrictly(text);
  } catch (error) {
    const finite = withFiniteNumbers(text);
    if (finite === text) throw error;
    return parseStrictly(finite);
  }
}

/** Python writes `NaN` and `Infinity` bare, which JSON forbids. Each becomes a number of the same length. */
function withFiniteNumbers(text: string): string {
  const scanner = createScanner(text, true);
  let finite = '';
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    if (/^(?:NaN|Infinity)$/.test(text.slice(start, end)))
      finite += text.slice(finite.length, start) + '1'.repeat(end - start);
  }
  return finite + text.slice(finite.length);
}

function parseStrictly(text: string): StoredNotebook {
  const cells: StoredCell[] = [];
  const named = new Map<StoredCell, Map<string, string>>();
  const kernel = new Map<string, string>();
  let hasCells = false;

  const enter: JSONVisitor['onObjectBegin'] = (offset, _length, _line, _character, pathOf) => {
    const path = pathOf();
    hasCells ||= text[offset] === '[' && inCell([...path, 0])?.length === 0;
    if (inCell(path)?.length === 0) cells.push({ isCode: false, literals: [], isList: false, joiner: '' });
  };

  const onLiteralValue: JSONVisitor['onLiteralValue'] = (value: unknown, offset, length, line, character, pathOf) => {
    const path = pathOf();
    const [keys, cell] = [inCell(path), cells.at(-1)];
    if (keys?.length === 0) throw new InputError(`what stands for a cell at line ${line + 1} is none`);
    if (typeof value !== 'string' || keys?.[0] === 'outputs') return;
    if (!keys || !cell) kernel.set(path.join('.'), value);
    else if (keys[0] === 'source' || keys[0] === 'input') {
      // A slice would keep the whole file in memory, pictures and all.
      const written = structuredClone(text.slice(offset, offset + length));
      cell.literals.push({ value: JSON.parse(written) as string, written, offset, point: { line, character } });
      cell.isList = keys.length > 1;
      // As nbformat tells the two forms of version 3 apart.
      if (keys[0] === 'input' && keys[1] === 1 && !/[\r\n]$/.test(cell.literals[0].value)) cell.joiner = '\n';
    } else if (keys[0] === 'cell_type') cell.isCode = value === 'code';
    else if (CELL_LANGUAGE.includes(keys.join('.'))) ensure(named, cell, () => new Map()).set(keys.join('.'), value);
  };

  const onError: JSONVisitor['onError'] = (code, _offset, _length, line) => {
    const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    throw new InputError(`it is not valid JSON at line ${line + 1} (${cause.toLowerCase()})`);
  };

  try {
    const visitor = { onObjectBegin: enter, onArrayBegin: enter, onLiteralValue, onError };
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    // The JSON parser recurses.
    throw error instanceof RangeError ? new InputError('it is nested too deeply') : error;
  }
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- the visitor sets it
  if (!hasCells) throw new InputError('it has no list of cells');
  for (const [cell, names] of named) cell.language = languageAmong(names, CELL_LANGUAGE);
  return { cells, language: languageAmong(kernel, KERNEL_LANGUAGE) };
}

function languageAmong(values: ReadonlyMap<string, string>, keys: readonly string[]): string | undefined {
  return keys.map((key) => values.get(key)).find((name) => name && name !== POLYGLOT);
}

/** The rest of a path that leads into a cell. */
function inCell(path: JSONPath): JSONPath | undefined {
  const start = path[0] === 'worksheets' ? 2 : 0;
  return path[start] === 'cells' && typeof path[start + 1] === 'number' ? path.slice(start + 2) : undefined;
}
