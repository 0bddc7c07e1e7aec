/** Code that spells out an existing function: its sentences, its JSON, and its lines for a terminal. */
import { functionNameAt } from '../code/function-names';
import { type Edit, isSafe } from '../edits/plan';
import { type Offer, type Reused, reuseIdOf } from '../reuse/offer';
import type { Skipped } from '../workspace/workspace';
import { inert, inertLine } from './escaping';
import { location, skippedJson, stringify } from './json';
import { describeDoubts, diffLines, editJson, settledParagraphs } from './plan';
import type { SarifFinding, SarifRule } from './sarif-log';
import { link, paragraphs, skippedLines, type TextStyle } from './text';
import { clip, count } from './wording';

const LONGEST_CALL = 100;

export interface ReuseReport {
  functions: readonly Reused[];
  /** By offer, what it needs if it is the only one taken. */
  edits: ReadonlyMap<Offer, readonly Edit[]>;
}

export const REUSE_RULE: SarifRule = {
  id: 'reuse',
  name: 'ExistingFunction',
  summary: 'New code spells out a function that the project has.',
  description: 'The code does what the body of an existing function does, with expressions for its parameters.',
  help: 'Call the function; paramatch reuse --write makes the edit. If the code is meant to stand alone, put a comment that says paramatch-ignore above it.',
};

/** The call on one line. */
export function shortCall({ call }: Pick<Offer, 'call'>): string {
  return clip(call.replace(/\s+/g, ' '), LONGEST_CALL);
}

/** ``This is `between(box.width * 2, 0, 100)` `` */
export function describeOffer(offer: Offer): string {
  const isPasted = offer.twin !== undefined && functionNameAt(offer.span) === offer.function.name;
  return isPasted ? `The project already has this \`${offer.function.name}\`` : `This is \`${shortCall(offer)}\``;
}

/** `3 places spell out 2 functions.` */
export function describeReuse(functions: readonly Reused[]): string {
  const places = functions.reduce((sum, { offers }) => sum + offers.length, 0);
  return `${count(places, 'place spells', 'places spell')} out ${count(functions.length, 'existing function')}.`;
}

/** Why the call is not written without a look, if it is not. */
export function obstacleToCall(offer: Offer, edits: readonly Edit[] = []): string | undefined {
  return edits.length > 0 ? edits.find((edit) => !edit.follows)?.caution : offer.caution;
}

export function reusedJson({ functions, edits }: ReuseReport, display: TextStyle['display']) {
  return functions.map((reused) => ({
    ...location(reused.span, display),
    name: reused.name,
    id: reuseIdOf(reused),
    places: reused.offers.map((offer) => ({
      ...location(offer.span, display),
      level: offer.level ?? 'hint',
      call: offer.call,
      edits: (edits.get(offer) ?? []).map((edit) => editJson(edit, display)),
      refusal: offer.changes.length === 0 ? offer.caution : undefined,
    })),
  }));
}

export function reuseJson(report: ReuseReport, skipped: readonly Skipped[], display: TextStyle['display']): string {
  return stringify({ version: 1, functions: reusedJson(report, display), skipped: skippedJson(skipped, display) });
}

export function reusedLines(reused: Reused, { edits }: Pick<ReuseReport, 'edits'>, style: TextStyle): string[] {
  const { bold, dim, yellow } = style.colors;
  const heading = `${inert(reused.name)} is spelled out in ${count(reused.offers.length, 'place')}`;
  return [
    `${bold(heading)}  ${link(reused.span, style)}  ${dim(inert(reuseIdOf(reused)))}`,
    ...reused.offers.map((offer) => {
      const obstacle = obstacleToCall(offer, edits.get(offer));
      const notes = [
        offer.level === 'hint' ? dim('hint') : '',
        obstacle === undefined ? '' : yellow(inertLine(obstacle)),
      ];
      return ['', link(offer.span, style), inertLine(shortCall(offer)), ...notes.filter(Boolean)].join('  ');
    }),
  ];
}

export interface ReuseOutcome {
  /** The whole plan's, as they were settled. */
  edits: readonly Edit[];
  skipped: readonly Skipped[];
  isWritten: boolean;
  /** What to say if nothing was found, or of what was left out. */
  note: string;
  showsDiff: boolean;
}

export function reuseText(
  report: ReuseReport,
  { edits, skipped, isWritten, note, showsDiff }: ReuseOutcome,
  style: TextStyle,
): string {
  const { functions } = report;
  const ready = edits.filter((edit) => isSafe(edit) && !edit.follows).length;
  const offer =
    ready === 0 ? '' : isWritten ? `Wrote ${count(ready, 'call')}.` : `--write makes ${count(ready, 'call')}.`;
  const summary = [functions.length > 0 ? describeReuse(functions) : '', offer, note].filter(Boolean).join(' ');
  return paragraphs([
    ...functions.map((each) => reusedLines(each, report, style)),
    showsDiff ? diffLines(edits.filter(isSafe), style) : [],
    ...settledParagraphs(edits, style),
    skippedLines(skipped, style),
    [style.colors.bold(inert(summary) + describeDoubts(edits))],
  ]);
}

export function reuseFindings(functions: readonly Reused[]): SarifFinding[] {
  return functions.flatMap((reused) =>
    reused.offers.map((offer) => ({
      rule: REUSE_RULE,
      level: 'warning',
      message: `${describeOffer(offer)}.`,
      place: offer.span,
      lead: 'See',
      related: [{ place: reused.span, label: reused.name }],
      fingerprints: { 'paramatchReuse/v1': `${reuseIdOf(reused)} ${shortCall(offer)}` },
    })),
  );
}
