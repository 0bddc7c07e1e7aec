import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sift } from '../../src/base/halving';
import { choicesOf, type Tied, withCautions, withFollowers } from '../../src/edits/bundles';

describe('bundles', () => {
  const [a, b]: Tied[] = [{ bundle: 'a' }, { bundle: 'b' }];
  const added: Tied = { follows: { when: 'any', bundles: ['a', 'b'] } };
  const removed: Tied = { follows: { when: 'all', bundles: ['a', 'b'] } };
  const all = [added, removed, a, b];
  const verdicts = (edits) => edits.map(({ caution, isTypeDoubt }) => (isTypeDoubt ? `${caution}?` : caution));

  it('adds an import with any edit that needs it, and removes one only with all that drop it', () => {
    assert.deepEqual(choicesOf(all), [[a], [b]]);
    assert.deepEqual(withFollowers([], all), []);
    assert.deepEqual(withFollowers([b], all), [added, b]);
    assert.deepEqual(withFollowers([b, a], all), all);
  });

  it('holds a follower back with the edits that call for it, and them with an import that they need', () => {
    const holding = (held) => verdicts(withCautions(all, (edit) => (edit === held ? 'No' : undefined)));
    assert.deepEqual(holding(a), [undefined, 'No', 'No', undefined]);
    assert.deepEqual(holding(added), ['No', 'No', 'No', 'No']);
    assert.deepEqual(holding(removed), [undefined, 'No', undefined, undefined]);
  });

  it('lets any other caution take the place of a doubt about types', () => {
    const edits = [added, { ...a, caution: 'Int', isTypeDoubt: true }, { ...b, caution: 'No' }];
    assert.deepEqual(verdicts(withCautions(edits, () => undefined)), ['Int?', 'Int?', 'No']);
    assert.deepEqual(verdicts(withCautions(edits, () => 'Closed')), ['Closed', 'Closed', 'No']);
  });
});

describe('halving', () => {
  it('finds exactly the faulty items, and never tries a set twice', async () => {
    for (const flags of fc.sample(fc.array(fc.nat(4), { maxLength: 30 }), { numRuns: 200, seed: 1 })) {
      const [items, tries] = [[...flags.keys()], [] as string[]];
      const { sound, faulty } = await sift(items, async (tried) => {
        tries.push(tried.join());
        return tried.find((item) => flags[item] === 0);
      });
      assert.deepEqual(
        sound,
        items.filter((item) => flags[item] > 0),
      );
      assert.deepEqual(
        faulty.map(({ fault }) => fault),
        items.filter((item) => flags[item] === 0),
      );
      assert.equal(new Set(tries).size, tries.length);
    }
  });

  it('says when the tries ran out', async () => {
    const { faulty } = await sift([1, 2], async () => 'bad', { mostTries: 1 });
    assert.deepEqual(
      faulty.map(({ isAlone }) => isAlone),
      [false, false],
    );
  });
});
