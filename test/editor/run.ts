// Runs the editor tests: the suite inside a real extension host, and then the tests that drive the installed .vsix.
// With a desktop the suite runs in VS Code proper; on Linux without one, in the headless build.
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { canRunHeadless, openVsCode } from './headless-vscode';

const SUITE = path.resolve('.vscode-test/suite.js');
const SUITE_TIMEOUT_MS = 15 * 60_000;
const UI_TEST_TIMEOUT_MS = 6 * 60_000;
const hasDesktop = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** A workspace of two folders: examples/, and an empty one. */
function layOutWorkspace(scratch) {
  fs.cpSync('examples', path.join(scratch, 'shop'), { recursive: true });
  fs.mkdirSync(path.join(scratch, 'other'));
  const file = path.join(scratch, 'test.code-workspace');
  fs.writeFileSync(
    file,
    JSON.stringify({
      folders: [{ path: 'shop' }, { path: 'other' }],
      settings: { 'files.autoSave': 'off', 'typescript.tsserver.useSyntaxServer': 'always' },
    }),
  );
  return file;
}

async function runOnDesktop(target, scratch) {
  const options = {
    extensionDevelopmentPath: process.cwd(),
    extensionTestsPath: SUITE,
    launchArgs: [target, '--disable-extensions'],
  };
  await runTests({
    ...options,
    version: '1.100.0',
    extensionTestsEnv: { PARAMATCH_CACHE_DIR: path.join(scratch, 'cache') },
  });
}

/** The headless host has no output of its own, so the suite writes to a socket. Its last line is its verdict. */
async function runHeadless(target, scratch) {
  const address = path.join(scratch, 'output');
  const listener = net.createServer().listen(address);
  const connected = once(listener, 'connection');
  const { close } = await openVsCode({
    target,
    development: process.cwd(),
    tests: SUITE,
    env: { PARAMATCH_TEST_OUTPUT: address },
  });
  const deadline = setTimeout(() => {
    throw new Error('The suite did not finish.');
  }, SUITE_TIMEOUT_MS);
  const [socket] = await connected;
  let output = '';
  socket.on('data', (chunk) => (output += chunk)).pipe(process.stdout, { end: false });
  await once(socket, 'close');
  clearTimeout(deadline);
  listener.close();
  await close();
  if (!/\b[1-9]\d* passed, 0 failed\n$/.test(output)) throw new Error('The suite failed in the extension host.');
}

function runInBrowser() {
  const mocha = ['node_modules/mocha/bin/mocha.js', '--timeout', String(UI_TEST_TIMEOUT_MS)];
  return spawnSync(process.execPath, [...mocha, 'test/editor/ui/*.test.ts'], { stdio: 'inherit' }).status ?? 1;
}

async function main() {
  buildSync({
    entryPoints: ['test/editor/suite/index.ts'],
    outfile: SUITE,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-')));
  process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
  await (hasDesktop ? runOnDesktop : runHeadless)(layOutWorkspace(scratch), scratch);

  if (!canRunHeadless) console.log('The tests that drive a browser need Linux on x64, and were not run.');
  else process.exitCode = runInBrowser();
}

void main();
