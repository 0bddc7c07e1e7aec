const LONGEST = 40;

/** Code on one line, and short enough for a sentence. */
export function abridged(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  return line.length > LONGEST ? `${line.slice(0, LONGEST - 1)}…` : line;
}
