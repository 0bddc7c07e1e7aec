/** Whatever bytes a file has, edits are written exactly or refused, and their diff is a patch that makes them. */
import assert from 'node:assert/strict';
import { applyPatch } from 'diff';
import iconv from 'iconv-lite';
import { applyEdits, type Edit } from '../../src/edits/plan';
import { decode } from '../../src/files/decoding';
import { spliceBytes } from '../../src/operations/writing/splicing';
import { unifiedDiff } from '../../src/reports/unified-diff';
import { mutate, pick } from './mutation';
import type { Round } from './round';

const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'shift_jis', 'gbk'];
const INSERTIONS = ['', 'x', 'a\nb', '\r\n', 'é', '表'];
const REFUSAL = /^(?:its encoding, .*, cannot hold|the edited text would not read back)/;

export function fuzzWriting({ random, sample: { name, language, original }, inputs }: Round): void {
  const encoding = pick(ENCODINGS, random);
  const legacy = encoding.startsWith('utf') ? 'windows-1252' : encoding;
  const sound = iconv.encode(`// é表ソ\n${decode(original).slice(0, 400)}`, encoding, { addBOM: random(2) === 0 });
  const bytes = random(2) === 0 ? sound : mutate(sound, random);
  inputs.set(`${encoding}-${name}`, bytes);

  const file = { path: name, language, text: decode(bytes, legacy) };
  const words = [...file.text.matchAll(/\w+/g)].filter(() => random(12) === 0);
  const edits = words.map(({ index, 0: word }): Edit => ({
    file,
    start: index,
    end: index + word.length,
    text: pick(INSERTIONS, random),
  }));
  const expected = applyEdits(file.text, edits);
  try {
    assert.equal(decode(spliceBytes(bytes, file.text, edits, legacy), legacy), expected);
  } catch (error) {
    const isAscii = edits.every(({ text }) => /^[\w\s]*$/.test(text));
    if (!(error instanceof Error && REFUSAL.test(error.message)) || (bytes === sound && isAscii)) throw error;
  }

  // A diff shows other control characters as escapes.
  if (expected === file.text || /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(file.text)) return;
  const patch = `${unifiedDiff(edits, (path) => path).join('\n')}\n`;
  assert.equal(applyPatch(file.text, patch, { autoConvertLineEndings: false }), expected);
}
