/** The rules of release 0.1.0, for the baselines that it wrote. Nothing in this folder may change. */
import { nestingOf } from '../../code/nesting';
import type { Span } from '../../code/span';
import { type Start, startAt } from '../../code/units';
import { DEFAULT_FLOORS, type GroupOptions } from '../options';
import { isSubstantial } from './substance';
import { isWorthWarning } from './worth';

/** A floor that is at today's default was left out, and so was at the default of that release. */
export function firstReleaseOptions(options: GroupOptions): GroupOptions {
  const minTokens = options.minTokens === DEFAULT_FLOORS.minTokens ? 50 : options.minTokens;
  return { ...options, minTokens, minLines: options.minLines === DEFAULT_FLOORS.minLines ? 5 : options.minLines };
}

/** The copies must p-match, and be runs of statements. */
export function wouldHaveWarned(copies: readonly Span[], options: GroupOptions): boolean {
  return copies.length > 1 && isWorthWarning(copies.flatMap(startOf), copies[0].tokens, options);
}

export function wouldHaveCheckedForSlips(copies: readonly Span[], options: GroupOptions): boolean {
  return copies.flatMap(startOf).some((start) => isSubstantial(start, copies[0].tokens, options));
}

function startOf(span: Span): Start[] {
  const run = nestingOf(span.file.syntax).runOf(span);
  return run ? [startAt(span.file, run.first)] : [];
}
