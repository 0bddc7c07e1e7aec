import assert from 'node:assert/strict';
import fs from 'node:fs';
import { finish } from '../../src/base/steps';
import { Span } from '../../src/code/span';
import { isWhole } from '../../src/code/wholeness';
import { findPattern, matchesIn } from '../../src/search/patterns/lookup';
import { matchFrom } from '../../src/search/patterns/matcher';
import { elementsOf, hole, Pattern } from '../../src/search/patterns/pattern';
import { TokenKind } from '../../src/syntax/token-kind';
import { indexOf } from '../support/engine';
import { treeOf } from '../support/trees';

const NAMES = ['c.c', 'go.go', 'java.java', 'javascript.js', 'python.py', 'ruby.rb', 'rust.rs'];
const textOf = (name) => fs.readFileSync(`test/syntax/fixtures/${name}`, 'utf8');
const placesOf = (matches) => matches.map(({ span }) => `${span.path} ${span.start}-${span.end}`);

function wholeSpans(file, least, most) {
  const spans = [];
  for (let start = 0; start < file.syntax.tokenCount; start++) {
    for (let end = start + least; end <= Math.min(start + most, file.syntax.tokenCount); end++)
      if (isWhole(file.syntax, start, end)) spans.push(new Span(file, start, end));
  }
  return spans;
}

describe('looking up a pattern', () => {
  for (const name of NAMES) {
    it(`gives the same by the heap, by one pass and from each token: ${name}`, () => {
      const index = indexOf({ [name]: textOf(name), [`copy-${name}`]: textOf(name) });
      finish(index.heap.flush());
      const files = [...index.files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
      const [file] = files;
      const { syntax } = file;
      const expected = [];
      for (const span of wholeSpans(file, 3, 25)) {
        const isVariable = (position) => syntax.kindOf(position) === TokenKind.Name && !syntax.isCallee(position);
        const pattern = new Pattern(
          file,
          elementsOf(span, (at) => (isVariable(at) ? [hole(syntax.textOf(at))] : undefined)),
        );
        const byPass = finish(findPattern(pattern, files));
        assert.ok(byPass.some((match) => match.span.file === file && match.span.start === span.start));
        assert.deepEqual(placesOf(finish(findPattern(pattern, files, index.heap))), placesOf(byPass));

        const own = matchesIn(pattern, file);
        const starts = [...syntax.words.keys()].filter((start) => matchFrom(pattern, file, start));
        assert.deepEqual([...new Set(own.map((match) => match.span.start))], starts);
        expected.push(...own);
      }
      assert.ok(expected.length > 20);
    });
  }

  it('takes for whole syntax exactly the nodes of the tree', () => {
    const text = 'if (a.b[c] + d * -e > f(g, h ? i : [j, k])) { l = { m: n }; return (o) => 1; } else p++;';
    const [file] = indexOf({ 'a.js': text }).files.values();
    const tree = treeOf('a.js', text);
    const nodes = [...tree.types.keys()]
      .filter((node) => tree.children(node).length > 1)
      .map((node) => tree.textOf(node));
    const wholes = wholeSpans(file, 2, Infinity).map((span) => text.slice(span.startOffset, span.endOffset));
    const bare = (all) => new Set(all.map((code) => code.replace(/;$/, '')));
    assert.deepEqual(bare(wholes), bare(nodes));
  });
});
