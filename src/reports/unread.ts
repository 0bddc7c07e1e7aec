/** Words for the lines that could not be read. Some grammars miss a line in every other file, so text names only the worst. */
import type { LineRange } from '../syntax/token-file';
import type { Unread } from '../workspace/unread';
import type { Skipped } from '../workspace/workspace';
import type { Scan } from './scan';
import { inert } from './escaping';
import { count, formatNumber } from './wording';

const MOST_FILES = 3;
const MOST_RANGES = 4;

/** What a result may be missing. */
export type Gaps = Pick<Scan, 'skipped' | 'unread'>;

const linesIn = ({ lines }: Unread) => lines.reduce((sum, { first, last }) => sum + last - first + 1, 0);

export function worstFirst(unread: readonly Unread[]): Unread[] {
  return unread.toSorted((a, b) => linesIn(b) - linesIn(a));
}

/** `lines 3, 7-9 and 12 more` */
export function describeLines(lines: readonly LineRange[]): string {
  const shown = lines
    .slice(0, MOST_RANGES)
    .map(({ first, last }) => (first === last ? first + 1 : `${first + 1}-${last + 1}`));
  const hidden = linesIn({ path: '', lines: lines.slice(MOST_RANGES) });
  const noun = lines.length === 1 && lines[0].first === lines[0].last ? 'line' : 'lines';
  return `${noun} ${shown.join(', ')}${hidden > 0 ? ` and ${formatNumber(hidden)} more` : ''}`;
}

/** For reports with one list of all that is missing. */
export function gapsAsSkipped({ skipped, unread }: Gaps): Skipped[] {
  return [...skipped, ...unread.map(({ path, lines }) => ({ path, reason: `could not read ${describeLines(lines)}` }))];
}

export function unreadText(
  unread: readonly Unread[],
  display: (path: string) => string,
  dim: (text: string) => string,
): string[] {
  if (unread.length === 0) return [];
  const total = unread.reduce((sum, file) => sum + linesIn(file), 0);
  const rows = worstFirst(unread)
    .slice(0, MOST_FILES)
    .map(({ path, lines }) => `${display(path)}  ${describeLines(lines)}`);
  if (unread.length > MOST_FILES)
    rows.push(`and ${formatNumber(unread.length - MOST_FILES)} more; --format json lists all`);
  return [
    `Could not read ${count(total, 'line')} in ${count(unread.length, 'file')}`,
    ...rows.map((row) => dim(`  ${inert(row)}`)),
  ];
}
