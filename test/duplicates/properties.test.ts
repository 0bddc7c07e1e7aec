import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finish } from '../../src/base/steps';
import { compareSpans, Span } from '../../src/code/span';
import { canBeEdge, startAt } from '../../src/code/units';
import { MatchFinder } from '../../src/duplicates/exact/match-finder';
import { Cut, scoreOfMatch } from '../../src/duplicates/screening/screening';
import { LiveHeap } from '../../src/search/live-heap';
import { groupsIn, indexOf, put } from '../support/engine';
import { check } from '../support/property';

const OPTIONS = { minTokens: 12, minLines: 1, slips: false };
const STATEMENTS = [
  ([a, b]) => `if (${a} > ${b}) { ${a} -= ${b}; ${b}++; }`,
  ([a, b]) => `while (${a}) { if (${b}[${a}]) break; ${a} = ${b}; }`,
  ([a, b]) => `${a} = [${b}, -${a}];`,
  ([a, b]) => `for (${a} in ${b}) { if (${a} > ${b}) { ${a} -= ${b}; ${b}++; } delete ${b}[${a}]; }`,
];
const name = fc.constantFrom('pendingTotal', 'queuedWeight', 'reservedBytes');
const statement = fc.tuple(fc.constantFrom(...STATEMENTS), name, name).map(([write, ...names]) => write(names));
/** Few pieces, reused, so that long copies are common. */
const texts = (count) =>
  fc.array(fc.array(statement, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 3 }).chain((pieces) => {
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((chosen) => chosen.flat().join('\n'));
    return fc.array(text, { minLength: count, maxLength: count });
  });

const key = (span) => `${span.path}@${span.start}-${span.end}`;
const describeAll = (groups) =>
  groups.map((group) => `${group.id} ${group.kind} ${group.score} ${group.copies.map(key)}`);

/** Every run of siblings, by its encoding. */
function allRuns(index) {
  const runs = new Map();
  for (const file of index.files.values()) {
    const { units } = file.syntax;
    for (let first = 0; first < units.starts.length; first++) {
      for (let last = first; last < units.limits[first]; last++) {
        if (!canBeEdge(units, first) || !canBeEdge(units, last)) continue;
        const span = Object.assign(new Span(file, units.starts[first], units.ends[last]), {
          from: startAt(file, first),
        });
        runs.set(span.codes.join(), [...(runs.get(span.codes.join()) ?? []), span].sort(compareSpans));
      }
    }
  }
  return [...runs.values()].filter((copies) => copies.length > 1);
}

function matchesIn(index) {
  const found = [];
  const finder = new MatchFinder(OPTIONS.minTokens, false, { replace: (_, added) => found.push(...added) });
  for (const file of index.files.values()) finder.add(file);
  finish(finder.update());
  return found;
}

describe('matches against brute force', () => {
  it('are the worthy sets of equal runs that cannot be made longer, but for those inside another', () => {
    let compared = 0;
    check(700, texts(3), ([a, b, c]) => {
      const index = indexOf({ 'a.js': a, 'b.js': b, 'c.js': c }, OPTIONS);
      const sets = allRuns(index).filter((copies) => copies[0].tokens >= OPTIONS.minTokens);
      const found = matchesIn(index).map(({ copies }) => copies);
      // Copies that touch or overlap form a repetition, which is reported by its period. It need only be sound.
      if (
        sets.some((copies) =>
          copies.some((copy, at) => copy.file === copies[at + 1]?.file && copy.end >= copies[at + 1].start),
        )
      ) {
        for (const group of matchesIn(index)) {
          assert.ok(
            group.copies.every(
              (copy, at) =>
                copy.codes.join() === group.copies[0].codes.join() && !(at > 0 && copy.overlaps(group.copies[at - 1])),
            ),
          );
        }
        return;
      }
      const extendsRight = (copies) =>
        sets.some(
          (longer) =>
            longer[0].tokens > copies[0].tokens &&
            longer.length === copies.length &&
            longer.every((copy, at) => copy.from.unit === copies[at].from.unit && copy.file === copies[at].file),
        );
      const extendsLeft = (copies) =>
        sets.some(
          (longer) =>
            longer[0].tokens > copies[0].tokens &&
            longer.length === copies.length &&
            longer.every(
              (copy, at) =>
                copy.end === copies[at].end &&
                copy.file === copies[at].file &&
                copy.from.room - copy.tokens === copies[at].from.room - copies[at].tokens,
            ),
        );
      const worthy = sets.filter(
        (copies) => !extendsRight(copies) && !extendsLeft(copies) && scoreOfMatch(copies) >= Cut.hint,
      );
      const isInside = (copies, other) =>
        other !== copies && copies.every((copy) => other.some((outer) => outer.contains(copy)));
      const outermost = (all) =>
        all
          .filter((copies) => !all.some((other) => isInside(copies, other)))
          .map((copies) => copies.map(key).join())
          .sort();
      const expected = outermost(worthy);
      assert.deepEqual(outermost(found), expected);
      compared += expected.length;
    });
    assert.ok(compared > 60, `only ${compared} groups were compared`);
  });
});

describe('after random edits', () => {
  const edits = fc.tuple(
    texts(8),
    fc.array(fc.record({ file: fc.nat(3), text: fc.option(fc.nat(7)), steps: fc.nat(12) }), { maxLength: 14 }),
  );

  /** Does part of some work, as when another edit interrupts it. */
  function interrupt(work, steps) {
    while (steps-- > 0 && !work.next().done);
  }

  it('groups equal those of a fresh index, even if regrouping was interrupted', () => {
    const options = { ...OPTIONS, slips: true };
    let near = 0;
    check(150, edits, ([pool, changes]) => {
      const [index, files] = [indexOf({}, options), {}];
      for (const { file, text, steps } of changes) {
        if (text === null) index.delete(`${file}.js`);
        else put(index, `${file}.js`, pool[text]);
        files[`${file}.js`] = text === null ? '' : pool[text];
        interrupt(index.duplicates.groups(), steps * steps);
      }
      const fresh = indexOf(Object.fromEntries(Object.entries(files).sort().reverse()), options);
      assert.deepEqual(describeAll(groupsIn(index)), describeAll(groupsIn(fresh)));
      near += groupsIn(index).filter((group) => group.kind === 'near').length;
    });
    assert.ok(near > 5, `only ${near} near groups were compared`);
  });

  it('the groups at one file are those of all files that have a copy there', () => {
    let compared = 0;
    check(150, texts(5), (pool) => {
      const fresh = () => indexOf(Object.fromEntries(pool.map((text, number) => [`${number}.js`, text])), OPTIONS);
      const index = fresh();
      const file = index.files.get('2.js');
      const expected = groupsIn(fresh()).filter(({ copies }) => copies.some(({ path }) => path === file.path));
      const found = finish(index.duplicates.groupsAt([new Span(file, 0, file.codes.length)]));
      assert.deepEqual(describeAll(found), describeAll(expected));
      assert.deepEqual(describeAll(groupsIn(index)), describeAll(groupsIn(fresh())));
      compared += expected.length;
    });
    assert.ok(compared > 30, `only ${compared} groups were compared`);
  });

  it('the live heap finds what a plain scan does, through sealing and compaction', () => {
    check(150, edits, ([pool, changes]) => {
      const [heap, live] = [new LiveHeap(64), new Map()];
      let compaction = heap.compact();
      for (const { file, text, steps } of changes) {
        if (live.has(file)) heap.remove(live.get(file));
        live.delete(file);
        if (text !== null) live.set(file, indexOf({ [`${file}.js`]: pool[text] }).files.get(`${file}.js`));
        if (text !== null) heap.add(live.get(file));
        interrupt(steps % 2 ? heap.flush() : heap.extend(), steps);
        for (let step = 0; step < steps; step++) if (compaction.next().done) compaction = heap.compact();
      }
      finish(heap.flush());
      const windows = [...live.values()].flatMap((file) =>
        Array.from({ length: Math.max(0, file.codes.length - 8) }, (_, start) => new Span(file, start, start + 9)),
      );
      for (const { codes } of windows.filter((_, at) => at % 17 === 0)) {
        assert.deepEqual(
          heap.find(codes).map(key).sort(),
          windows
            .filter((other) => other.codes.join() === codes.join())
            .map(key)
            .sort(),
        );
      }
    });
  });
});
