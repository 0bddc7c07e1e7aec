import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { finish } from '../../src/base/steps';
import { readBaseline, writeBaseline } from '../../src/reports/baselines/baseline-file';
import { groupsIn, indexOf } from '../support/engine';
import { copyNumber, lines, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';
import { folderWith } from '../support/workspace';

function written(files, options = {}) {
  const [index, file] = [indexOf(files, options), path.join(folderWith(), 'known.json')];
  writeBaseline(file, groupsIn(index), index.options);
  return file;
}

function verdictOn(file, files) {
  const index = indexOf(files);
  const groups = groupsIn(index);
  return { groups, ...finish(readBaseline(file).judge(groups, { options: index.options })) };
}

const fails = (before, changes) => verdictOn(written(before), { ...before, ...changes }).newGroups.size > 0;
const each = (files, edit) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, edit(text)]));

describe('a baseline', () => {
  const KNOWN = { 'a.js': ORIGINAL + OTHER, 'b.js': RENAMED + OTHER };
  const PASSING = {
    'nothing changes': {},
    'a copy is moved, reformatted and renamed': {
      'b.js': '',
      'x/y.ts': `\n\n${copyNumber(7).replaceAll(';', '')}${OTHER}`,
    },
    'half of a copy is moved, which splits its group': { 'b.js': RENAMED, 'c.js': OTHER },
    'a copy is edited, which shrinks its group': { 'b.js': RENAMED.replace('Math.floor', 'await') + OTHER },
    'a copy drifts': { 'b.js': RENAMED.replace('>=', '>').replace('= 1;', '= -1;') + OTHER.replace('const', 'let') },
    'both copies get the same guard': each(KNOWN, (text) =>
      text.replace('  let', '  if (closed || !open()) return 0;\n  let'),
    ),
    'one copy gets a function of its own': {
      'b.js': `${RENAMED}function rest(a, b) {\n  if (a.done) return b.next(a.id, 1);\n  return a.step(b) ?? b.step(a);\n}\n${OTHER}`,
    },
  };
  for (const [change, files] of Object.entries(PASSING))
    it(`passes when ${change}`, () => assert.ok(!fails(KNOWN, files)));

  const FAILING = {
    'there is one more near copy': { 'c.js': copyNumber(1).replace('>=', '>') + OTHER },
    'there is one more copy of a group': { 'c.js': copyNumber(1) + OTHER },
    'there is one more copy of a part of a group': { 'c.js': OTHER },
    'a copy is moved, and pasted as well': { 'b.js': RENAMED, 'c.js': OTHER, 'd.js': OTHER },
    'both copies are edited, and one is pasted': each({ ...KNOWN, 'c.js': ORIGINAL }, (text) =>
      text.replace('>=', '>'),
    ),
    'there is a new group': { 'a.py': pythonTally(), 'b.py': pythonTally() },
    'a rename is forgotten': { 'b.js': RENAMED.replace('bid.id', 'vote.id') + OTHER },
  };
  for (const [change, files] of Object.entries(FAILING))
    it(`fails when ${change}`, () => assert.ok(fails(KNOWN, files)));

  it('passes when the same edit lifts a hint to a warning', () => {
    const pan = (name) => `export function ${name}(view, step) {
  const next = shift(view.origin, step, view.scale);
  view.origin = limit(next, view.bounds);
  return view.redraw(next);
}`;
    const before = { 'a.js': pan('left'), 'b.js': pan('up'), 'c.js': pan('down') };
    const after = each(before, (text) =>
      text.replace('\n', '\n  if (view.locked || !view.visible) return view.refuse("locked");\n'),
    );
    const { groups, newGroups } = verdictOn(written(before), after);
    assert.deepEqual([groupsIn(indexOf(before))[0].level, groups[0].level, newGroups.size], ['hint', 'warning', 0]);
  });

  it('passes when a drifted copy is brought into line', () => {
    const before = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': copyNumber(1).replace(/ else \{[^}]*\}/, '') };
    assert.ok(!fails(before, { 'c.js': copyNumber(1) }));
  });

  it('passes when one long statement gets the same edit in every copy', () => {
    const chain = `export const active = (users, now) => users
  .filter((user) => user.seenAt > now - WEEK && !user.banned)
  .map((user) => ({ ...user, rank: user.posts.length * 2 + user.likes }))
  .sort((a, b) => b.rank - a.rank || a.name.localeCompare(b.name))
  .slice(0, limits.top);
`;
    const before = { 'a.js': chain, 'b.js': chain };
    const { groups, newGroups } = verdictOn(
      written(before),
      each(before, (text) => text.replace('seenAt >', 'seenAt >=')),
    );
    assert.deepEqual([groups[0].level, newGroups.size], ['warning', 0]);
  });

  it('passes when two known groups are moved together, and fails when one grows by a function', () => {
    assert.ok(
      !fails({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER, 'd.js': OTHER }, { ...KNOWN, 'c.js': '', 'd.js': '' }),
    );
    const long =
      ORIGINAL +
      lines(
        3,
        (i) => `function f${i}(x) { ${'x = g(x) + 1; while (x) x--; '.repeat(i + 1)}return [x${', x'.repeat(i)}]; }`,
      );
    assert.ok(fails({ 'a.js': long, 'b.js': long }, { 'a.js': long + OTHER, 'b.js': long + OTHER }));
  });

  it('counts many copies that all get one edit', () => {
    const copies = (count, edit = (text) => text) => ({ 'a.js': edit(lines(count, copyNumber)) });
    const edited = (text) => text.replaceAll('>=', '>');
    assert.deepEqual(
      [40, 41].map((count) => fails(copies(40), copies(count, edited))),
      [false, true],
    );
  });

  it('does not let code that was deleted pay for a paste', () => {
    assert.ok(fails({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER }, { 'a.js': '', 'b.js': '', 'd.js': OTHER }));
  });

  it('keeps a known forgotten rename known when its copies are edited', () => {
    const before = { 'a.js': ORIGINAL, 'b.js': RENAMED.replace('bid.id', 'vote.id') };
    const { groups, newGroups } = verdictOn(
      written(before),
      each(before, (text) => text.replace('>=', '>')),
    );
    assert.deepEqual([groups[0].kind, newGroups.size], ['slip', 0]);
  });

  it('calls nothing new that it did not cover, and names that', () => {
    const near = { 'a.js': ORIGINAL, 'b.js': RENAMED.replace('>=', '>').replace('+=', '-=').replace('/', '%') };
    const outcome = ({ newGroups, gaps }) => [newGroups.size, ...gaps];
    assert.deepEqual(outcome(verdictOn(written(near, { near: false }), near)), [0, 'near copies']);
    assert.deepEqual(outcome(verdictOn(written(KNOWN, { minTokens: 500 }), KNOWN)), [0, 'copies this short']);
    const file = written({});
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"python",', ''));
    assert.deepEqual(outcome(verdictOn(file, { ...KNOWN, 'a.py': pythonTally(), 'b.py': pythonTally() })), [
      1,
      'python',
    ]);
  });
});
