import type { Location } from 'vscode-languageserver';
import { differences } from '../code/differences';
import { type Excerpt, marginOf, sourceOf, withRenamingUndone } from '../code/excerpt';
import { findingsOf, pairOf } from './diagnostics';
import { Excerpts, matchedReading } from './excerpts';
import type { Comparison, Pair } from './protocol';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf } from './uris';

export function registerComparing(session: Session): void {
  session.handle('compare', (pair) => compare(session, pair));
  session.handle('pair', (location) => pairAt(session, location));
}

async function compare({ workspace }: Session, pair: Pair): Promise<Comparison> {
  const excerpts = new Excerpts(workspace);
  const [readings, place] = [await excerpts.readings(pair.original), await excerpts.at(pair.copy)];
  const { query, match } = matchedReading(readings, place) ?? { query: readings[0], match: place };
  const differing = differences(query.span, match.span).map(({ toToken }) => toToken);
  return {
    original: withoutMargin(query, sourceOf(query)),
    copy: withoutMargin(match, sourceOf(match)),
    copyUnrenamed: withoutMargin(match, withRenamingUndone(query.span, match)),
    differing: differing.filter((token) => token.startOffset < token.endOffset).map((token) => token.range),
  };
}

function withoutMargin(excerpt: Excerpt, source: string): string {
  return `${source.replace(/\r\n?/g, '\n').replaceAll(`\n${marginOf(excerpt)}`, '\n')}\n`;
}

/** The smallest copy there, whether or not it has a warning. */
function pairAt({ workspace }: Session, { uri, range }: Location): Pair | null {
  const path = pathOf(uri);
  const findings = workspace.groups
    .flatMap(findingsOf)
    .filter(({ copy }) => copy.path === path && touches(copy.range, range));
  const smallest = findings.sort((a, b) => a.copy.tokens - b.copy.tokens).at(0);
  return smallest ? pairOf(smallest) : null;
}
