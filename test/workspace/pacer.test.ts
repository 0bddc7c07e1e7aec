import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { Pacer } from '../../src/workspace/pacer';

describe('the pacer', () => {
  it('holds other steps back while urgent ones run', async () => {
    const [pacer, order] = [new Pacer(), []];
    // Each step takes a whole slice.
    const clock = mock.method(performance, 'now', () => 1 + 100 * order.length);
    function* steps(name) {
      for (let step = 0; step < 3; step++) yield order.push(name);
    }
    await Promise.all([pacer.run(steps('usual')), pacer.runFirst(steps('urgent'), () => false)]);
    clock.mock.restore();
    assert.deepEqual(order, ['urgent', 'urgent', 'urgent', 'usual', 'usual', 'usual']);
  });
});
