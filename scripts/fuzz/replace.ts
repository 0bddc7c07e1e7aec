/** Whatever is selected and typed, in any language, the edits lie in their files, do not overlap, and add no error if ticked. */
import assert from 'node:assert/strict';
import { InputError } from '../../src/base/input-error';
import { applyEdits, editsByFile, isSafe } from '../../src/edits/plan';
import { decode } from '../../src/files/decoding';
import { replaceMatches } from '../../src/operations/replacing';
import { mutate, pick } from './mutation';
import type { Round } from './round';

export async function fuzzReplace({ random, parser, editors, sample, inputs }: Round): Promise<void> {
  const [text, other] = [sample.original, sample.mutated].map((bytes) => decode(bytes));
  await editors.open({ [`a-${sample.name}`]: text, [`b-${sample.name}`]: other });
  const start = random(text.length);
  const line = { start: text.lastIndexOf('\n', start) + 1, end: text.indexOf('\n', start) };
  const range = random(2) === 0 ? line : { start, end: start + 1 + random(60) };
  const span = editors.select(`a-${sample.name}`, range.start, range.end);
  if (!span) return;

  const source = text.slice(span.startOffset, span.endOffset);
  const replacement = pick(
    ['', `${source}\n${source}`, source.replace(/\w+/, 'fresh'), decode(mutate(Buffer.from(source), random))],
    random,
  );
  inputs.set('replacement.json', JSON.stringify({ ...range, replacement }));
  const plan = await replaceMatches(editors.workspace, [{ span, text }], replacement).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  for (const [file, edits] of editsByFile(plan?.edits ?? [])) {
    edits.forEach(({ start: from, end: to }, index) =>
      assert.ok(
        from >= (edits[index - 1]?.end ?? 0) && from <= to && to <= file.text.length,
        'an edit is out of place',
      ),
    );
    const [before, after] = [file.text, applyEdits(file.text, edits.filter(isSafe))].map(
      (each) => parser.parseTree(each, file.language).nodes.errorCost,
    );
    assert.ok(after <= before, 'a ticked edit adds a syntax error');
  }
}
