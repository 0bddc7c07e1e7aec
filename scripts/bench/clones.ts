/** Public repositories with their history. `REPOSITORIES` names a folder of clones, each at `OWNER+NAME/repo`. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { HOME, once } from './corpora';

const CLONES = process.env.REPOSITORIES ?? path.join(HOME, 'repositories');
const IDENTITY = ['-c', 'user.name=Benchmark', '-c', 'user.email=benchmark@example.org'];

export function git(cwd: string, args: string[], input?: string): Buffer {
  return execFileSync('git', [...IDENTITY, ...args], { cwd, input, maxBuffer: Infinity, stdio: 'pipe' });
}

/** The git directory of `owner/name`, which is cloned if it is missing. */
export function cloneOf(repository: string): string {
  const folder = path.resolve(CLONES, repository.replace('/', '+'), 'repo');
  if (fs.existsSync(folder)) return folder;
  console.error(`Cloning ${repository} into ${folder}`);
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  git('.', ['clone', '--quiet', '--bare', `https://github.com/${repository}.git`, folder]);
  return folder;
}

/** Makes the named files under `root` what they were at a revision. Those that it lacks are deleted. */
export function writeFiles(root: string, repository: string, revision: string, names: readonly string[]): void {
  const unique = [...new Set(names)];
  const output = git(
    cloneOf(repository),
    ['cat-file', '--batch'],
    unique.map((name) => `${revision}:${name}\n`).join(''),
  );
  let offset = 0;
  for (const name of unique) {
    const file = path.join(root, name);
    const bodyStart = output.indexOf('\n', offset) + 1;
    const size = / blob (\d+)\n$/.exec(output.toString('utf8', offset, bodyStart))?.[1];
    offset = size === undefined ? bodyStart : bodyStart + Number(size) + 1;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (size === undefined) fs.rmSync(file, { force: true });
    else fs.writeFileSync(file, output.subarray(bodyStart, offset - 1));
  }
}

/** A folder with a commit's regular files. It is kept from run to run. */
export function treeOf(repository: string, commit: string): string {
  return once(`${repository.replace('/', '+')}@${commit.slice(0, 12)}`, (into) => {
    const entries = git(cloneOf(repository), ['ls-tree', '-r', '-z', commit]).toString().split('\0');
    const names = entries
      .filter((entry) => entry.startsWith('100'))
      .map((entry) => entry.slice(entry.indexOf('\t') + 1));
    writeFiles(
      into,
      repository,
      commit,
      names.filter((name) => !name.includes('\n')),
    );
  });
}
