/** A scan's totals for each package of a monorepo. */
import { ensure } from '../base/collections';
import { fileOf } from '../code/cells';
import { compareText } from '../code/source-file';
import type { Group } from '../duplicates/results';
import { packageFinder } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { inert } from './escaping';
import { formatNumber } from './wording';

const MOST_ROWS = 20;

/** A file counts for the innermost package alone, so files and lines add up to the scan's. */
export interface PackageTotals {
  path: string;
  files: number;
  lines: number;
  duplicatedLines: number;
  /** The warnings with a copy in it. */
  groups: number;
  /** Those of them that have a copy in another package too. */
  sharedGroups: number;
}

/** The most duplicated lines first. */
export function totalsByPackage(
  { index, sources }: Workspace,
  warnings: readonly Group[],
  duplicatedLinesByPath: ReadonlyMap<string, number>,
): PackageTotals[] {
  const packageOf = packageFinder(sources.listing.packages, sources.listing.folders);
  const byPackage = new Map<string, PackageTotals>();
  const empty = (path: string) => ({ path, files: 0, lines: 0, duplicatedLines: 0, groups: 0, sharedGroups: 0 });
  const totalsAt = (path: string) => ensure(byPackage, packageOf(path), empty);
  for (const file of new Set([...sources.notebooks.paths(), ...Array.from(index.files.keys(), fileOf)]))
    totalsAt(file).files++;
  for (const { path, syntax } of index.files.values()) totalsAt(path).lines += syntax.lineCount;
  for (const [path, lines] of duplicatedLinesByPath) totalsAt(path).duplicatedLines += lines;
  for (const { copies } of warnings) {
    const homes = new Set(copies.map(({ path }) => totalsAt(path)));
    for (const totals of homes) {
      totals.groups++;
      if (homes.size > 1) totals.sharedGroups++;
    }
  }
  return [...byPackage.values()].sort((a, b) => b.duplicatedLines - a.duplicatedLines || compareText(a.path, b.path));
}

/** A heading and a row for each package, as cells. Nothing for a project of one package. */
export function packageTable(packages: readonly PackageTotals[], display: (path: string) => string): string[][] {
  if (packages.length < 2) return [];
  const rows = packages.map(({ path, files, lines, duplicatedLines, groups, sharedGroups }) => [
    display(path),
    ...[files, lines, duplicatedLines].map(formatNumber),
    `${((100 * duplicatedLines) / (lines || 1)).toFixed(1)}%`,
    ...[groups, sharedGroups].map(formatNumber),
  ]);
  return [['Package', 'Files', 'Lines', 'Duplicated', 'Share', 'Groups', 'Shared'], ...rows];
}

export function packageLines(packages: readonly PackageTotals[], display: (path: string) => string): string[] {
  const table = packageTable(packages.slice(0, MOST_ROWS), display).map((row) => row.map(inert));
  const widthOf = (column: number) => Math.max(...table.map((row) => row[column].length));
  const aligned = (cell: string, column: number) => cell[column === 0 ? 'padEnd' : 'padStart'](widthOf(column));
  const hidden = packages.length - MOST_ROWS;
  const rest = hidden > 0 ? [`and ${formatNumber(hidden)} more; --format json lists all`] : [];
  return [...table.map((row) => row.map(aligned).join('  ')), ...rest];
}
