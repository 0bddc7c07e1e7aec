import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { decode } from '../../src/files/decoding';
import { writeEdits } from '../../src/operations/writing/writing';
import { editOf, textFile } from '../support/edits';
import { folderWith } from '../support/workspace';

function folderToEdit(files, encoding = 'windows-1252') {
  const folder = folderWith(files);
  const at = (name) => path.join(folder, name);
  const bytes = (name) => fs.readFileSync(at(name));
  return {
    at,
    bytes,
    edit: (name, old, text) => editOf(textFile(at(name), decode(bytes(name), encoding)), old, text),
    write: (...edits) => writeEdits(edits, { encodingOf: () => encoding, display: path.basename }),
    texts: () => Object.fromEntries(fs.readdirSync(folder).map((name) => [name, bytes(name).toString()])),
  };
}

describe('writing edits', () => {
  const ENCODINGS = [
    ['utf-8', 'é😀', false],
    ['utf-8', 'é😀', true],
    ['utf-16le', 'é😀', true],
    ['utf-16be', 'é😀', true],
    ['utf-16le', 'é', false],
    ['windows-1252', 'é€', false],
    ['shift_jis', '表ソ', false],
    ['gb18030', '中😀', false],
    ['cp437', 'é░', false],
  ];
  for (const [encoding, word, addBOM] of ENCODINGS) {
    it(`keeps ${encoding}${addBOM ? ' with its mark' : ''}, and mixed line ends`, () => {
      const bytesWith = (name) => iconv.encode(`// ${word}\r\n"${word}"${name};\n// ${word}\r`, encoding, { addBOM });
      const { edit, write, bytes } = folderToEdit({ 'a.js': bytesWith('old') }, encoding.replace(/utf.*/, 'latin1'));
      write(edit('a.js', 'old', `new${word}`));
      assert.deepEqual(bytes('a.js'), bytesWith(`new${word}`));
    });
  }

  it('keeps bytes that are not valid', () => {
    const bytesWith = (name) => Buffer.concat([Buffer.from('// ééé '), Buffer.of(0xe2, 0x82), Buffer.from(`${name};`)]);
    const { edit, write, bytes } = folderToEdit({ 'a.js': bytesWith('old') });
    write(edit('a.js', 'old', 'new'));
    assert.deepEqual(bytes('a.js'), bytesWith('new'));
  });

  it('keeps the mode, symbolic links and hard links, and leaves cautioned edits out', () => {
    const { at, edit, write, texts } = folderToEdit({ 'a.js': 'old', 'link.js': { linkTo: 'a.js' }, 'b.js': 'old x' });
    fs.chmodSync(at('a.js'), 0o751);
    fs.linkSync(at('b.js'), at('twin.js'));
    write(edit('link.js', 'old', 'A'), edit('b.js', 'old', 'B'), { ...edit('b.js', 'x', 'y'), caution: 'No' });
    assert.deepEqual(texts(), { 'a.js': 'A', 'link.js': 'A', 'b.js': 'B x', 'twin.js': 'B x' });
    if (process.platform !== 'win32') assert.equal(fs.statSync(at('a.js')).mode & 0o777, 0o751);
    assert.ok(fs.lstatSync(at('link.js')).isSymbolicLink());
  });

  it('creates a new file', () => {
    const { at, write, bytes } = folderToEdit({});
    write({ file: { ...textFile(at('lib/new.js'), ''), isNew: true }, start: 0, end: 0, text: 'new' });
    assert.equal(bytes('lib/new.js').toString(), 'new');
  });

  const REFUSALS = {
    'it has changed since it was read': ({ at }) => fs.appendFileSync(at('b.js'), ';'),
    'it is read-only': ({ at }) => fs.chmodSync(at('b.js'), 0o444),
    'no such file or directory': ({ at }) => fs.rmSync(at('b.js')),
    'its encoding, windows-1252, cannot hold "表"': (_, edit) => (edit.text = 'a表'),
    'it exists already': (_, edit) => Object.assign(edit, { file: { ...edit.file, isNew: true }, start: 0, end: 0 }),
    'it is the same file as a.js, which gets other edits': ({ at }, edit) => {
      fs.rmSync(at('b.js'));
      fs.linkSync(at('a.js'), at('b.js'));
      edit.text = 'other';
    },
  };
  for (const [cause, spoil] of Object.entries(REFUSALS)) {
    it(`changes no file if one cannot be written: ${cause}`, () => {
      const content = Buffer.from('old // \xe9', 'latin1');
      const folder = folderToEdit({ 'a.js': content, 'b.js': content });
      const edits = ['a.js', 'b.js'].map((name) => folder.edit(name, 'old', 'new'));
      spoil(folder, edits[1]);
      const before = folder.texts();
      assert.throws(() => folder.write(...edits), {
        message: `b.js cannot be written: ${cause}. No file was changed.`,
      });
      assert.deepEqual(folder.texts(), before);
    });
  }
});
