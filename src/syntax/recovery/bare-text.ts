/** Takes the comments and literals out of a text that did not parse, so that its lines and brackets can be read. */
import type { TextRange } from '../flat-tree';
import type { Language } from '../language';
import { Role } from '../roles';
import { indentAt, isFirstOnLine } from './lines';
import type { Reading } from './reading';

const LITERAL = Role.strings | Role.patterns | Role.prose | Role.unparsed;
/** In characters. */
const SMALLEST_BLOCK = 100;
const FILLER = { comment: ' ', literal: '0' };

/** A quote after a word or `&` is an apostrophe or a lifetime. */
const QUOTED = String.raw`"(?:\\.|[^"\\\n]){0,2000}"|(?<![\w&<])'(?:\\.|[^'\\\n]){0,2000}'`;
const AFTER_STRING = /[ \t]*(?:[)\]},;]|\r?\n|$)/y;
const WORD = /[\w$"'`]/;
const OPENING_QUOTE = /[=(] ?["'`]$/;

/**
 * The same length as the text. What is taken out loses its line breaks too, so a line never starts inside it.
 * The parse says where those things are, and where it gave up, a regular expression does.
 */
export function bareText(reading: Reading, text: string, language: Language): string {
  const comments = reading.tree.comments.map((range) => ({ ...range, filler: FILLER.comment }));
  const literals = literalsIn(reading, text).map((range) => ({ ...range, filler: FILLER.literal }));
  let bare = '';
  for (const { start, end, filler } of [...comments, ...literals].sort((a, b) => a.start - b.start)) {
    if (start < bare.length) continue;
    const length = text.slice(start, end).trimEnd().length;
    bare += text.slice(bare.length, start) + filler.repeat(length);
  }
  return (bare + text.slice(bare.length)).replace(
    new RegExp(`(${QUOTED})|${commentPattern(text, language)}`, 'g'),
    (match, quoted?: string) => (quoted ? FILLER.literal : FILLER.comment).repeat(match.length),
  );
}

function commentPattern(text: string, { commentTemplate = '' }: Language): string {
  if (!commentTemplate.startsWith('/')) return String.raw`(?<!\S)${commentTemplate.split(' ')[0]}.*`;
  // Every `/*` without an end would be a search to the end of the text.
  return text.lastIndexOf('*/') > text.lastIndexOf('/*') ? String.raw`//.*|/\*[^]*?\*/` : '//.*';
}

function literalsIn(reading: Reading, text: string): TextRange[] {
  const { tree } = reading;
  const literals = [];
  for (let node = 1; node < tree.count; node++) {
    if (!(tree.roles[node] & LITERAL) && !isSoundBlock(reading, text, node)) continue;
    const range = tree.rangeOf(node);
    if (tree.roles[node] & Role.strings && !isTrueString(reading, text, range)) continue;
    // A heredoc belongs to the line before it.
    if (
      tree.roles[node] & Role.strings &&
      text[range.start - 1] === '\n' &&
      text.slice(range.start, range.end).endsWith('\n')
    )
      range.start--;
    literals.push(range);
    node = tree.nexts[node] - 1;
  }
  return literals;
}

/** A statement without a fault that ends under its own start needs no second look, and is as good as one word. */
function isSoundBlock(reading: Reading, text: string, node: number): boolean {
  const { roles, starts, ends } = reading.tree;
  if (!(roles[node] & Role.statements) || ends[node] - starts[node] < SMALLEST_BLOCK) return false;
  const range = { start: starts[node], end: ends[node] };
  // Braces alone may be the body of the line above.
  if (text[range.start] === '{') return false;
  if (reading.faultsIn(range) > 0 || !isFirstOnLine(text, range.start) || text[range.end - 1] === '\n') return false;
  return indentAt(text, range.start) === indentAt(text, range.end - 1);
}

/** After a quote that is never closed, the parser takes the code up to the next quote for a string. */
function isTrueString(reading: Reading, text: string, range: TextRange): boolean {
  if (reading.faultsIn({ start: range.start + 1, end: range.end }) > 0) return false;
  const source = text.slice(range.start, range.end);
  if (!source.includes('\n')) return true;
  if (source.endsWith('\n') || range.end > text.length) return range.end < text.length;
  AFTER_STRING.lastIndex = range.end;
  if (AFTER_STRING.test(text)) return true;
  const restOfLine = { start: range.end, end: text.indexOf('\n', range.end) };
  return !WORD.test(text[range.end]) && !OPENING_QUOTE.test(source.slice(-3)) && reading.faultsIn(restOfLine) === 0;
}
