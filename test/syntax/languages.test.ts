// Every language against the same promises. Every fixture's function uses the names below.
import assert from 'node:assert/strict';
import { readSnippet, searchWorkspace } from '../../src/operations/queries';
import { FlatTree } from '../../src/syntax/flat-tree';
import { languages } from '../../src/syntax/language';
import { parser, pMatch, scan } from '../support/engine';
import { fixtureOf } from '../support/fixtures';
import { folderWith, openWorkspace } from '../support/workspace';

const rename = (text, names) => text.replace(/\b\w+\b/g, (word) => (Object.hasOwn(names, word) ? names[word] : word));
const RENAMING = { orders: 'rows', order: 'row', total: 'acc', limit: 'floor' };

function nodesByCursor(tree, comments) {
  const nodes = [];
  const visit = (cursor) => {
    const { nodeType, nodeIsNamed, startIndex, endIndex, currentFieldId } = cursor;
    if (endIndex === startIndex || (nodeIsNamed && comments.includes(nodeType))) return;
    nodes.push([nodeIsNamed ? nodeType : `'${nodeType}'`, currentFieldId, startIndex, endIndex].join(' '));
    if (!cursor.gotoFirstChild()) return;
    do visit(cursor);
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  };
  visit(tree.walk());
  return nodes;
}

for (const language of languages()) {
  describe(language.name, () => {
    const { name, extension, code, silent } = fixtureOf(language);
    const comment = (text) => language.commentTemplate.replace('{}', text);
    const inFunction = (change) =>
      code.replace(/^.*average[^]*?^(?:\}|end| {2}\}\n\}| {4}return limit(?=\n$))/im, change);
    const scanPair = (a, b) => scan({ [`a.${extension}`]: a, [`b.${extension}`]: b });

    it('parses its fixture without an error', () => {
      for (const text of [code, silent]) assert.equal(parser.parse(text, language).errorCost, 0);
    });

    it('finds a renamed copy', () => {
      assert.match(scanPair(code, rename(code, RENAMING)).join('\n'), /^renamed a\.\w+:(\d+-\d+) b\.\w+:\1$/);
    });

    it('keeps two names apart from one', () => {
      assert.ok(!pMatch(extension, code, rename(code, { limit: 'total' })));
    });

    it('has members in an alphabet of their own', () => {
      assert.ok(pMatch(extension, code, rename(code, { total: 'price' })));
    });

    it('reads the code inside a string or a macro', () => {
      const last = code.lastIndexOf('total');
      assert.ok(!pMatch(extension, code, code.slice(0, last) + code.slice(last).replace('total', 'limit')));
    });

    it('ignores comments, layout and line ends', () => {
      const laidOut = inFunction((text) =>
        text.replace(/^([ \t]*)(.+)$/gm, (_, margin, line) => `${margin}${margin}${line}  ${comment('if (x) {')}\n`),
      );
      assert.notEqual(laidOut, code);
      for (const lineEnd of ['\n', '\r\n', '\r']) assert.ok(pMatch(extension, code, laidOut.replaceAll('\n', lineEnd)));
    });

    it('compares literals by value only when asked', () => {
      const changed = code.replace(/= ?0/, (text) => text.replace('0', '7'));
      assert.ok(pMatch(extension, code, changed));
      assert.ok(!pMatch(extension, code, changed, { literals: 'exact' }));
    });

    it('is silent on imports, tables and signatures', () => {
      assert.deepEqual(scanPair(silent, silent), []);
    });

    it('obeys each kind of marker', () => {
      const marked = (before, after = '') =>
        inFunction((text) => `${comment(before)}\n${text}\n${after && comment(after)}`);
      const silenced = [
        ['paramatch-ignore'],
        ['paramatch-ignore-file'],
        ['paramatch-ignore-start', 'paramatch-ignore-end'],
        ['CPD-OFF', 'CPD-ON'],
      ];
      for (const markers of silenced) assert.deepEqual(scanPair(code, marked(...markers)), [], markers[0]);
      assert.equal(scanPair(code, marked('paramatch-ignored')).length, 1);
    });

    it('finds a forgotten rename', () => {
      const forgetful = rename(code, RENAMING).replace(/(.*)\brow\b/s, '$1order');
      assert.equal(scanPair(code, forgetful).filter((group) => group.startsWith('slip')).length, 1);
    });

    it('finds typed fragments: a statement, and half a block', async () => {
      const workspace = await openWorkspace(folderWith({ [name]: code }));
      const lines = rename(code, RENAMING).split('\n');
      const first = lines.findIndex((line) => /\bif\b/.test(line));
      for (const snippet of [lines[first + 1].trim(), lines.slice(first - 1, first + 2).join('\n')]) {
        const readings = await readSnippet(workspace, snippet, language.id);
        const { matches } = await searchWorkspace(
          workspace,
          readings.map((reading) => reading.span),
        );
        assert.deepEqual(
          matches.map((match) => match.range.end.line),
          [first + 1],
          snippet,
        );
      }
    });

    if (!language.grammar) return;

    it('reads the same tree from memory as through the cursor', () => {
      const { grammar, reader, types } = parser.load(language);
      for (const text of [code, silent, `${code.slice(0, 150)} ) é😀 @@ ${' '.repeat(300)}${silent}`]) {
        parser.runtime.withTree(text, grammar, (tree) => {
          const flat = new FlatTree();
          reader.read(tree, flat);
          const read = Array.from({ length: flat.count }, (_, node) =>
            [types.labels[flat.types[node]], flat.fields[node], flat.starts[node], flat.ends[node]].join(' '),
          );
          assert.deepEqual(read, nodesByCursor(tree, language.comments));
        });
      }
    });

    it('names only nodes that a grammar of its family has', () => {
      const family = languages().filter((other) => other.grammar && other.family === language.family);
      const unknownTo = (other) => parser.load(other).tokenizer.selectors.unknown;
      const isInNone = (label) =>
        family.every(
          (other) =>
            (label.endsWith(':')
              ? parser.load(other).types.findField(label.slice(0, -1))
              : parser.load(other).types.find(label)) < 0,
        );
      assert.deepEqual([...unknownTo(language)].filter(isInNone), []);
    });
  });
}
