import type { TextRange } from '../../syntax/flat-tree';

export const C_COMMENTS = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))`;
export const QUOTED = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
export const NAME = String.raw`[\p{ID_Continue}$]+`;

/** Multiline, with the offsets of groups. */
export function pattern(source: string): RegExp {
  return new RegExp(source, 'gmud');
}

export function opaquePattern(comments: string, ...literals: string[]): RegExp {
  return new RegExp(`(${comments})|${literals.join('|')}`, 'gm');
}

/** A named group that took no part in the match is missing. */
export function groupsOf(match: RegExpExecArray): Partial<Record<string, string>> {
  return match.groups ?? {};
}

/** The range of a named group, or an empty one at the match's end. */
export function groupRange(match: RegExpExecArray, group: string): TextRange {
  const limit = match.index + match[0].length;
  const [start, end] = match.indices?.groups?.[group] ?? [limit, limit];
  return { start, end };
}

/** A text, and beside it its code alone: comments are blank there, and a literal keeps only its first and last character. */
export class MaskedText {
  readonly code: string;
  private pairs: TextRange[] | undefined;

  constructor(
    readonly text: string,
    opaque: RegExp,
  ) {
    this.code = text.replace(opaque, (match, comment?: string) =>
      comment ? match.replace(/[^\r\n]/g, ' ') : match[0] + '_'.repeat(match.length - 2) + match.slice(-1),
    );
  }

  textOf({ start, end }: TextRange): string {
    return this.text.slice(start, end);
  }

  codeOf({ start, end }: TextRange): string {
    return this.code.slice(start, end);
  }

  /** Without the blank space and comments at its ends. */
  trimmed(range: TextRange): TextRange {
    const code = this.codeOf(range);
    const start = range.end - code.trimStart().length;
    return { start, end: start + code.trim().length };
  }

  /** The parts of a range between its own commas. */
  itemsIn({ start, end }: TextRange): TextRange[] {
    const items = [];
    for (let [offset, depth] = [start, 0]; offset <= end; offset++) {
      const character = offset === end ? ',' : this.code[offset];
      if ('([{'.includes(character)) depth++;
      else if (')]}'.includes(character)) depth--;
      else if (character === ',' && depth === 0) {
        items.push(this.trimmed({ start, end: offset }));
        start = offset + 1;
      }
    }
    return items.filter((item) => item.end > item.start);
  }

  /** The insides of the braces around an offset, outermost first. */
  bracesAround(offset: number): TextRange[] {
    this.pairs ??= bracePairs(this.code);
    return this.pairs.filter(({ start, end }) => start <= offset && offset <= end);
  }
}

function bracePairs(code: string): TextRange[] {
  const [pairs, open]: TextRange[][] = [[], []];
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
    const closed = brace === '}' ? open.pop() : undefined;
    if (closed) closed.end = index;
    if (brace !== '{') continue;
    const pair = { start: index + 1, end: code.length };
    pairs.push(pair);
    open.push(pair);
  }
  return pairs;
}
