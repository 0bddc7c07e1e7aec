import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

describe('the mutation fuzzer', () => {
  it('finds nothing in a short run', () => {
    const { stdout, stderr } = spawnSync(process.execPath, ['--import=tsx', 'scripts/fuzz.ts', '200', '1'], {
      encoding: 'utf8',
    });
    assert.equal(stdout, '200 rounds held.\n', stderr);
  });
});
