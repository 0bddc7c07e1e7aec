/** A replacement with gaps in it, for the captures of a pattern and for the names that the pattern declares. */
import { InputError } from '../../base/input-error';
import { touchedTokens } from '../../code/selection';
import type { Span } from '../../code/span';
import { positionsOf, symbolAt } from '../../code/words';
import { type Element, isAnonymous, type Pattern } from '../../search/patterns/pattern';
import { isQuoted, tokensOfSlot, type WildcardReading } from '../../search/patterns/typed';
import type { TextRange } from '../../syntax/flat-tree';
import { TokenKind } from '../../syntax/token-kind';

export interface TemplateGap extends TextRange {
  /** Of the capture or the local name. */
  name: string;
  /** A capture is `code`, or a whole `string` with its quotes, or part of the `text` of a string or a comment. */
  role: 'code' | 'string' | 'text' | 'local';
  /** In `{ a }`, the key that must be spelled out if the value is anything else. */
  key?: string;
}

export interface CaptureTemplate extends WildcardReading {
  /** In the order of the text. */
  gaps: TemplateGap[];
}

/** With `isLoosened`, the pattern's wildcards are variables, and go by their own names. */
export function templateOf(reading: WildcardReading, pattern: Pattern, isLoosened: boolean): CaptureTemplate {
  const { file } = reading.span;
  const elements = flattened(pattern.elements);
  const namesOf = (...kinds: Element['kind'][]) =>
    new Set(elements.flatMap((each) => (kinds.includes(each.kind) && 'name' in each ? (each.name ?? []) : [])));
  const [captured, locals] = [namesOf('hole', 'run'), namesOf('local')];
  const anonymousRuns = [...namesOf('run')].filter(isAnonymous);

  const gaps = reading.slots.flatMap((slot): TemplateGap[] => {
    const isCode = tokensOfSlot(file, slot) !== undefined;
    const name = !isAnonymous(slot.name) ? slot.name : slot.isRun && isCode ? anonymousRuns.shift() : undefined;
    if (name !== undefined && captured.has(name)) {
      if (isQuoted(file, slot)) return [{ name, role: 'string', start: slot.start - 1, end: slot.end + 1 }];
      return [{ name, role: isCode ? 'code' : 'text', start: slot.start, end: slot.end }];
    }
    throw new InputError(
      `The replacement has ${slot.source}, which the pattern does not capture. For a dollar sign, write \\$.`,
    );
  });
  for (const position of positionsOf(reading.span)) {
    const { syntax } = file;
    const [name, start, end] = [syntax.textOf(position), syntax.startOf(position), syntax.endOf(position)];
    if (syntax.kindOf(position) !== TokenKind.Name) continue;
    const key = syntax.isShorthand(position) ? name : undefined;
    const sigil = Number(symbolAt(file, position - 1) === '$');
    if (locals.has(name)) gaps.push({ name, role: 'local', start, end, key });
    else if (isLoosened && captured.has(name)) gaps.push({ name, role: 'code', start: start - sigil, end, key });
  }
  return { ...reading, gaps: gaps.sort((a, b) => a.start - b.start) };
}

function flattened(elements: readonly Element[]): Element[] {
  return elements.flatMap((element) => (element.kind === 'choice' ? element.options.flatMap(flattened) : [element]));
}

/** Some text of a file with its line breaks and margins rewritten, except those inside a string. */
export function relaid(
  { file }: Span,
  text: string,
  { start, end }: TextRange,
  rewrite: (lineBreak: string) => string,
): string {
  return text
    .slice(start, end)
    .replace(/(?:(?:\r\n?|\n)[ \t]*)+/g, (blank: string, offset: number) =>
      touchedTokens(file, start + offset, start + offset + 1) ? blank : rewrite(blank),
    );
}
