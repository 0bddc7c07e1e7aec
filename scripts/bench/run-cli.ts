import { execFileSync } from 'node:child_process';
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
  const args = [CLI, 'scan', '--format', 'json', ...flags];
  return JSON.parse(
    execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity }),
  ) as ScanReport;
}
