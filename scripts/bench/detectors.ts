/** The tools and settings whose findings are compared. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { languageOfPath } from '../../src/syntax/language';
import { scratchFolder } from './corpora';
import { JSCPD_AT_ITS_BEST, jscpdCommand } from './jscpd';
import { type Place, scan } from './run-cli';

/** The places of one group, or of one pair. */
export type Finding = Place[];

export function paramatchFindings(folder: string, ...flags: string[]) {
  const { groups } = scan(folder, '--all', ...flags);
  return {
    'Paramatch, warnings': groups.filter(({ level }) => level === 'warning').map((group) => group.occurrences),
    'Paramatch, with hints': groups.map((group) => group.occurrences),
  };
}

export function jscpdFindings(folder: string, flags: readonly string[]): Finding[] {
  const output = scratchFolder();
  const [command, ...args] = jscpdCommand(...flags, '--reporters', 'json', '--output', output, '.');
  execFileSync(command, args, { cwd: folder, stdio: 'ignore' });
  type Side = { name: string; start: number; end: number };
  const report = JSON.parse(fs.readFileSync(path.join(output, 'jscpd-report.json'), 'utf8')) as {
    duplicates: { firstFile: Side; secondFile: Side }[];
  };
  fs.rmSync(output, { recursive: true });
  // The name of a file with embedded code ends in that code's format.
  const placeOf = ({ name, start, end }: Side) => ({
    path: name.replace(/:\w+$/, ''),
    start: { line: start },
    end: { line: end },
  });
  return report.duplicates.map(({ firstFile, secondFile }) => [placeOf(firstFile), placeOf(secondFile)]);
}

/** By the name of each tool and setting. */
export function allFindings(folder: string, ...flags: string[]): Record<string, Finding[]> {
  return { ...paramatchFindings(folder, ...flags), ...rivalFindings(folder) };
}

/** jscpd also reads prose and data, which are left out so as not to count against it. */
export function rivalFindings(folder: string): Record<string, Finding[]> {
  const inCode = (findings: Finding[]) => findings.filter(([{ path: file }]) => languageOfPath(file)?.grammar);
  return {
    'jscpd, plain': inCode(jscpdFindings(folder, [])),
    'jscpd, at its best': inCode(jscpdFindings(folder, JSCPD_AT_ITS_BEST)),
  };
}
