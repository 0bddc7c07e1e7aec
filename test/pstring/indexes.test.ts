import assert from 'node:assert/strict';
import { finish } from '../../src/base/steps';
import { buildIndex, INDEX_KINDS } from '../../src/pstring';
import { codeAt } from '../../src/pstring/codes';
import { HeapBuilder } from '../../src/pstring/heap-builder';
import { buildCodeIndex } from '../../src/pstring/index-kinds';
import { forEachLongestMatch } from '../../src/pstring/matching-statistics';
import { SuffixArray } from '../../src/pstring/suffix-array';
import { SuffixTree } from '../../src/pstring/suffix-tree';
import { check } from '../support/property';
import { encode, isLowerCase, occurrences, pMatches, textsWithPatterns } from './reference';

for (const kind of INDEX_KINDS) {
  describe(`the ${kind} index`, () => {
    it('finds what brute force finds', () => {
      check(250, textsWithPatterns, ({ text, patterns }) => {
        const index = buildCodeIndex(kind, encode(text));
        for (const pattern of patterns) assert.deepEqual([...index.find(encode(pattern))], occurrences(text, pattern));
      });
    });

    it('has an answer for empty texts, empty patterns and unknown symbols', () => {
      const empty = buildIndex(kind, '', isLowerCase);
      assert.deepEqual([empty.find(''), empty.find('x'), empty.find('A')], [[0], [], []]);
      assert.equal(empty.nodeCount, kind === 'array' ? 0 : 2);
      const index = buildIndex(kind, 'xA$', isLowerCase);
      assert.deepEqual(
        [index.find(''), index.find('qA'), index.find('xB'), index.find('$')],
        [[0, 1, 2, 3], [0], [], [2]],
      );
      assert.deepEqual(index.find('xA$$'), []);
    });

    it('takes any iterable of symbols', () => {
      const index = buildIndex(kind, [7, '+', 7, '+', 8].values(), (symbol) => typeof symbol === 'number');
      assert.deepEqual(index.find(new Set([1, '+', 2])), [2]);
    });

    it('does not recurse on a deep text', () => {
      assert.deepEqual(buildIndex(kind, 'x'.repeat(50_000), isLowerCase).find('y'.repeat(49_999)), [0, 1]);
    });
  });
}

describe('buildIndex', () => {
  it('names a bad argument', () => {
    assert.throws(() => buildIndex('bush', '', isLowerCase), /"bush".*heap, tree/);
    assert.throws(() => buildIndex('heap', 5, isLowerCase), /text must be/);
    assert.throws(() => buildIndex('heap', ''), /isParameter/);
    assert.throws(() => buildIndex('heap', '', isLowerCase).find(null), /pattern must be/);
  });
});

describe('the online heap', () => {
  it('agrees with brute force after every appended symbol', () => {
    check(50, textsWithPatterns, ({ text, patterns }) => {
      const builder = new HeapBuilder();
      encode(text).forEach((code, position) => {
        builder.append(Int32Array.of(code));
        const heap = finish(builder.seal());
        const prefix = text.slice(0, position + 1);
        for (const pattern of [...patterns.slice(0, 4), prefix.split('|').at(-1).slice(-5)]) {
          assert.deepEqual([...heap.find(encode(pattern))], occurrences(prefix, pattern));
        }
      });
    });
  });
});

describe('the suffix tree', () => {
  it('links each node to the highest node that starts with its re-encoded tail', () => {
    check(60, textsWithPatterns, ({ text }) => {
      const tree = new SuffixTree(new SuffixArray(encode(text)));
      for (let node = 1; node < tree.nodeCount; node++) {
        const [link, length] = [tree.links[node], tree.depths[node] - 1];
        assert.ok(tree.depths[link] >= length && (link === 0 || tree.depths[tree.parents[link]] < length));
        for (let offset = 0; offset < length; offset++) {
          assert.equal(tree.symbolOf(link, offset), codeAt(tree.symbolOf(node, offset + 1), offset));
        }
      }
    });
  });

  it('gives the matching statistics of a text', () => {
    check(60, textsWithPatterns, ({ text, patterns: [, pattern] }) => {
      let visited = 0;
      forEachLongestMatch(new SuffixTree(new SuffixArray(encode(pattern))), encode(text), (position, length, from) => {
        assert.equal(position, visited++);
        assert.ok(pMatches(text.substr(position, length), pattern.substr(from, length)));
        if (position + length < text.length)
          assert.deepEqual(occurrences(pattern, text.substr(position, length + 1)), []);
      });
      assert.equal(visited, text.length);
    });
  });
});
