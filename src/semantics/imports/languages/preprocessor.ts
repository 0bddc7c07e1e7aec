import type { TextRange } from '../../../syntax/flat-tree';

/** `#ifndef X` with its `#define X`, at the top of a header. */
export const INCLUDE_GUARD = String.raw`\s*#[ \t]*(?:ifndef[ \t]+|if[ \t]*![ \t]*defined[ \t(]*)(\w+)\)?\s*#[ \t]*define[ \t]+\1\b.*`;

/** From each `#if` to its `#endif`, but for an include guard's. */
export function conditionalRanges(code: string): TextRange[] {
  const guardEnd = new RegExp(`^${INCLUDE_GUARD}`).exec(code)?.[0].length ?? 0;
  const [ranges, open]: TextRange[][] = [[], []];
  for (const { 1: word, index } of code.matchAll(/^[ \t]*#[ \t]*(if|endif)/gm)) {
    if (word === 'if') open.push({ start: index, end: code.length });
    const closed = word === 'endif' ? open.pop() : undefined;
    if (closed && closed.start >= guardEnd) ranges.push({ ...closed, end: index });
  }
  return ranges;
}
