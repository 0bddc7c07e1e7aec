import assert from 'node:assert/strict';
import { finish } from '../../src/base/steps';
import { LinkThreads } from '../../src/workspace/linking/link-threads';
import { groupsIn, indexOf, placeOf } from '../support/engine';

const tally = (rank) => `export function tally${rank}(orders, limit) {
  let total = 0;
  for (const order of orders) {
    if (order.price > limit && !order.hidden) total += order.price * order.count;
    else report('skipped', order.id);
    ${rank % 2 ? `audit(order, ${rank});` : ''}
  }
  return { total, mean: Math.round(total / orders.length) };
}`;

describe('aligning on other threads', () => {
  it('gives the groups that one thread finds', async () => {
    const files = Object.fromEntries(Array.from({ length: 8 }, (_, rank) => [`${rank}.js`, tally(rank)]));
    const index = indexOf(files);
    const threads = new LinkThreads(index.options, 2, { ofBatch: 1, ofThread: 1 });
    let [last, recalled] = [undefined, 0];
    const helper = {
      start(pairs, minTokens) {
        threads.start(pairs, minTokens);
        last = pairs.at(-1);
      },
      recall(...pair) {
        const links = threads.recall(...pair);
        recalled += links?.length ?? 0;
        return links;
      },
    };
    const steps = index.duplicates.groups(undefined, helper);
    while (!last) steps.next();
    await threads.finish();
    const show = (groups) => groups.map(({ id, score, copies }) => [id, score, ...copies.map(placeOf)]);
    assert.deepEqual(show(finish(steps)), show(groupsIn(indexOf(files))));
    assert.ok(recalled > 0);
  });
});
