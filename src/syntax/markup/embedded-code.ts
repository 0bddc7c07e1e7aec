/** Finds the code in a template, and splits it into expressions and the template's own words between them. */
import type { TextRange } from '../flat-tree';
import { type MarkupNode, markupNode, type MarkupRules } from './markup-node';

const NOT_MARKUP = String.raw`<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:</\1|$)`;
const BRACKET_OR_QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[()[\]{}]/g;
/** In characters. A bracket that is never closed must not cost a search to the end of the text. */
const LONGEST_CODE = 4000;

/** The interpolations and block tags, in order. */
export function findEmbedded(text: string, { interpolations, signs = '$^.' }: MarkupRules): TextRange[] {
  const found: TextRange[] = [];
  const finder = new RegExp(`${NOT_MARKUP}|(?<code>${interpolations})|(?<sign>${signs})`, 'gi');
  for (let match; (match = finder.exec(text));) {
    if (!match.groups?.code && !match.groups?.sign) continue;
    const end = match.groups.code ? closingOf(text, match.index) : finder.lastIndex;
    if (end === undefined) continue;
    found.push({ start: match.index, end });
    finder.lastIndex = end;
  }
  return found;
}

/** Just past the bracket that closes the first one from `start` on. */
function closingOf(text: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start, start + LONGEST_CODE).matchAll(BRACKET_OR_QUOTED)) {
    if (token.length === 1) depth += '([{'.includes(token) ? 1 : -1;
    if (depth === 0 && token.length === 1) return start + index + 1;
  }
  return undefined;
}

export function isSelfContained(code: string): boolean {
  return closingOf(`(${code})`, 0) === code.length + 2 && !/["'`]|\/[*/]/.test(code.replace(BRACKET_OR_QUOTED, ''));
}

export function trimmedNode(kind: MarkupNode['kind'], text: string, start: number, end: number): MarkupNode[] {
  const source = text.slice(start, end);
  const first = end - source.trimStart().length;
  return first < end ? [markupNode(kind, first, start + source.trimEnd().length)] : [];
}

export class CodeSplitter {
  private readonly pieces: RegExp;

  constructor(
    private readonly text: string,
    { separators }: MarkupRules,
  ) {
    this.pieces = new RegExp(`${BRACKET_OR_QUOTED.source}|(?<separator>${separators})`, 'g');
  }

  /** `item of items; let i = index` has three expressions. */
  split({ start, end }: TextRange): MarkupNode[] {
    const { text } = this;
    const nodes: MarkupNode[] = [];
    let [from, depth] = [start, 0];
    for (const { 0: piece, index, groups } of text.slice(start, end).matchAll(this.pieces)) {
      if (groups?.separator === undefined) depth += piece.length > 1 ? 0 : '([{'.includes(piece) ? 1 : -1;
      else if (depth === 0) {
        nodes.push(...trimmedNode('code', text, from, start + index));
        from = start + index + piece.length;
        nodes.push(...trimmedNode('word', text, start + index, from));
      }
    }
    return [...nodes, ...trimmedNode('code', text, from, end)];
  }

  /** `{{ a }}`, `{#each a as b}`, `{% if a %}` or `@if (a)`, with its delimiters as words. */
  tag({ start, end }: TextRange): MarkupNode {
    const { text } = this;
    const source = text.slice(start, end);
    const head = /^(?:\{%-?\s*\w+|\{\{-?|\{[#:/@]\w+(?: if\b)?|@\w+(?: if\b)?\s*\(?|[{}])/.exec(source)?.[0] ?? '';
    const tail = (head.startsWith('{{') ? /-?\}\}$/ : /(?:-?%)?[})]$/).exec(source.slice(head.length))?.[0] ?? '';
    const words = Array.from(head.matchAll(/[^\s(]+|\(/g), ({ 0: word, index }) =>
      markupNode('word', start + index, start + index + word.length),
    );
    const inside = this.split({ start: start + head.length, end: end - tail.length });
    return markupNode('group', start, end, [...words, ...inside, ...trimmedNode('word', text, end - tail.length, end)]);
  }
}
