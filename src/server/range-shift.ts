import type { Position, Range } from 'vscode-languageserver';
import { comparePositions } from './ranges';

export interface ContentChange {
  range: Range;
  text: string;
}

/** Where a range is after a change, and whether its own text was touched. Typing at either end stays outside it. */
export function shiftRange(range: Range, change: ContentChange): { range: Range; isEdited: boolean } {
  const { start, end } = change.range;
  if (comparePositions(start, range.end) >= 0) return { range, isEdited: false };

  const lines = change.text.split(/\r\n?|\n/);
  const lastLength = lines[lines.length - 1].length;
  const newEnd = {
    line: start.line + lines.length - 1,
    character: (lines.length > 1 ? 0 : start.character) + lastLength,
  };
  const afterChange = ({ line, character }: Position) => ({
    line: line + newEnd.line - end.line,
    character: line === end.line ? character + newEnd.character - end.character : character,
  });
  if (comparePositions(end, range.start) <= 0) {
    return { range: { start: afterChange(range.start), end: afterChange(range.end) }, isEdited: false };
  }
  const shifted = {
    start: comparePositions(range.start, start) <= 0 ? range.start : newEnd,
    end: comparePositions(end, range.end) <= 0 ? afterChange(range.end) : start,
  };
  return { range: comparePositions(shifted.start, shifted.end) <= 0 ? shifted : { start, end: start }, isEdited: true };
}
