/** A plan, for a terminal and as JSON. The JSON's names are public: add to them, never change them. */
import { groupBy } from '../base/collections';
import { fileOf } from '../code/cells';
import { choicesOf } from '../edits/bundles';
import { comparePlaces, type Edit, isSafe, leftAloneBy, type Place, type Plan, rangeOf } from '../edits/plan';
import type { CheckFailure } from '../operations/writing/check-command';
import type { SettledEdit } from '../operations/writing/settling';
import type { Skipped } from '../workspace/workspace';
import { location, skippedJson, stringify } from './json';
import { paragraphs, skippedLines, type TextStyle } from './text';
import { unifiedDiff } from './unified-diff';
import { inert, inertLine } from './escaping';
import { count, formatNumber } from './wording';

type Display = TextStyle['display'];

/** From each end of what a check printed. */
const SHOWN_LINES = 15;

export function planJson(
  { edits, declined, refusal, remark }: Plan,
  skipped: readonly Skipped[],
  display: Display,
): string {
  return stringify({
    version: 1,
    edits: edits.toSorted(comparePlaces).map((edit) => editJson(edit, display)),
    declined: declined.toSorted(comparePlaces).map((place) => ({ ...placeJson(place, display), reason: place.reason })),
    refusal,
    remark,
    skipped: skippedJson(skipped, display),
  });
}

export function editJson(edit: SettledEdit, display: Display) {
  const { text, caution = edit.overruled, isTypeDoubt, within, file, isWritten, checkFailure } = edit;
  return {
    ...placeJson(edit, display),
    text,
    caution,
    typeDoubt: isTypeDoubt === true || undefined,
    function: within,
    createsFile: file.isNew,
    written: isWritten,
    check: checkFailure,
  };
}

function placeJson(place: Place, display: Display) {
  return location({ path: place.file.path, range: rangeOf(place) }, display);
}

/** The diff of the edits that have no caution, then each place that is left alone, and each file not read. */
export function planText(plan: Plan, skipped: readonly Skipped[], isWritten: boolean, style: TextStyle): string {
  const safe = plan.edits.filter(isSafe);
  const leftAlone = leftAloneBy(plan);
  const rows = leftAloneBy({ ...plan, edits: plan.edits.filter((edit: SettledEdit) => !edit.checkFailure) }).map(
    (place) => placeRow(place, place.reason, style),
  );
  const files = count(new Set(safe.map((edit) => fileOf(edit.file.path))).size, 'file');
  const done = safe.length === 0 ? 'No edits' : `${isWritten ? 'Wrote ' : ''}${count(safe.length, 'edit')} in ${files}`;
  const rest = leftAlone.length > 0 ? `; ${formatNumber(leftAlone.length)} left alone` : '';
  const hint = isWritten || safe.length === 0 ? '' : ` --write applies ${safe.length === 1 ? 'it' : 'them'}.`;
  const outcome = `${done}${rest}.${hint}${describeDoubts(plan.edits)}`;
  const summary = plan.refusal === undefined ? outcome : inert(plan.refusal).replace(/\.?$/, '.');
  return paragraphs([
    diffLines(safe, style),
    rows.length > 0 ? ['Left alone', ...rows] : [],
    ...settledParagraphs(plan.edits, style),
    skippedLines(skipped, style),
    plan.remark === undefined ? [] : [style.colors.yellow(inert(plan.remark))],
    [style.colors.bold(summary)],
  ]);
}

export function diffLines(edits: readonly Edit[], { colors, display }: TextStyle): string[] {
  const paints: Partial<Record<string, (text: string) => string>> = {
    '+': colors.green,
    '-': colors.red,
    '@': colors.cyan,
  };
  return unifiedDiff(edits, display).map((line) => paints[line[0]]?.(line) ?? line);
}

/** After a write: the cautions that were overruled, and the places that were put back, with what the check printed. */
export function settledParagraphs(edits: Iterable<SettledEdit>, style: TextStyle): string[][] {
  const places = [...new Set(edits)].filter(({ follows }) => !follows).sort(comparePlaces);
  const overruled = places.flatMap((edit) => (edit.overruled ? placeRow(edit, edit.overruled, style) : []));
  const failures = groupBy(places, ({ checkFailure }) => checkFailure && JSON.stringify(checkFailure));
  return [
    overruled.length > 0 ? ['Written in spite of a caution', ...overruled] : [],
    ...Array.from(failures.values(), (failed) => {
      const { checkFailure } = failed[0];
      if (!checkFailure) return [];
      const output = outputLines(checkFailure).map((line) => style.colors.dim(`    ${line}`));
      const rows = failed.map((edit) => placeRow(edit, '', style));
      return [`Put back, since the check failed (${checkFailure.status})`, ...rows, ...output];
    }),
  ];
}

/** A sentence for the summary, after a space, if a compiler could settle some cautions. */
export function describeDoubts(edits: Iterable<Edit>): string {
  const doubts = choicesOf([...new Set(edits)].filter((edit) => !isSafe(edit))).filter((choice) =>
    choice.every(({ isTypeDoubt }) => isTypeDoubt),
  );
  return doubts.length === 0 ? '' : ` --check COMMAND tries ${formatNumber(doubts.length)} with a doubt about types.`;
}

export function outputLines({ output }: CheckFailure): string[] {
  const lines = output === '' ? [] : output.split('\n').map(inertLine);
  const hidden = lines.length - 2 * SHOWN_LINES;
  return hidden > 1 ? lines.toSpliced(SHOWN_LINES, hidden, `… ${count(hidden, 'more line')} …`) : lines;
}

function placeRow(place: Place & Pick<Edit, 'within'>, note: string, { colors, display }: TextStyle): string {
  const { line, character } = rangeOf(place).start;
  const link = colors.cyan(`${inert(display(place.file.path))}:${line + 1}:${character + 1}`);
  const within = place.within === undefined ? '' : colors.dim(` in ${inert(place.within)}`);
  return `  ${link}${within}${note && `  ${colors.yellow(inert(note))}`}`;
}
