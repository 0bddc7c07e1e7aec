/** Real code to measure on, and the tools to measure against. They come from npm and apt, and stay outside the project. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const HOME = process.env.PARAMATCH_BENCH_DIR ?? path.join(os.homedir(), '.cache', 'paramatch-bench');

const WEB = ['effect@3.10.0/src', 'three@0.170.0/src', 'rxjs@7.8.1/src', 'eslint@9.15.0/lib', 'webpack@5.96.1/lib'];

const RECIPES = {
  web(into: string, work: string) {
    for (const [spec, folder] of WEB.map((entry) => entry.split('/'))) {
      run(work, 'tar', 'xzf', run(work, 'npm', 'pack', '--silent', spec));
      copyFiles(path.join(work, 'package', folder), path.join(into, spec.split('@')[0]), /\.[jt]s$/);
      fs.rmSync(path.join(work, 'package'), { recursive: true });
    }
  },
  go(into: string, work: string) {
    copyFiles(path.join(debian(work, 'golang-1.19-src'), 'share/go-1.19/src'), into, /\.go$/, 1023 * 1024);
  },
  python(into: string, work: string) {
    for (const name of ['django', 'sqlalchemy', 'sphinx']) {
      copyFiles(
        path.join(debian(work, `python3-${name}`), 'lib/python3/dist-packages', name),
        path.join(into, name),
        /\.py$/,
      );
    }
  },
  linux(into: string, work: string) {
    run(
      work,
      'tar',
      'xf',
      path.join(debian(work, 'linux-source-6.1'), 'src/linux-source-6.1.tar.xz'),
      '--strip-components=1',
    );
    for (const folder of ['arch', 'fs', 'kernel', 'mm', 'net', 'sound', 'drivers/net']) {
      copyFiles(path.join(work, folder), path.join(into, folder), /\.c$/);
    }
  },
};

export type CorpusName = keyof typeof RECIPES;

export function corpus(name: CorpusName): string {
  return once(name, (into, work) => RECIPES[name](into, work));
}

/** The `node_modules` of a folder in which these packages are installed. */
export function tools(...specs: string[]): string {
  const install = (into: string) => run(into, 'npm', 'install', '--prefix', into, '--silent', ...specs);
  return path.join(once(specs.join('+').replaceAll('/', '-'), install), 'node_modules');
}

/** Relative and sorted. */
export function filesIn(folder: string): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name))).sort();
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-bench-'));
process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A new folder that is deleted on exit. */
export function scratchFolder(): string {
  return fs.mkdtempSync(scratch + path.sep);
}

/** A folder that is made on first use and then kept. */
export function once(name: string, make: (into: string, work: string) => unknown): string {
  const folder = path.join(HOME, name);
  if (fs.existsSync(folder)) return folder;
  console.error(`Laying out ${name} in ${HOME}`);
  const partial = `${folder}.partial`;
  fs.rmSync(partial, { recursive: true, force: true });
  fs.mkdirSync(partial, { recursive: true });
  make(partial, scratchFolder());
  fs.renameSync(partial, folder);
  return folder;
}

export function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
}

/** Unpacks a package of Debian 12 without installing it, and returns its /usr. */
export function debian(work: string, name: string): string {
  run(work, 'apt-get', 'download', '-qq', name);
  run(work, 'dpkg', '-x', fs.readdirSync(work).find((file) => file.startsWith(`${name}_`)) ?? name, name);
  return path.join(work, name, 'usr');
}

function copyFiles(from: string, to: string, pattern: RegExp, mostBytes = Infinity): void {
  for (const file of filesIn(from)) {
    if (pattern.test(file) && fs.statSync(path.join(from, file)).size <= mostBytes)
      fs.cpSync(path.join(from, file), path.join(to, file));
  }
}
