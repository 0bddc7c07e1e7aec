import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { json, placesOf, run } from '../support/cli';
import { repositoryWith } from '../support/git';
import { serverOn } from '../support/server';
import { folderWith } from '../support/workspace';

const NUMBERS = `export function between(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
export const isEmpty = (list) => list.length === 0;
`;
const spelled = (name) => `export default show(Math.min(Math.max(${name}.size, 0), 9), ${name}.length === 0);\n`;
const FILES = { 'numbers.js': NUMBERS, 'old.js': spelled('a') };

describe('paramatch reuse', () => {
  it('lists each place with its call and all the edits that it needs, and writes them', () => {
    const folder = folderWith(FILES);
    const [{ name, places }, ...others] = json(folder, 'reuse').functions;
    assert.deepEqual([name, placesOf(places), others], ['between', ['old.js:1-1'], []]);
    assert.deepEqual(
      places[0].edits.map(({ text }) => text.trim()),
      ['between(a.size, 0, 9)', "import { between } from './numbers.js';"],
    );
    assert.match(
      run(folder, 'reuse --at numbers.js:4 --write').stdout,
      /1 place spells out 1 existing function\. Wrote 1 call\./,
    );
    assert.match(fs.readFileSync(path.join(folder, 'old.js'), 'utf8'), /^import \{ isEmpty \}[^]*, isEmpty\(a\)\)/);
  });

  it('says that a line has no function', () => {
    const { status, stderr } = run(folderWith(FILES), 'reuse --at old.js:1');
    assert.deepEqual(
      [status, stderr],
      [2, 'paramatch: old.js:1: There is no function with a name and a body on that line.\n'],
    );
  });
});

describe('reuse in a review', () => {
  it('names only what the change wrote, and fails its own gate alone', () => {
    const folder = repositoryWith(FILES, { 'new.js': spelled('b') });
    assert.deepEqual(
      json(folder, 'review').reuse.map(({ places }) => placesOf(places)),
      [['new.js:1-1']],
    );
    assert.equal(run(folder, 'review --fail-on new,missed').status, 0);
    const { status, stdout } = run(folder, 'review --fail-on reuse --format markdown');
    assert.equal(status, 1);
    assert.match(stdout, /`new\.js:1` is `between\(b\.size, 0, 9\)`/);
  });
});

describe('an agent that sends a draft', () => {
  it('is told of the function that it spells out, or that has its name', async () => {
    const server = await serverOn({ 'numbers.js': NUMBERS });
    const send = (code) =>
      server.ask('tool', { name: 'find_matches', input: { code, language: 'javascript' }, isTrusted: true });
    assert.match(
      await send('function fit(box) { box.size = Math.min(Math.max(box.size, 1), 8); }'),
      /^Your draft spells out between, which exists\. Call it: numbers\.js:1-3/,
    );
    assert.match(
      await send('function is_empty(rows) { return !rows?.some(Boolean); }'),
      /^A function named isEmpty exists/,
    );
    assert.doesNotMatch(await send('function other(rows) { return rows.map(String); }'), /exists/);
  });
});
