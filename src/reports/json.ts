/** The JSON of `scan` and `find`. Its names are public: add to them, never change them. */
import { cellOf, fileOf } from '../code/cells';
import { renames } from '../align/differences';
import type { Group } from '../duplicates/results';
import { Wording } from '../search/closeness';
import type { SearchResult } from '../search/results';
import type { Span } from '../code/span';
import type { Point } from '../syntax/token-file';
import type { Skipped } from '../workspace/workspace';
import type { Scan } from './scan';
import type { Gaps } from './unread';
import { partLines } from './wording';

type Display = Scan['display'];

export function scanJson(scan: Scan): string {
  const { files, lines, duplicatedLines, newGroups, display } = scan;
  const groups = scan.groups.map((group) => ({ ...groupJson(group, display), new: newGroups?.has(group) }));
  return stringify({ version: 1, files, lines, duplicatedLines, groups, ...gapsJson(scan, display) });
}

export function findJson({ query, matches, partial, near }: SearchResult, gaps: Gaps, display: Display): string {
  const wording = new Wording(query);
  return stringify({
    version: 1,
    matches: matches.map((span) => ({ ...place(query, span, display), closeness: wording.closenessOf(span) })),
    partial: partial.map(({ span, part }) => ({ ...place(part, span, display), part: partLines(part, query) })),
    near: near.map(({ span, part, similarity }) => ({
      ...place(part, span, display),
      similarity: rounded(similarity),
    })),
    ...gapsJson(gaps, display),
  });
}

export function groupJson({ id, kind, level, score, tokens, copies, similarity, slip }: Group, display: Display) {
  return {
    id,
    kind,
    level,
    score: rounded(score),
    tokens,
    occurrences: copies.map((copy) => place(copies[0], copy, display)),
    similarity: similarity && rounded(similarity),
    slip: slip && { ...slip, sites: slip.sites.map((site) => location(site, display)) },
  };
}

function place(from: Span, span: Span, display: Display) {
  return { ...location(span, display), renames: renames(from, span) };
}

export function location({ path, range }: Pick<Span, 'path' | 'range'>, display: Display) {
  const point = ({ line, character }: Point) => ({ line: line + 1, column: character + 1 });
  return { ...fileJson(path, display), start: point(range.start), end: point(range.end) };
}

export function skippedJson(skipped: readonly Skipped[], display: Display): Skipped[] {
  return skipped.map(({ path, reason }) => ({ ...fileJson(path, display), reason }));
}

function gapsJson({ skipped, unread }: Gaps, display: Display) {
  return {
    skipped: skippedJson(skipped, display),
    unread: unread.map(({ path, lines }) => ({
      ...fileJson(path, display),
      lines: lines.map(({ first, last }) => ({ first: first + 1, last: last + 1 })),
    })),
  };
}

/** Lines and columns that go with a `cell` count from the cell's start. */
function fileJson(path: string, display: Display) {
  return { path: display(fileOf(path)), cell: cellOf(path)?.cell };
}

function rounded(share: number): number {
  return Math.floor(share * 1000) / 1000;
}

/** Escapes the control characters that JSON lets through and a terminal would act on. */
export function stringify(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`)}\n`;
}
