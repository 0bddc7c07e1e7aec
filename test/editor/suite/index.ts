import net from 'node:net';
import Mocha from 'mocha';
import { watchersReady } from './editor';

/** VS Code calls this in the extension host. */
export async function run() {
  const socket = process.env.PARAMATCH_TEST_OUTPUT && net.connect(process.env.PARAMATCH_TEST_OUTPUT);
  const print = (line) => (socket ? socket.write(`${line}\n`) : console.log(line));
  const mocha = new Mocha({ timeout: 120_000, reporter: Mocha.reporters.Base });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  mocha.suite.beforeAll(watchersReady);
  await Promise.all([import('./searching.test'), import('./duplicates.test'), import('./reviewing.test')]);

  const { passes, failures } = await new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
    runner.on('pass', (test) => print(`  ok ${test.fullTitle()}`));
    runner.on('fail', (test, error) => print(`  FAILED ${test.fullTitle()}\n${error.stack}`));
  });
  print(`${passes} passed, ${failures} failed`);
  if (socket) await new Promise((resolve) => socket.end(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
