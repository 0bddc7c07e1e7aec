/** From a parsed text with wildcards to a pattern. */
import { touchedTokens } from '../../code/selection';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { classAt, isWhole, isWholeRun } from '../../code/wholeness';
import { symbolAt } from '../../code/words';
import type { Scopes } from '../../semantics/scopes/scopes';
import { TokenKind } from '../../syntax/token-kind';
import { WordClass } from '../../syntax/word-class';
import { isImpliedEnd } from './captures';
import {
  type Element,
  elementsOf,
  type Wildcard,
  localAt,
  optional,
  Pattern,
  run,
  type ListWildcard,
  word,
} from './pattern';
import { withOptionalCommas } from './program';
import type { Slot, SpelledSetting } from './wildcards';

/** One way to read a text with wildcards. It has no tokens only if it is an empty replacement. */
export interface WildcardReading extends SpelledSetting {
  span: Span;
}

/** The tokens of a slot, which are none if it is spelled as nothing. Undefined if it is in a comment or inside a token. */
export function tokensOfSlot(file: SourceFile, slot: Slot): Span | undefined {
  const { syntax } = file;
  if (slot.start === slot.end) {
    const position = touchedTokens(file, slot.start, Infinity)?.start ?? syntax.tokenCount;
    return new Span(file, position, position);
  }
  const span = touchedTokens(file, slot.start, slot.end);
  if (!span) return undefined;
  if (span.startOffset < slot.start || span.endOffset > slot.end) return isQuoted(file, slot) ? span : undefined;
  const isKeyed = syntax.isShorthand(span.start) && syntax.startOf(span.start - 2) === slot.start;
  return isKeyed ? new Span(file, span.start - 2, span.end) : span;
}

/** Whether a slot is all the text of a string, as in `require("$M")`. */
export function isQuoted(file: SourceFile, { start, end }: Slot): boolean {
  const span = touchedTokens(file, start, end);
  if (!span || file.syntax.kindOf(span.start) === TokenKind.StringPiece) return false;
  return (
    span.tokens === 1 &&
    span.startOffset === start - 1 &&
    span.endOffset === end + 1 &&
    file.syntax.kindOf(span.start) !== TokenKind.Name
  );
}

export function typedPattern({ span, slots }: WildcardReading, scopes: Scopes | undefined): Pattern {
  const { file } = span;
  const { syntax } = file;
  const declared = declaredNames(span, scopes);
  const [replaced, inserted] = [new Map<number, Element[]>(), new Map<number, Element[]>()];
  const sought = withoutOptionalEnd(span);
  for (const slot of slots) {
    const own = tokensOfSlot(file, slot);
    if (!own) continue;
    const isStatement = own.tokens > 0 && endsStatement(own);
    const end = isStatement && takesItsEnd(own, slot) ? own.end + 1 : own.end;
    const element = elementOf(file, slot, isStatement && !(slot.isRun && fillsBraces(file, own.start, end)));
    const modifier = isTypeOfParameter(own) ? [optional(word('final', TokenKind.Static))] : [];
    for (let position = own.start; position < end; position++)
      replaced.set(position, position === own.start ? [...modifier, element] : []);
    if (own.tokens === 0) inserted.set(own.start, [element]);
  }
  const elements = elementsOf(sought, (position) => {
    const isLocal = syntax.kindOf(position) === TokenKind.Name && declared.has(syntax.textOf(position));
    const own = replaced.get(position) ?? (isLocal ? [localAt(file, position)] : undefined);
    const before = inserted.get(position);
    return before ? [...before, ...(own ?? elementsOf(new Span(file, position, position + 1), () => undefined))] : own;
  });
  return new Pattern(file, withOptionalCommas(elements));
}

function elementOf(file: SourceFile, slot: Slot, isStatement: boolean): Wildcard | ListWildcard {
  if (isQuoted(file, slot)) return { kind: 'hole', name: slot.name, literal: TokenKind.String };
  if (slot.isRun) return run(slot.name, isStatement);
  // In place of a template's text there may be an element, which ends as a statement does.
  const first = touchedTokens(file, slot.start, slot.end)?.start;
  const isText = first !== undefined && file.syntax.kindOf(first) === TokenKind.Prose;
  return { kind: 'hole', name: slot.name, isStatement: isStatement || isText };
}

/** Java's `catch ($T $E)` is meant for a `final` parameter too. */
function isTypeOfParameter({ file, start, end }: Span): boolean {
  const isBeforeName = end > start && end < file.syntax.tokenCount && file.syntax.kindOf(end) === TokenKind.Name;
  return file.language.family === 'java' && isBeforeName && /^[(,]$/.test(symbolAt(file, start - 1));
}

/** Such a run takes all that is between them, as a lambda's parameters are. */
function fillsBraces(file: SourceFile, start: number, end: number): boolean {
  return symbolAt(file, start - 1) === '{' && symbolAt(file, end) === '}';
}

/** Whether a slot is a statement of its own. */
function endsStatement({ file: { syntax }, start, end }: Span): boolean {
  if (classAt(syntax, end - 1) === WordClass.Terminator) return true;
  return end < syntax.tokenCount && classAt(syntax, end) === WordClass.Terminator && isWhole(syntax, start, end + 1);
}

/** In `$A;` the wildcard is the expression before the semicolon. */
function takesItsEnd({ file: { syntax }, end }: Span, { isRun }: Slot): boolean {
  return classAt(syntax, end - 1) !== WordClass.Terminator && (isRun || syntax.isImplied(end));
}

/** `a = b` is found inside other statements too, unless it is typed with its semicolon. */
export function withoutOptionalEnd(span: Span): Span {
  const { file, start, end } = span;
  const isOptional =
    span.tokens > 1 &&
    isImpliedEnd(file.syntax, end - 1) &&
    (isWhole(file.syntax, start, end - 1) || !isWholeRun(file.syntax, start, end));
  return isOptional ? withoutOptionalEnd(new Span(file, start, end - 1)) : span;
}

/** The names that some code declares. What it imports is named by the module, and cannot be renamed. */
export function declaredNames(span: Span, scopes: Scopes | undefined): Set<string> {
  const uses = scopes?.usesIn({ start: span.startOffset, end: span.endOffset }) ?? [];
  const own = uses.filter(
    ({ declares, variable, node }) => declares && variable?.declaration === node && !variable.isImport,
  );
  return new Set(own.map(({ name }) => name.replace(/^\$(?=.)/, span.file.language.id === 'php' ? '' : '$')));
}

/** Whether a reading is whole syntax, or a piece with clear edges such as `.then($F)` or `if ($A)`. */
export function hasFixedPart(span: Span): boolean {
  const { file, start, end } = withoutOptionalEnd(span);
  if (isWholeRun(file.syntax, start, end)) return true;
  const [first, last] = [symbolAt(file, start), symbolAt(file, end - 1)];
  const opensWell = /^[\w@]/.test(first) || file.language.memberAfter?.includes(first) === true || first === '';
  return opensWell && /^[)\]}:;]?$/.test(last);
}
