import { duplicatedLinesByPath } from '../duplicates/lines';
import { type Group, warningsAmong } from '../duplicates/results';
import type { Skipped, Workspace } from '../workspace/workspace';
import { type Unread, unreadIn } from '../workspace/unread';
import { type PackageTotals, totalsByPackage } from './packages';
import { commonestFirst, type UnsupportedKind } from './unsupported';
import { type Excerpter, excerptsFrom } from './excerpts';
import { count, formatNumber } from './wording';

/** What every report is made from. */
export interface Scan {
  files: number;
  lines: number;
  duplicatedLines: number;
  duplicatedLinesByPath: ReadonlyMap<string, number>;
  /** Warnings, and after them hints if those were asked for or are new. */
  groups: readonly Group[];
  /** With a baseline: the groups that it does not cover. */
  newGroups?: ReadonlySet<Group>;
  /** If that was asked for: the groups that have a good extraction. */
  extractable?: ReadonlySet<Group>;
  skipped: readonly Skipped[];
  unread: readonly Unread[];
  unsupported: readonly UnsupportedKind[];
  packages: readonly PackageTotals[];
  /** A path as the report shows it. */
  display: (path: string) => string;
  excerptOf: Excerpter;
}

export function scanOf(
  workspace: Workspace,
  display: Scan['display'],
  { newGroups, hasHints }: { newGroups?: ReadonlySet<Group>; hasHints?: boolean },
): Scan {
  const { index, fileCount, groups, skipped, sources } = workspace;
  const warnings = warningsAmong(groups);
  const byPath = duplicatedLinesByPath(warnings);
  return {
    files: fileCount,
    lines: [...index.files.values()].reduce((sum, file) => sum + file.syntax.lineCount, 0),
    duplicatedLines: [...byPath.values()].reduce((sum, lines) => sum + lines, 0),
    duplicatedLinesByPath: byPath,
    groups: hasHints ? groups : groups.filter((group) => group.level === 'warning' || newGroups?.has(group)),
    newGroups,
    skipped,
    unread: unreadIn(index),
    unsupported: commonestFirst(sources.listing.unsupported),
    packages: totalsByPackage(workspace, warnings, byPath),
    display,
    excerptOf: excerptsFrom(sources),
  };
}

/** With a baseline, the warnings that it knows are not listed. */
export function listedIn({ groups, newGroups }: Scan): Group[] {
  return groups.filter((group) => group.level === 'hint' || (newGroups?.has(group) ?? true));
}

export function duplicatedPercent({ lines, duplicatedLines }: Scan): number {
  return lines === 0 ? 0 : (100 * duplicatedLines) / lines;
}

/** `22 of 44 lines (50.0%)` */
export function describeShare(scan: Scan): string {
  return `${formatNumber(scan.duplicatedLines)} of ${count(scan.lines, 'line')} (${duplicatedPercent(scan).toFixed(1)}%)`;
}

/** `3 groups and 12 hints` */
export function describeCount({ groups, newGroups }: Scan): string {
  const warnings = warningsAmong(groups).length;
  const hints = groups.length > warnings ? ` and ${count(groups.length - warnings, 'hint')}` : '';
  if (warnings === 0 && !hints) return 'No duplicates';
  return count(warnings, 'group') + (newGroups && warnings > 0 ? ` (${formatNumber(newGroups.size)} new)` : '') + hints;
}
