import assert from 'node:assert/strict';
import { fibonacci } from '../../scripts/bench/texts';
import { buildIndex, INDEX_KINDS, prev, spe } from '../../src/pstring';
import { END_MARKER, parameterCode, withEndMarker } from '../../src/pstring/codes';
import { Encoder } from '../../src/pstring/encodings';
import { SuffixArray } from '../../src/pstring/suffix-array';
import { sortSuffixes } from '../../src/pstring/suffix-sort';
import { SuffixTray } from '../../src/pstring/suffix-tray';
import { SuffixTree } from '../../src/pstring/suffix-tree';
import { SuffixTrie } from '../../src/pstring/suffix-trie';
import { encode } from './reference';

const among = (parameters) => (symbol) => parameters.includes(symbol);

describe('the examples of the papers', () => {
  it('prev and spe', () => {
    assert.equal(prev('yxzAyyyBxzz', among('xyz')).join(''), '000A411B771');
    assert.equal(prev('uvvvauuvb', among('uv')).join(''), '0011a514b');
    assert.equal(prev('xyabzwabzxbz$', among('xyzw')).join(''), '00ab00ab49b3$');
    assert.equal(spe('yxzAyyyBxzz', 'xyz').join(''), 'xyzAxxxByzz');
  });

  for (const kind of INDEX_KINDS) {
    it(`searches in the ${kind}`, () => {
      assert.deepEqual(buildIndex(kind, 'xyzAxxxAyyzAzx', among('xyz')).find('yAzz'), [2, 6]);
      assert.deepEqual(buildIndex(kind, 'auvaubuavbv', among('uvxy')).find('xayby'), [2, 6]);
    });
  }

  for (const [text, endRank, order, lcp] of [
    ['zAxAyyxyAxxy', 1000, '6 7 11 5 10 3 8 1 12 4 9 2 13', '0 2 2 1 3 1 5 3 1 0 4 2 0'],
    ['stssAtssAs', -1, '11 10 6 2 1 3 7 4 8 9 5', '0 0 1 4 2 1 3 1 2 0 2'],
  ]) {
    it(`the suffix and LCP arrays of ${text}$`, () => {
      const rank = (code) => (code === END_MARKER ? endRank : code < 0 ? 999 : code);
      const sorted = sortSuffixes(withEndMarker(encode(text)), (a, b) => rank(a) < rank(b));
      assert.equal(sorted.order.map((position) => position + 1).join(' '), order);
      assert.equal(sorted.lcp.join(' '), lcp);
    });
  }

  it('slot y of the tray node 0A0 is the node 0A014', () => {
    const array = new SuffixArray(encode('zAxAyyxyAxxy'));
    const tree = new SuffixTree(array);
    const nodeOf = (text) => {
      let node = 0;
      while (tree.depths[node] < text.length) node = tree.child(node, encode(text)[tree.depths[node]]);
      assert.equal(tree.depths[node], text.length);
      return node;
    };
    assert.equal(tree.child(nodeOf('xAy'), parameterCode(1)), nodeOf('xAyyx'));

    // Only a branching p-node keeps its p-array. Repeating the text gives this node's children enough leaves.
    const repeated = new SuffixArray(encode(Array(4).fill('zAxAyyxyAxxy').join('|')));
    const big = new SuffixTree(repeated);
    const node = big.child(big.child(0, parameterCode(0)), encode('A')[0]);
    const child = new SuffixTray(repeated).arrayChild(node, parameterCode(1), 1);
    const spelled = (at) => Int32Array.from({ length: big.depths[at] }, (_, offset) => big.symbolOf(at, offset));
    assert.deepEqual([spelled(node), spelled(child)], [encode('xAy'), encode('xAyyx')]);
  });

  it('the nodes of the tries of Fibonacci strings', () => {
    const table = [
      [90, 178, 12, 177, 12],
      [145, 285, 12, 285, 13],
      [234, 466, 15, 465, 15],
      [378, 751, 15, 751, 16],
      [611, 1220, 18, 1219, 18],
      [988, 1971, 18, 1971, 19],
      [1598, 3194, 21, 3193, 21],
      [2585, 5165, 21, 5165, 22],
      [4182, 8362, 24, 8361, 24],
      [6766, 13527, 24, 13527, 25],
      [10947, 21892, 27, 21891, 27],
    ];
    const count = (length, isParameter) => {
      const codes = new Encoder(() => isParameter).encodeText(fibonacci(length - 1));
      const trie = new SuffixTrie(new SuffixTree(new SuffixArray(codes)));
      assert.equal(trie.keptText.length, 0);
      return [trie.nodeCount - trie.type2Count, trie.type2Count];
    };
    assert.deepEqual(
      table.map(([length]) => [length, ...count(length, false), ...count(length, true)]),
      table,
    );
  });
});
