/** The JSON of `scan` and `find`. Its names are public: add to them, never change them. */
import { isBeyondRenaming, renames } from '../align/differences';
import { cellOf, fileOf } from '../code/cells';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { QueryWords } from '../search/closeness';
import type { SearchResult } from '../search/results';
import type { Point } from '../syntax/token-file';
import type { Skipped } from '../workspace/workspace';
import { inert } from './escaping';
import { quotedDifferences } from './quoted-differences';
import type { Scan } from './scan';
import type { Gaps } from './unread';
import { partLines } from './wording';

type Display = Scan['display'];

export function scanJson(scan: Scan, hasDifferences = false): string {
  const { files, lines, duplicatedLines, newGroups, display } = scan;
  const groups = scan.groups.map((group) => ({
    ...groupJson(group, display),
    ...(hasDifferences && { occurrences: withDifferences(group, scan) }),
    new: newGroups?.has(group),
    extractable: scan.extractable?.has(group),
  }));
  const packages = scan.packages.map((totals) => ({ ...totals, path: display(totals.path) }));
  const gaps = { ...gapsJson(scan, display), unsupported: scan.unsupported };
  return stringify({ version: 1, files, lines, duplicatedLines, packages, groups, ...gaps });
}

/** Beyond their renamings. A side that has nothing has no location. */
function withDifferences({ copies }: Group, { display, excerptOf }: Scan) {
  const side = (span: Span, text: string) => ({ text, location: text ? location(span, display) : undefined });
  return copies.map((copy) => {
    const [first, own] = [excerptOf(copies[0]), excerptOf(copy)];
    const all = first && own ? quotedDifferences(first, own).filter(isBeyondRenaming) : undefined;
    const differences = all?.map(({ kind, from, to, fromText, toText }) => ({
      kind,
      from: side(from, fromText),
      to: side(to, toText),
    }));
    return { ...place(copies[0], copy, display), differences };
  });
}

export function findJson({ query, matches, partial, near }: SearchResult, gaps: Gaps, display: Display): string {
  const wording = new QueryWords(query);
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

export function groupJson(
  { id, kind, level, score, tokens, copies, variances, similarity, slip }: Group,
  display: Display,
) {
  return {
    id,
    kind,
    level,
    score: rounded(score),
    tokens,
    occurrences: copies.map((copy, index) => ({ ...location(copy, display), renames: variances[index].renames })),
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

export function gapsJson({ skipped, unread }: Gaps, display: Display) {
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
  return `${inert(JSON.stringify(value))}\n`;
}
