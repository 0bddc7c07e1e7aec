/** From the engine's missed changes to the protocol's, and from those to diagnostics. */
import { type Diagnostic, DiagnosticSeverity, type Location } from 'vscode-languageserver';
import type { MissedChange } from '../../changes/results';
import { functionNameAt } from '../../code/function-names';
import { Span } from '../../code/span';
import { enclosingFunction } from '../../code/structure';
import { describeCommit, describeMissed } from '../../reports/review';
import { formatNumber } from '../../reports/wording';
import type { MissedSummary, ReviewedCopy } from '../protocol';
import { locationOf } from '../uris';

export function summarizeMissed(change: MissedChange, mostCopies: number): MissedSummary {
  const { key, changed, copies, commit } = change;
  return {
    key,
    message: describeMissed(change),
    place: locationOf(changed),
    within: functionNameAt(changed),
    total: copies.length,
    commit: commit && { id: commit.id, description: describeCommit(commit) },
    copies: copies.slice(0, mostCopies).map(({ span, current, extent, isFolded }) => ({
      isFolded,
      place: locationOf(span),
      within: functionNameAt(span),
      pair: pairOf([current, changed], [extent, span]),
    })),
  };
}

/** Each side is a likeness and the change in it. A likeness that runs on into the next function is not what was asked. */
function pairOf(...sides: [likeness: Span, change: Span][]): ReviewedCopy['pair'] {
  const functions = sides.map(([, change]) => enclosingFunction(change));
  const areInFunctions = functions.every(({ file, tokens }) => tokens < file.codes.length);
  const [original, copy] = sides.map(([likeness], side) => {
    const { file, start, end } = functions[side];
    const inside = new Span(file, Math.max(start, likeness.start), Math.min(end, likeness.end));
    return locationOf(areInFunctions && inside.tokens > 0 ? inside : likeness);
  });
  return { original, copy };
}

export function locationsIn({ place, copies }: MissedSummary): Location[] {
  return [place, ...copies.flatMap((copy) => [copy.place, copy.pair.original, copy.pair.copy])];
}

export function diagnosticOf({ message, place, copies, total }: MissedSummary): Diagnostic {
  const unlisted = total - copies.length;
  return {
    range: place.range,
    severity: DiagnosticSeverity.Information,
    source: 'paramatch',
    code: 'missed',
    message,
    relatedInformation: copies.map(({ place: location, within }, index) => ({
      location,
      message:
        `${within ?? 'This copy'} still has the old code` +
        (unlisted > 0 && index === copies.length - 1 ? ` (${formatNumber(unlisted)} more are not listed here)` : ''),
    })),
  };
}
