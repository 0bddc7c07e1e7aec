/** Whatever a notebook holds, it is refused with a reason or is valid JSON, and an edit changes its one cell alone. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../src/base/input-error';
import { cellPath } from '../../src/code/cells';
import { applyEdits } from '../../src/edits/plan';
import { decode } from '../../src/files/decoding';
import { writeEdits } from '../../src/operations/writing/writing';
import { codeOfCell } from '../../src/workspace/notebooks/magics';
import { type Cell, NOTEBOOK, readNotebook } from '../../src/workspace/notebooks/notebook';
import { mutate, type Random } from './mutation';
import type { Round } from './round';

const MAGICS = ['', '%%time\n', '%%bash\n', '%pip install a \\\n b\n', 'x = !ls\n', 'f??\n'];

/** A sound notebook that holds this code, in both forms of source. */
function notebookWith(code: string, random: Random): Buffer {
  const outputs = [{ output_type: 'stream', text: ['"source": é\n'] }];
  const source = MAGICS[random(MAGICS.length)] + code.slice(0, 300);
  const cells = [
    { cell_type: 'markdown', source: '# Title' },
    { cell_type: 'code', outputs, source: source.split(/(?<=\n)/) },
    { cell_type: 'code', source },
  ];
  return Buffer.from(JSON.stringify({ cells, metadata: { kernelspec: { language: 'python' } } }, null, random(3)));
}

export function fuzzNotebook({ random, folder, sample, inputs }: Round): void {
  const sound = notebookWith(decode(sample.mutated), random);
  const [file, input] = [path.join(folder, 'edited.ipynb'), random(2) === 0 ? sound : mutate(sound, random)];
  inputs.set('notebook.ipynb', input);
  const text = decode(input);
  const cells = unlessRefused(() => readNotebook(text));
  if (!cells?.size) return;
  const before = JSON.parse(text) as unknown;
  for (const cell of cells.values()) checkCell(cell, text);

  const [number, cell] = [...cells][random(cells.size)];
  const [start, end] = [random(cell.text.length + 1), random(cell.text.length + 1)].sort((a, b) => a - b);
  const edit = {
    file: { path: cellPath(file, number), language: NOTEBOOK, text: cell.text },
    start,
    end,
    text: '"\\\n',
  };
  fs.writeFileSync(file, input);
  const isWritten = unlessRefused(
    () => (writeEdits([edit], { encodingOf: () => 'windows-1252', display: String }), true),
  );
  const written = fs.readFileSync(file);
  if (!isWritten) assert.ok(written.equals(input), 'a refused edit changed the file');
  else {
    const expected = [...cells.values()].map((each) => (each === cell ? applyEdits(cell.text, [edit]) : each.text));
    assert.deepEqual(
      Array.from(readNotebook(decode(written)).values(), (each) => each.text),
      expected,
    );
    assert.equal(withoutSources(JSON.parse(decode(written))), withoutSources(before));
  }
}

function checkCell(cell: Cell, json: string): void {
  const { text, language } = cell;
  const code = codeOfCell(text, language)?.code ?? text;
  assert.equal(code.replace(/[^\r\n]/g, ' '), text.replace(/[^\r\n]/g, ' '), 'blanking a magic moved the code');
  const firstLine = text.split(/[\r\n]/, 1)[0].slice(0, cell.stored.literals.at(0)?.value.length);
  const { start, end } = cell.rangeInFile({
    start: { line: 0, character: 0 },
    end: { line: 0, character: firstLine.length },
  });
  if (firstLine)
    assert.equal(
      JSON.parse(`"${json.split(/\r\n?|\n/)[start.line].slice(start.character, end.character)}"`),
      firstLine,
    );
}

function withoutSources(value: unknown): string {
  return JSON.stringify(value, (key, item: unknown) => (key === 'source' ? undefined : item));
}

function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
