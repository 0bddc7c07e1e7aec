import { execFileSync } from 'node:child_process';
import { environment } from './cli';
import { folderWith, write } from './workspace';

const SETTINGS = [
  'user.name=Test',
  'user.email=test@example.org',
  'init.defaultBranch=main',
  'protocol.file.allow=always',
];

export function git(cwd, ...args) {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], {
    cwd,
    env: environment(),
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

export function commit(folder, files = {}, message = 'Work') {
  git(write(folder, files), 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', message);
  return folder;
}

/** A new repository with these files committed, and then those of `work` written. */
export function repositoryWith(files, work = {}) {
  const folder = folderWith();
  git(folder, 'init', '--quiet');
  return write(commit(folder, files), work);
}
