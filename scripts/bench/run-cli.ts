import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

export const CLI = path.resolve('dist/cli.js');

export interface Place {
  path: string;
  start: { line: number };
  end: { line: number };
}

export interface ScanReport {
  files: number;
  lines: number;
  groups: {
    id: string;
    kind: string;
    level: string;
    tokens: number;
    occurrences: Place[];
    slip?: { name: string; expected: string; sites: Place[] };
  }[];
}

export function scan(folder: string, ...flags: string[]): ScanReport {
  return scanWith(CLI, folder, ...flags);
}

export function scanWith(cli: string, folder: string, ...flags: string[]): ScanReport {
  const args = [cli, 'scan', '--format', 'json', ...flags];
  return JSON.parse(
    execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity }),
  ) as ScanReport;
}

/** The milliseconds that a command takes, with `cache` as Paramatch's cache folder. */
export function time([command, ...args]: string[], cwd: string, cache = ''): number {
  const start = performance.now();
  const { status } = spawnSync(command, args, {
    cwd,
    stdio: 'ignore',
    env: { ...process.env, PARAMATCH_CACHE_DIR: cache },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${String(status)}.`);
  return performance.now() - start;
}
