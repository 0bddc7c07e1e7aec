import assert from 'node:assert/strict';
import { cachedDataVersionTag } from 'node:v8';
import fs from 'node:fs';
import { compile, largestFunctionIn } from '../../src/syntax/compilation';

const binaryOf = (name) => fs.readFileSync(`dist/grammars/tree-sitter-${name}.wasm`);

describe('compiling a grammar', () => {
  it('measures its largest function', () => {
    assert.deepEqual(
      ['go', 'swift'].map((name) => largestFunctionIn(binaryOf(name)) >> 10),
      [7, 424],
    );
  });

  it("leaves V8's flags as they were", () => {
    const before = cachedDataVersionTag();
    compile(binaryOf('kotlin'));
    assert.equal(cachedDataVersionTag(), before);
  });
});
