/** A plan, for a terminal and as JSON. The JSON's names are public: add to them, never change them. */
import { fileOf } from '../code/cells';
import { comparePlaces, type Edit, isSafe, leftAloneBy, type Place, type Plan, rangeOf } from '../edits/plan';
import type { Skipped } from '../workspace/workspace';
import { location, skippedJson, stringify } from './json';
import { paragraphs, skippedLines, type TextStyle } from './text';
import { unifiedDiff } from './unified-diff';
import { inert } from './escaping';
import { count, formatNumber } from './wording';

type Display = TextStyle['display'];

export function planJson({ edits, declined, refusal }: Plan, skipped: readonly Skipped[], display: Display): string {
  return stringify({
    version: 1,
    edits: edits.toSorted(comparePlaces).map((edit) => editJson(edit, display)),
    declined: declined.toSorted(comparePlaces).map((place) => ({ ...placeJson(place, display), reason: place.reason })),
    refusal,
    skipped: skippedJson(skipped, display),
  });
}

export function editJson(edit: Edit, display: Display) {
  const { text, caution, within, file } = edit;
  return { ...placeJson(edit, display), text, caution, function: within, createsFile: file.isNew };
}

function placeJson(place: Place, display: Display) {
  return location({ path: place.file.path, range: rangeOf(place) }, display);
}

/** The diff of the edits that have no caution, then each place that is left alone, and each file not read. */
export function planText(plan: Plan, skipped: readonly Skipped[], isWritten: boolean, style: TextStyle): string {
  const safe = plan.edits.filter(isSafe);
  const leftAlone = leftAloneLines(plan, style);
  const files = count(new Set(safe.map((edit) => fileOf(edit.file.path))).size, 'file');
  const done = safe.length === 0 ? 'No edits' : `${isWritten ? 'Wrote ' : ''}${count(safe.length, 'edit')} in ${files}`;
  const rest = leftAlone.length > 0 ? `; ${formatNumber(leftAlone.length)} left alone` : '';
  const hint = isWritten || safe.length === 0 ? '' : ` --write applies ${safe.length === 1 ? 'it' : 'them'}.`;
  const summary = plan.refusal === undefined ? `${done}${rest}.${hint}` : inert(plan.refusal).replace(/\.?$/, '.');
  return paragraphs([
    diffLines(safe, style),
    leftAlone.length > 0 ? ['Left alone', ...leftAlone] : [],
    skippedLines(skipped, style),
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

function leftAloneLines(plan: Plan, { colors, display }: TextStyle): string[] {
  return leftAloneBy(plan).map((place) => {
    const { line, character } = rangeOf(place).start;
    const link = colors.cyan(`${inert(display(place.file.path))}:${line + 1}:${character + 1}`);
    const within = place.within === undefined ? '' : colors.dim(` in ${inert(place.within)}`);
    return `  ${link}${within}  ${colors.yellow(inert(place.reason))}`;
  });
}
