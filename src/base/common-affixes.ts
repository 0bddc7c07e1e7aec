/** The part of an edit that really changes something, which is what a reader wants to see of it. */
const PIECES = { words: /[\p{L}\p{N}_$]+|\r\n|[^]/gu, lines: /\r\n?|\n|[^\r\n]+/g };

/** How many characters the two texts share at their start and at their end, in whole words or lines. */
export function sharedEnds(old: string, text: string, unit: keyof typeof PIECES): { head: number; tail: number } {
  const [olds, news] = [old, text].map((each): string[] => each.match(PIECES[unit]) ?? []);
  let [first, last, head, tail] = [0, 0, 0, 0];
  const most = Math.min(olds.length, news.length);
  while (first < most && olds[first] === news[first]) head += olds[first++].length;
  while (first + last < most && olds.at(-1 - last) === news.at(-1 - last)) tail += olds[olds.length - ++last].length;
  return { head, tail };
}
