/** From offers to the protocol's summaries, and to diagnostics. */
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { functionNameAt } from '../../code/function-names';
import { type Range, Span } from '../../code/span';
import { usesOf } from '../../code/words';
import { describeOffer, shortCall } from '../../reports/reuse';
import { count } from '../../reports/wording';
import { type Offer, type Reused, type ReusedFunction, reuseIdOf } from '../../reuse/offer';
import { firstLineOf, MOST_LINKS, SEVERITIES } from '../diagnostics';
import type { EditorOptions } from '../settings';
import { locationOf } from '../uris';
import type { ReusedSummary } from './protocol';

const MOST_PLACES = 100;

export function summarizeReused(reused: Reused): ReusedSummary {
  const { name, span, offers } = reused;
  return {
    id: reuseIdOf(reused),
    name,
    place: locationOf(span),
    total: offers.length,
    places: offers.slice(0, MOST_PLACES).map((offer) => ({
      ...locationOf(offer.span),
      call: shortCall(offer),
      isHint: offer.level !== 'warning',
      within: functionNameAt(offer.span),
      caution: offer.caution,
    })),
  };
}

export function offerDiagnostic(offer: Offer, { underline, severity }: EditorOptions): Diagnostic {
  return {
    range: underline === 'copy' ? offer.span.range : firstLineOf(offer.span),
    severity: SEVERITIES[offer.level === 'warning' ? severity : 'hint'],
    source: 'paramatch',
    code: 'reuse',
    message: describeOffer(offer),
    relatedInformation: [
      { location: locationOf(offer.function.span), message: `${offer.function.name} is defined here` },
    ],
  };
}

/** On the name of a function that the user has just written or extracted. */
export function copiesDiagnostic(reused: Reused): Diagnostic {
  return {
    range: nameRangeOf(reused),
    severity: DiagnosticSeverity.Information,
    source: 'paramatch',
    code: 'reuse',
    message: `${count(reused.offers.length, 'other place', 'other places')} could call \`${reused.name}\``,
    relatedInformation: reused.offers
      .slice(0, MOST_LINKS)
      .map((offer) => ({ location: locationOf(offer.span), message: describeOffer(offer) })),
  };
}

/** A function literal has its name before it. */
function nameRangeOf({ span, name }: ReusedFunction): Range {
  const { file, start, end } = span;
  const position = usesOf(new Span(file, Math.max(0, start - 2), end), name.replace(/.*\./, '')).at(0);
  return position === undefined ? firstLineOf(span) : new Span(file, position, position + 1).range;
}
