/** The projects that extractions are tried on, and how each shows that nothing broke. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { corpus, debian, filesIn, once, scratchFolder, tools } from '../corpora';
import { testsOf } from './python-tests';

export interface Subject {
  /** Copies the project into a folder. Returns the part of it to scan. */
  layOut(into: string): string;
  exclude: string[];
  /** The planner sees these files, as it would a user's tests, but their copies are left alone. */
  tests?: RegExp;
  /** What is wrong with the edited project that is not wrong with the original. `touched` are relative to the part. */
  faults(edited: string, original: string, touched: readonly string[]): { faults: string[]; checked: string };
}

const modules = () => tools('effect@3.10.0', 'rxjs@7.8.1', 'eslint@9.15.0', 'typescript@5.6.3');
const STRICT = { strict: true, skipLibCheck: true, noEmit: true, target: 'es2022', types: [], noUnusedLocals: true };

/** In a virtual machine these tests wait for its host. */
const HANGING = '*VSOCK*';
/** A broken extraction may loop for ever. */
const LONGEST_CHECK_S = 1200;
/** Every so many of the web corpus's JavaScript files are linted. */
const LINTED_SHARE = 20;
const ALL_RULES = `const { builtinRules } = require(process.env.ESLINT + '/lib/unsupported-api');
module.exports = [{ rules: Object.fromEntries([...builtinRules.keys()].map((rule) => [rule, 'warn'])) }];`;

export const SUBJECTS: Record<string, Subject> = {
  rxjs: typeScript('rxjs', { module: 'es2022', moduleResolution: 'node', useDefineForClassFields: false }),
  effect: typeScript('effect', {
    module: 'preserve',
    exactOptionalPropertyTypes: true,
    paths: { 'effect/*': ['./src/*.ts'] },
  }),

  eslint: {
    exclude: [],
    layOut(into) {
      fs.cpSync(path.join(modules(), 'eslint'), into, {
        recursive: true,
        filter: (file) => !file.endsWith('eslint/node_modules'),
      });
      fs.symlinkSync(modules(), path.join(into, 'node_modules'));
      return path.join(into, 'lib');
    },
    faults(edited, original) {
      const folder = scratchFolder();
      const files = filesIn(corpus('web'))
        .filter((file) => file.endsWith('.js'))
        .filter((_, index) => index % LINTED_SHARE === 0);
      for (const file of files) fs.cpSync(path.join(corpus('web'), file), path.join(folder, file));
      fs.writeFileSync(path.join(folder, 'eslint.config.js'), ALL_RULES);
      const [before, after] = [original, edited].map((eslint) => {
        const output = outputOf(
          folder,
          process.execPath,
          [path.join(eslint, 'bin/eslint.js'), '--format', 'json', '.'],
          { ESLINT: eslint },
        );
        return output.startsWith('[') ? (JSON.parse(output) as { filePath: string; messages: unknown[] }[]) : output;
      });
      if (typeof before === 'string') throw new Error(`ESLint does not run: ${before}`);
      const checked = `${before.flatMap(({ messages }) => messages).length} messages on ${before.length} files`;
      if (typeof after === 'string') return { faults: [after], checked };
      const changed = before.filter((result, index) => JSON.stringify(result) !== JSON.stringify(after[index]));
      return { faults: changed.map(({ filePath }) => `other messages for ${filePath}`), checked };
    },
  },

  python: {
    exclude: ['config-*', '_sysconfigdata*'],
    tests: /(?:^|\/)(?:tests?|idle_test)\//,
    layOut(into) {
      const home = once('python3.11', (folder, work) => {
        for (const name of [
          'python3.11-minimal',
          'libpython3.11-minimal',
          'libpython3.11-stdlib',
          'libpython3.11-testsuite',
        ])
          fs.cpSync(debian(work, name), folder, { recursive: true, verbatimSymlinks: true });
      });
      fs.cpSync(home, into, { recursive: true, verbatimSymlinks: true });
      return path.join(into, 'lib/python3.11');
    },
    faults(edited, original, touched) {
      const run = (home: string, suite: string) => {
        const python = path.join(home, 'bin/python3.11');
        const output = outputOf(
          scratchFolder(),
          python,
          ['-m', 'test', '--verbose', '--timeout', '900', '--ignore', HANGING, suite],
          {
            PYTHONHOME: home,
          },
        );
        const failures: string[] = output.match(/^(?:FAIL|ERROR): .*/gm) ?? [];
        const count = Array.from(output.matchAll(/^Ran (\d+) test/gm)).reduce((sum, [, ran]) => sum + Number(ran), 0);
        return { failures: /^Tests result: SUCCESS/m.test(output) ? [] : [`${suite} fails`, ...failures], count };
      };
      const suites = testsOf(touched, path.join(original, 'lib/python3.11/test'));
      const results = suites.map((suite) => {
        const { failures, count } = run(edited, suite);
        const faults = failures.length > 0 ? added(run(original, suite).failures, failures) : [];
        console.error(`${suite}: ${count} tests, ${faults.length} new failures ${faults.join('; ')}`);
        return { count, faults };
      });
      const tests = results.reduce((sum, { count }) => sum + count, 0);
      return { faults: results.flatMap(({ faults }) => faults), checked: `${tests} tests in ${suites.length} suites` };
    },
  },
};

function typeScript(name: string, options: object): Subject {
  const errorsIn = (folder: string) =>
    (
      outputOf(folder, process.execPath, [path.join(modules(), 'typescript/bin/tsc'), '--pretty', 'false']).match(
        /^\S.*error TS.*/gm,
      ) ?? []
    ).map((line) => line.replace(/\(\d+,\d+\)/, '').replaceAll(folder, ''));
  return {
    exclude: [],
    layOut(into) {
      fs.cpSync(path.join(modules(), name, 'src'), path.join(into, 'src'), {
        recursive: true,
        filter: (file) => !/\.js(?:on)?$/.test(file),
      });
      fs.writeFileSync(
        path.join(into, 'tsconfig.json'),
        JSON.stringify({ compilerOptions: { ...STRICT, ...options }, include: ['src'] }),
      );
      fs.symlinkSync(modules(), path.join(into, 'node_modules'));
      return path.join(into, 'src');
    },
    faults(edited, original) {
      const errors = errorsIn(edited);
      const known = errors.length > 0 ? errorsIn(original) : [];
      return { faults: added(known, errors), checked: `tsc, with ${known.length} errors before` };
    },
  };
}

function outputOf(cwd: string, command: string, args: string[], env: Record<string, string> = {}): string {
  const { stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: LONGEST_CHECK_S * 1000,
    env: { ...process.env, ...env },
  });
  if (error) throw new Error(`${[command, ...args].join(' ')} did not finish.`, { cause: error });
  return stdout + stderr;
}

function added(before: readonly string[], after: readonly string[]): string[] {
  const left = [...before];
  return after.filter((line) => !left.includes(line) || left.splice(left.indexOf(line), 1).length === 0);
}
