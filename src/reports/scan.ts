import { duplicatedLinesByPath } from '../duplicates/ranking';
import type { Group } from '../duplicates/results';
import type { Skipped, Workspace } from '../workspace/workspace';
import { count, formatNumber } from './wording';

/** What every report is made from. */
export interface Scan {
  files: number;
  lines: number;
  duplicatedLines: number;
  duplicatedLinesByPath: ReadonlyMap<string, number>;
  groups: readonly Group[];
  /** With a baseline: the groups that it does not cover. */
  newGroups?: ReadonlySet<Group>;
  skipped: readonly Skipped[];
  /** A path as the report shows it. */
  display: (path: string) => string;
}

export function scanOf(
  { index, fileCount, groups, skipped }: Workspace,
  display: Scan['display'],
  newGroups?: ReadonlySet<Group>,
): Scan {
  const byPath = duplicatedLinesByPath(groups);
  return {
    files: fileCount,
    lines: [...index.files.values()].reduce((sum, file) => sum + file.syntax.lineCount, 0),
    duplicatedLines: [...byPath.values()].reduce((sum, lines) => sum + lines, 0),
    duplicatedLinesByPath: byPath,
    groups,
    newGroups,
    skipped,
    display,
  };
}

export function duplicatedPercent({ lines, duplicatedLines }: Scan): number {
  return lines === 0 ? 0 : (100 * duplicatedLines) / lines;
}

/** `22 of 44 lines (50.0%)` */
export function describeShare(scan: Scan): string {
  return `${formatNumber(scan.duplicatedLines)} of ${count(scan.lines, 'line')} (${duplicatedPercent(scan).toFixed(1)}%)`;
}
