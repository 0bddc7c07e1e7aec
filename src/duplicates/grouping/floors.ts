/** `minTokens` and `minLines` are applied last, so that raising one hides what is under it and changes nothing else. */
import { firstWhere } from '../../base/arrays';
import type { Span } from '../../code/span';
import { amended } from '../group';
import type { GroupOptions } from '../options';
import type { Group } from '../results';

/** A near group whose first copy is too short may have others that are not. */
export function aboveFloors(group: Group, { minTokens, minLines }: GroupOptions): Group | undefined {
  const copies = group.tokens >= minTokens ? group.copies : group.copies.filter((copy) => copy.tokens >= minTokens);
  if (copies.length < 2 || !copies.some((copy) => hasLines(copy, minLines))) return undefined;
  return copies === group.copies ? group : amended(group, { copies });
}

/** Counts only lines on which a token starts. */
export function hasLines({ file: { syntax }, start, end }: Span, wanted: number): boolean {
  let lines = 0;
  for (let position = start; position < end && lines < wanted; lines++) {
    const { line } = syntax.pointAt(syntax.startOf(position));
    const nextLine = syntax.offsetAt({ line: line + 1, character: 0 });
    position = firstWhere(position + 1, end, (other) => syntax.startOf(other) >= nextLine);
    while (position < end && syntax.isImplied(position)) position++;
  }
  return lines >= wanted;
}
