/** The matches of a pattern, for a terminal and as JSON, and the words that the editor and the tools share. */
import type { Rename } from '../align/differences';
import { fileOf } from '../code/cells';
import { writtenText } from '../code/written';
import type { PatternMatch } from '../search/patterns/matcher';
import { isAnonymous } from '../search/patterns/pattern';
import { inert } from './escaping';
import { gapsJson, location, stringify } from './json';
import { link, paragraphs, skippedLines, type TextStyle } from './text';
import { type Gaps, unreadText } from './unread';
import { clip, count } from './wording';

const LONGEST_CAPTURE = 60;

export const PATTERN_HINT =
  'A snippet has no wildcards. To match any code, search for a pattern, with $X for an expression and $$$ for a list';

export interface PatternReport {
  matches: readonly PatternMatch[];
  /** The wildcards are the variables of some code, and have no dollar sign. */
  isLoosened?: boolean;
  textOf: (path: string) => string;
}

/** By the wildcards' names, in the order of the text. */
export function capturesOf({ captures }: PatternMatch, text: string): [name: string, code: string][] {
  return [...captures].filter(([name]) => !isAnonymous(name)).map(([name, [span]]) => [name, writtenText(span, text)]);
}

/** `$A → page.rows(), t → held`. What is as the query has it goes unsaid. */
export function describeCaptures(match: PatternMatch, text: string, isLoosened = false): string {
  const captures = capturesOf(match, text).map(([name, code]) => ({ from: isLoosened ? name : `$${name}`, to: code }));
  return [...captures, ...renamesOf(match)]
    .filter(({ from, to }) => from !== to && (!isLoosened || `$${from}` !== to))
    .map(({ from, to }) => `${from} → ${clip(to.replace(/\s+/g, ' '), LONGEST_CAPTURE) || 'nothing'}`)
    .join(', ');
}

function renamesOf({ span, locals }: PatternMatch): Rename[] {
  const all = Array.from(locals, ([from, position]) => ({ from, to: span.file.syntax.textOf(position) }));
  return all.filter(({ from, to }) => from !== to);
}

export function patternText(
  { matches, isLoosened, textOf }: PatternReport,
  { skipped, unread }: Gaps,
  style: TextStyle,
): string {
  const { bold, dim } = style.colors;
  const lines = matches.map((match) => {
    const { span } = match;
    const text = textOf(span.path);
    const [code] = text.slice(span.startOffset, Math.min(span.endOffset, span.startOffset + 200)).split(/[\r\n]/, 1);
    const extent = span.lines > 1 ? dim(` to ${span.range.end.line + 1}`) : '';
    const captures = inert(describeCaptures(match, text, isLoosened));
    return [link(span, style) + extent, inert(clip(code, 80)), captures && dim(captures)].filter(Boolean).join('  ');
  });
  const files = new Set(matches.map(({ span }) => fileOf(span.path))).size;
  const summary =
    files > 0 ? `${count(matches.length, 'match', 'matches')} in ${count(files, 'file')}.` : 'No matches.';
  return paragraphs([lines, skippedLines(skipped, style), unreadText(unread, style.display, dim), [bold(summary)]]);
}

export function patternJson({ matches, textOf }: PatternReport, gaps: Gaps, display: TextStyle['display']): string {
  const places = matches.map((match) => {
    const renames = renamesOf(match);
    const captures = match.captures.size > 0 ? Object.fromEntries(capturesOf(match, textOf(match.span.path))) : {};
    return {
      ...location(match.span, display),
      renames,
      closeness: 1 - renames.length / (match.locals.size + 1),
      captures,
    };
  });
  return stringify({ version: 1, matches: places, partial: [], near: [], ...gapsJson(gaps, display) });
}
