import type { Location } from 'vscode-languageserver';
import { withRenamingUndone } from '../align/renaming-undone';
import { type Excerpt, lineEndOf, marginOf, sourceOf } from '../code/excerpt';
import { quotedDifferences } from '../reports/quoted-differences';
import { findingsOf, pairOf } from './diagnostics';
import { Excerpts, matchedReading } from './excerpts';
import { compareWithPattern } from './patterns';
import type { Comparison, CopyPair } from './protocol';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf } from './uris';

export function registerComparing(session: Session): void {
  session.handle('compare', (pair) => compare(session, pair));
  session.handle('pair', (location) => pairAt(session, location));
}

async function compare({ workspace }: Session, pair: CopyPair): Promise<Comparison> {
  if ('code' in pair.original && pair.original.isPattern)
    return compareWithPattern(workspace, pair.original, pair.copy);
  const excerpts = new Excerpts(workspace);
  const [readings, place] = [await excerpts.readings(pair.original), await excerpts.at(pair.copy)];
  const { query, match } = matchedReading(readings, place) ?? { query: readings[0], match: place };
  const written = quotedDifferences(query, match).filter(({ to }) => to.tokens > 0 && to.startOffset < to.endOffset);
  return {
    range: match.span.range,
    firstLine: 'uri' in pair.original ? query.span.range.start.line : 0,
    isOtherDialect: query.span.file.language !== match.span.file.language && !!match.span.file.language.grammar,
    original: laidOutAs(match, query, sourceOf(query)),
    originalRenamed: laidOutAs(match, query, withRenamingUndone(match.span, query)),
    differing: written.map(({ to, kind, fromText }) => ({
      range: to.range,
      isRename: kind === 'name',
      was: fromText,
    })),
  };
}

/** The source of `original`, with the margin and the line ends of `copy`. */
function laidOutAs(copy: Excerpt, original: Excerpt, source: string): string {
  const [from, to] = [marginOf(original), marginOf(copy)];
  const moved = (line: string) => (line && line.startsWith(from) ? to + line.slice(from.length) : line);
  const [first, ...rest] = source.split(/\r\n?|\n/);
  return [first, ...rest.map(moved)].join(lineEndOf(copy.text));
}

/** The smallest copy there, whether or not it has a warning. */
function pairAt({ workspace }: Session, { uri, range }: Location): CopyPair | null {
  const path = pathOf(uri);
  const findings = workspace.groups
    .flatMap(findingsOf)
    .filter(({ copy }) => copy.path === path && touches(copy.range, range));
  const smallest = findings.sort((a, b) => a.copy.tokens - b.copy.tokens).at(0);
  return smallest ? pairOf(smallest) : null;
}
