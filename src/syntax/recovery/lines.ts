/** The lines of code in a text, with their brackets paired. Where brackets do not balance, indentation decides. */
import type { Stretch } from './reading';

const TAB_WIDTH = 8;
const CONFLICT_MARKER = /^(?:<{7}|\|{7}|={7}|>{7})(?: |\r?$)/;
const BRACKET = /[()[\]{}]|^@(?:implementation|interface|end)\b/g;
const OPENER_OF: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '@end': '@' };
/** How many unclosed brackets a closing one may pass over. */
const MOST_UNCLOSED = 16;

export interface Line extends Stretch {
  /** With the comments and blank lines before it, and its line break. These ranges tile the text. */
  from: number;
  to: number;
  followsGap: boolean;
  indent: number;
  /** Without comments, literals and margins. */
  code: string;
  /** An aside is a line such as `#ifdef`. Neither it nor one of git's conflict markers is part of the code around it. */
  kind: 'code' | 'aside' | 'marker';
  /** The innermost bracket that is open before it, and after it. */
  inside?: Bracket;
  leavesOpen?: Bracket;
  /** The outermost bracket of an earlier line that it closes. */
  closes?: Bracket;
}

export interface Bracket {
  sign: string;
  line: Line;
  /** That of the statement in which it opens. */
  indent: number;
  outer?: Bracket;
  closedBy?: Line;
}

export function linesOf(text: string, bare: string, aside?: RegExp): Line[] {
  const lines: Line[] = [];
  for (const match of bare.matchAll(/\S(?:[^\n]*\S)?/g)) {
    const [code, start] = [match[0], match.index];
    const end = start + code.length;
    const previous = lines.at(-1);
    if (previous) previous.nextCode = start;
    const indent = indentAt(text, start);
    const kind = indent === 0 && CONFLICT_MARKER.test(code) ? 'marker' : aside?.test(code) ? 'aside' : 'code';
    const to = bare.indexOf('\n', end) + 1 || bare.length;
    const from = previous?.to ?? 0;
    const followsGap = bare.lastIndexOf('\n', start) >= from;
    lines.push({ from, to, followsGap, start, end, nextCode: Infinity, indent, code, kind });
  }
  pairBrackets(lines.filter((line) => line.kind === 'code'));
  return lines;
}

/** The indentation of the line on which an offset lies. */
export function indentAt(text: string, offset: number): number {
  let indent = 0;
  for (let at = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0; text[at] === ' ' || text[at] === '\t'; at++) {
    indent += text[at] === ' ' ? 1 : TAB_WIDTH - (indent % TAB_WIDTH);
  }
  return indent;
}

export function isFirstOnLine(text: string, offset: number): boolean {
  while (text[offset - 1] === ' ' || text[offset - 1] === '\t') offset--;
  return offset === 0 || text[offset - 1] === '\n';
}

function pairBrackets(lines: Line[]): void {
  const count = (sign: string) => lines.reduce((sum, { code }) => sum + code.split(sign).length - 1, 0);
  let surplus = count('}') - count('{');
  let open: Bracket | undefined;
  let [statementIndent, isUnfinished] = [0, false];
  for (const line of lines) {
    line.inside = open;
    statementIndent = isUnfinished ? Math.min(statementIndent, line.indent) : line.indent;
    isUnfinished = !/[{};:]$/.test(line.code);
    for (const { 0: sign, index } of line.code.matchAll(BRACKET)) {
      const wanted = OPENER_OF[sign];
      if (!wanted) {
        open = { sign: sign[0], line, indent: line.closes?.indent ?? statementIndent, outer: open };
        continue;
      }
      const opener = openerOf(wanted, open, index === 0 ? line.indent : undefined);
      const isStray = !opener || (sign === '}' && index === 0 && surplus > 0 && opener.line.indent < line.indent);
      if (isStray && sign === '}') surplus--;
      if (!opener || isStray) continue;
      opener.closedBy = line;
      if (opener.line !== line) line.closes = opener;
      open = opener.outer;
    }
    line.leavesOpen = open?.line === line ? open : undefined;
  }
}

/** The nearest opener of its kind, unless the closer starts a line and an outer one lines up with it. */
function openerOf(sign: string, open: Bracket | undefined, indent: number | undefined): Bracket | undefined {
  let nearest: Bracket | undefined;
  for (let bracket = open, passed = 0; bracket && passed <= MOST_UNCLOSED; bracket = bracket.outer, passed++) {
    if (bracket.sign === sign) {
      if (indent === undefined || bracket.indent === indent || bracket.line.indent === indent) return bracket;
      nearest ??= bracket;
      if (bracket.indent < indent) break;
    } else if (bracket.sign === '{' && sign !== '@' && (nearest || indent === undefined || bracket.indent <= indent))
      break;
  }
  return nearest;
}
