/** Whether a run of whole units is worth a warning. What is filler has been settled by syntax/filler.ts. */
import { firstWhere } from '../pstring/arrays';
import type { GroupOptions } from './options';
import type { Span } from './span';
import { lastUnitWithin, spanFrom, type Start } from './units';

/** Tokens that are not filler, as a share of `minTokens`. Signatures take up the rest of a small function. */
const SUBSTANCE_WITH_BRANCHES = 0.6;
/** Code that decides nothing, such as a row of calls, matches by chance far more often. */
const SUBSTANCE_WITHOUT_BRANCHES = 1;

export function isWorthWarning(starts: readonly Start[], length: number, options: GroupOptions): boolean {
  return (
    length >= options.minTokens &&
    starts.some((start) => hasSubstance(start, length, options) && hasLines(spanFrom(start, length), options.minLines))
  );
}

function hasSubstance(start: Start, length: number, { minTokens }: GroupOptions): boolean {
  const { substance, branches } = start.file.syntax.units;
  const end = lastUnitWithin(start, length) + 1;
  const share = branches[end] === branches[start.unit] ? SUBSTANCE_WITHOUT_BRANCHES : SUBSTANCE_WITH_BRANCHES;
  return ((substance[end] - substance[start.unit]) | 0) >= share * minTokens;
}

/** Counts only lines on which a token starts. */
function hasLines({ file: { syntax }, start, end }: Span, wanted: number): boolean {
  let lines = 0;
  for (let position = start; position < end && lines < wanted; lines++) {
    const { line } = syntax.pointAt(syntax.startOf(position));
    const nextLine = syntax.offsetAt({ line: line + 1, character: 0 });
    position = firstWhere(position + 1, end, (other) => syntax.startOf(other) >= nextLine);
    while (position < end && syntax.isImplied(position)) position++;
  }
  return lines >= wanted;
}
