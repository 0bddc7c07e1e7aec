// Each of these would take minutes or gigabytes with a quadratic step, and would then run into the test's time limit.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { seededRandom } from '../../scripts/bench/random';
import { groupsIn, indexOf, scan, searchFor, select } from '../support/engine';
import { copyNumber, lines, ORIGINAL, OTHER } from '../support/samples';

const sizes = (files) => groupsIn(indexOf(files)).map((group) => group.copies.length);

/** Another expression for each number. */
const operators = (number, name) =>
  name + [...number.toString(5).padStart(6, '0')].map((digit) => ` ${'+-*/%'[digit]} ${name}`).join('');

describe('extreme input', () => {
  it('50,000 levels of nesting', () => {
    const blocks = `${'if (a) {\n'.repeat(50_000)}b();\n${'}\n'.repeat(50_000)}`;
    assert.ok(sizes({ 'a.js': blocks, 'b.js': blocks }).length <= 1);
    const functions = `${'function f() {\n'.repeat(50_000)}${ORIGINAL}${'}\n'.repeat(50_000)}`;
    assert.deepEqual(sizes({ 'a.js': functions, 'b.js': functions }), [2]);
    assert.deepEqual(
      sizes({
        'a.js': `x = ${'('.repeat(50_000)}1${')'.repeat(50_000)} + ${'['.repeat(50_000)}${']'.repeat(50_000)};`,
      }),
      [],
    );
  });

  it('100,000 equal statements, in a scan and in a search', () => {
    const text = lines(100_000, () => 'a = b + 1;');
    const index = indexOf({ 'a.js': text });
    assert.deepEqual(groupsIn(index), []);
    assert.equal(searchFor(index, select(index, 'a.js', text, text.slice(0, 110))).matches.length, 100_000 - 10);
  });

  it('a long period that is no run of short items', () => {
    const text = lines(
      10_000,
      () => 'if (a) { b(); c = d; }\nwhile (e < f) e++;\ng = [h, -i];\ntry { j(k); } finally { l(); }',
    );
    assert.ok(sizes({ 'a.js': text, 'b.js': text }).length < 20);
  });

  it('a line of 2 MB', () => {
    assert.deepEqual(sizes({ 'a.js': lines(7000, copyNumber).replaceAll('\n', ' '), 'b.js': ORIGINAL }), [7001]);
  });

  it('5,000 copies of one function, in one file and in as many', () => {
    assert.deepEqual(sizes({ 'a.js': lines(5000, copyNumber) }), [5000]);
    assert.deepEqual(
      sizes(Object.fromEntries(Array.from({ length: 5000 }, (_, number) => [`f${number}.js`, copyNumber(number)]))),
      [5000],
    );
  });

  it('two equal files of 5,000 different functions', () => {
    const text = lines(5000, (number) => OTHER.replace('> width', `> ${operators(number, 'width')}`));
    assert.deepEqual(sizes({ 'a.js': text, 'b.js': text }), [2]);
  });

  for (const count of [2000, 20_000]) {
    it(`two functions of ${count} lines, drawn from seven statements, that differ in one`, () => {
      const statements = [
        'a = b + c;',
        'd.push(a);',
        'if (a > e) e = a;',
        'b -= f(c);',
        'c = [a, b];',
        'g(d, 1);',
        'e++;',
      ];
      const random = seededRandom(count);
      const body = lines(count, () => `  ${statements[random(statements.length)]}`).split('\n');
      const write = (all) => `function run(a, b, c, d, e) {\n${all.join('\n')}}\n`;
      const [first] = scan({ 'a.js': write(body), 'b.js': write(body.with(count / 2, '  throw d;')) });
      assert.equal(first, `near a.js:1-${count + 2} b.js:1-${count + 2}`);
    });
  }

  it('5,000 files with one function, each with a statement of its own', () => {
    const varied = (number) => ORIGINAL.replace('let score = 1;', `let score = ${operators(number, 'quorum')};`);
    assert.deepEqual(
      sizes(Object.fromEntries(Array.from({ length: 5000 }, (_, number) => [`f${number}.js`, varied(number)]))),
      [5000],
    );
  });

  it('10,000 edits in a row leave nothing behind', () => {
    const args = ['--expose-gc', '--import=tsx', path.join(__dirname, 'many-edits.ts')];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.ok(stdout, stderr);
    const { survivors, sealedTokens, liveTokens, growth } = JSON.parse(stdout);
    assert.ok(survivors <= 1, `${survivors} old versions are still reachable`);
    assert.ok(sealedTokens <= 2 * liveTokens);
    assert.ok(growth < 1_000_000, `the last 9,000 edits kept ${growth} bytes`);
  });
});
