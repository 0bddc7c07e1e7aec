import { Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, languages, Location, Uri } from 'vscode';
import { groupBy } from '../base/collections';
import { cellOf } from '../code/cells';
import { fileUri } from './cells';
import type { ExtensionHost } from './host';
import { isPattern, type MatchList, type MatchRow, nameOfQuery, type Search } from './match-list';
import { toRange } from './places';

const TITLES = { whole: 'Match', expression: 'Match', body: 'Match', near: 'Near match', partial: 'Partial match' };

/** Mirrors the matches in the Problems panel. */
export function registerMatchDiagnostics(host: ExtensionHost, list: MatchList): void {
  const collection = host.own(languages.createDiagnosticCollection('paramatch.matches'));
  list.onDidChange(() => {
    const { search, matches } = list;
    collection.clear();
    if (!search) return;
    const byFile = [...groupBy(matches, (match) => fileUri(match.uri).toString())];
    collection.set(byFile.map(([uri, own]) => [Uri.parse(uri), own.map((match) => diagnosticOf(match, search))]));
  });
}

function diagnosticOf({ uri, range, kind, extent, renaming, isEdited }: MatchRow, { query }: Search): Diagnostic {
  const details = [
    extent,
    renaming && `${kind === 'expression' || kind === 'body' || isPattern(query) ? 'with' : 'renamed'} ${renaming}`,
    isEdited && 'edited since',
  ].filter(Boolean);
  const message = [`${TITLES[kind]} of ${nameOfQuery(query)}`, ...details].join(', ');
  const cell = cellOf(Uri.parse(uri).path)?.cell;
  const diagnostic = new Diagnostic(
    toRange(range),
    cell ? `Cell ${cell}: ${message}` : message,
    DiagnosticSeverity.Information,
  );
  if ('uri' in query) {
    const origin = new Location(fileUri(query.uri), toRange(query.range));
    diagnostic.relatedInformation = [new DiagnosticRelatedInformation(origin, 'What you searched for')];
  }
  return Object.assign(diagnostic, { source: 'paramatch', code: 'match' });
}
