import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { folderWith } from './workspace';

export const CLI = path.resolve('dist/cli.js');

/** With a home and a cache of the test's own. */
export function environment(more = {}) {
  const home = folderWith();
  return {
    PATH: process.env.PATH,
    HOME: home,
    USERPROFILE: home,
    PATHEXT: process.env.PATHEXT,
    GIT_CONFIG_SYSTEM: path.join(home, 'none'),
    PARAMATCH_CACHE_DIR: path.join(home, 'cache'),
    ...more,
  };
}

export function run(cwd, args, env = environment()) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...list], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

export function json(cwd, args, env = undefined) {
  const { status, stdout, stderr } = run(
    cwd,
    [...(typeof args === 'string' ? args.split(' ') : args), '--format', 'json'],
    env,
  );
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

export function placesOf(places) {
  return places.map(({ path: file, start, end }) => `${file}:${start.line}-${end.line}`);
}
