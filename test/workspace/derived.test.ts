import assert from 'node:assert/strict';
import { finish } from '../../src/base/steps';
import { groupsThroughCache } from '../../src/workspace/cache/derived';
import { groupsIn, indexOf, placeOf } from '../support/engine';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';

const FILES = {
  'a.js': ORIGINAL,
  'b.js': RENAMED.replace('>=', '>'),
  'c.js': OTHER,
  'd.js': OTHER.replace('const rows', 'let rows'),
  'e.js': copyNumber(1).replace('one1.id', 'vote.id'),
};

const describeAll = (groups) =>
  groups.map(({ id, kind, score, copies, parts, slip, similarity, variances }) => [
    id,
    kind,
    score,
    copies.map(placeOf),
    parts.length,
    similarity,
    JSON.stringify(variances),
    slip?.sites.map(placeOf),
  ]);

/** Gives the groups, and the number of the finder's steps that they took. */
function through(entries, files, options = {}) {
  const cache = { read: (key) => entries.get(key), write: (key, bytes) => entries.set(key, bytes) };
  const derivation = { cache, keys: new Map(Object.entries(files)), roots: ['/'], isLive: false, trustsCache: true };
  const work = () => groupsThroughCache(indexOf(files, options), { ...derivation, cache: { ...cache, write() {} } });
  const steps = [...work()].length;
  const groups = finish(groupsThroughCache(indexOf(files, options), derivation));
  assert.deepEqual(describeAll(groups), describeAll(groupsIn(indexOf(files, options))));
  return steps;
}

describe('groups through the cache', () => {
  it('are those of a fresh scan, with no work if nothing changed and less if one file did', () => {
    const entries = new Map();
    const changed = { ...FILES, 'd.js': OTHER.replace('> width', '>= width') };
    through(entries, FILES);
    assert.equal(through(entries, FILES), 0);
    assert.ok(through(entries, changed) < through(new Map(), changed));
  });

  it('follow each change, as copies come, go, slip and are renamed', () => {
    const entries = new Map();
    const texts = [
      ORIGINAL,
      RENAMED,
      OTHER,
      ORIGINAL + ORIGINAL,
      RENAMED.replace('>=', '>'),
      FILES['e.js'],
      copyNumber(2),
      '',
    ];
    const files = { ...FILES };
    for (let round = 0; round < 40; round++) {
      files[`${'abcdef'[(round * 5) % 6]}.js`] = texts[(round * round + (round >> 2)) % texts.length];
      through(entries, files);
    }
  });

  it('follow a change of options, and a file that moves among the tests', () => {
    const entries = new Map();
    through(entries, FILES);
    through(entries, FILES, { near: false });
    through(entries, FILES, { literals: 'exact' });
    through(entries, Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`test/${path}`, text])));
  });
});
