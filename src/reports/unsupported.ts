/** Words for the kinds of source file that no grammar reads. */
import { compareText } from '../code/source-file';
import { formatNumber } from './wording';

const MOST_KINDS = 5;

export interface UnsupportedKind {
  kind: string;
  files: number;
}

export function commonestFirst(counts: ReadonlyMap<string, number>): UnsupportedKind[] {
  const kinds = Array.from(counts, ([kind, files]) => ({ kind, files }));
  return kinds.sort((a, b) => b.files - a.files || compareText(a.kind, b.kind));
}

/** A sentence to follow a summary, after a space: `Not read: 12 CSS and 3 SQL files.` */
export function describeUnsupported(kinds: readonly UnsupportedKind[]): string {
  if (kinds.length === 0) return '';
  const others = kinds.slice(MOST_KINDS).reduce((sum, { files }) => sum + files, 0);
  const shown = [...kinds.slice(0, MOST_KINDS), ...(others > 0 ? [{ kind: 'other source', files: others }] : [])];
  const parts = shown.map(({ kind, files }) => `${formatNumber(files)} ${kind}`);
  const list = [parts.slice(0, -1).join(', '), ...parts.slice(-1)].filter(Boolean).join(' and ');
  return ` Not read: ${list} ${kinds.length === 1 && kinds[0].files === 1 ? 'file' : 'files'}.`;
}
