import { Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, languages, Location, Uri } from 'vscode';
import { cellOf } from '../code/cells';
import { groupBy } from '../base/collections';
import { fileUri } from './cells';
import type { Host } from './host';
import type { ListedMatch, MatchList, Search } from './match-list';
import { shortName, toRange } from './places';

const TITLES = { whole: 'Match', near: 'Near match', partial: 'Partial match' };

/** Mirrors the matches in the Problems panel. */
export function registerMatchDiagnostics(host: Host, list: MatchList): void {
  const collection = host.own(languages.createDiagnosticCollection('paramatch.matches'));
  list.onDidChange(() => {
    const { search, matches } = list;
    collection.clear();
    if (!search) return;
    const byFile = [...groupBy(matches, (match) => fileUri(match.uri).toString())];
    collection.set(byFile.map(([uri, own]) => [Uri.parse(uri), own.map((match) => diagnosticOf(match, search))]));
  });
}

function diagnosticOf({ uri, range, kind, extent, renaming, isEdited }: ListedMatch, { query }: Search): Diagnostic {
  const details = [extent, renaming && `renamed ${renaming}`, isEdited && 'edited since'].filter(Boolean);
  const message = [`${TITLES[kind]} of ${'uri' in query ? shortName(query) : 'your snippet'}`, ...details].join(', ');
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
