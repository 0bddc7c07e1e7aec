/** The lines of a text, and how they are indented. */

const USUAL_STEP = '    ';
const WIDTHS = [80, 100, 120];

export function stepOfFile(text: string): string {
  return firstStepOf(text) ?? USUAL_STEP;
}

/** That of a block comes before that of a continued line or a comment, which may be of any width. */
export function firstStepOf(text: string): string | undefined {
  return (/^([ \t]*)\S.*[{:]\r?\n\1(\t| +)[^\s*]/m.exec(text) ?? /^()(\t| +)[^\s*]/m.exec(text))?.[2];
}

/** The blank space that opens the line on which an offset lies. */
export function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}

export function lineStartAt(text: string, offset: number): number {
  while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  return offset;
}

export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && text[offset] !== '\n' && text[offset] !== '\r') offset++;
  return offset;
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartAt(text, offset), offset).trim() === '';
}

/** The usual width that nearly all of a file's lines fit in. */
export function widthOfFile(text: string): number {
  const lengths = text.split('\n').map((line) => line.trimEnd().length);
  return WIDTHS.find((width) => lengths.filter((length) => length > width).length <= lengths.length / 100) ?? 120;
}
