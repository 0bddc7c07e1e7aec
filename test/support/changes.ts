/** The review engine on texts in memory. */
import { finish } from '../../src/base/steps';
import { compare } from '../../src/changes/comparison';
import { findIntroduced, Written } from '../../src/changes/introduced';
import { findMissed } from '../../src/changes/missed';
import { scanningLocator } from '../../src/changes/probes';
import { languageOfPath } from '../../src/syntax/language';
import { groupsIn, indexOf, parser, placeOf } from './engine';

/** `work` has the new text of some files, and `undefined` for those that it deletes. */
export function compareWork(before, work, options = {}) {
  const texts = Object.entries({ ...before, ...work }).filter(([, text]) => text !== undefined);
  const index = indexOf(Object.fromEntries(texts), options);
  const oldVersion = (path) => {
    const language = languageOfPath(path);
    return path in before ? index.encoder.encode(path, language, parser.parse(before[path], language).file) : undefined;
  };
  const files = Object.keys(work).map((path) => ({ before: oldVersion(path), after: index.files.get(path) }));
  return { index, comparison: finish(compare(files)) };
}

export function missedBy(before, work, options = {}) {
  const { index, comparison } = compareWork(before, work, options);
  return finish(findMissed(comparison, scanningLocator(index.files.values())));
}

/** Each change as one line: its place, and those of the copies that lack it. */
export function missed(before, work, options = {}) {
  return missedBy(before, work, options).missed.map(({ changed, copies }) =>
    [changed, ...copies.map(({ span }) => span)].map(placeOf).join(' '),
  );
}

/** Each group as one line of its places, the new ones with a plus. */
export function introduced(before, work) {
  const { index, comparison } = compareWork(before, work);
  return findIntroduced(groupsIn(index), finish(Written.of(comparison))).map(({ group, added }) =>
    group.copies.map((copy) => (added.has(copy) ? '+' : '') + placeOf(copy)).join(' '),
  );
}

/** Replaces the first `from`, which must be there. */
export function edit(text, from, to) {
  if (!text.includes(from)) throw new Error(`The text lacks ${from}`);
  return text.replace(from, () => to);
}
