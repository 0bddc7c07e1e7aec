/** Tokens by what they say, comparable between files. */
import { ensure } from '../base/collections';
import { mix } from '../base/hash';
import { TokenKind } from '../syntax/token-kind';
import type { SourceFile } from './source-file';
import type { Span } from './span';
import { signAt } from './wholeness';

/** A hash of a token's kind and text, never 0. */
export function wordKey({ syntax }: SourceFile, position: number): number {
  const word = syntax.words[position];
  return mix(mix(0, syntax.wordKind(word)), syntax.wordHashes[word]) || 1;
}

export function wordKeys({ file, start, tokens }: Span): Int32Array {
  return new Int32Array(tokens).map((_, offset) => wordKey(file, start + offset));
}

/** A hash of all that a span says. */
export function textKey({ file, start, end }: Span): number {
  let hash = end - start;
  for (let position = start; position < end; position++) hash = mix(hash, wordKey(file, position));
  return hash;
}

const functionKeys = new WeakMap<Span, number>();

/** The same, remembered: after each pause in typing, every function of every changed file is compared again. */
export function functionKey(span: Span): number {
  return ensure(functionKeys, span, textKey);
}

export function positionsOf({ start, tokens }: Span): number[] {
  const positions: number[] = [];
  for (let position = start; position < start + tokens; position++) positions.push(position);
  return positions;
}

/** Whether a token is a name or a member. */
export function isIdentifier({ syntax }: SourceFile, position: number): boolean {
  const kind = syntax.kindOf(position);
  return kind === TokenKind.Name || kind === TokenKind.Member;
}

/** A keyword, operator or punctuation mark; '' for any other token, and outside the file. */
export function symbolAt({ syntax }: SourceFile, position: number): string {
  return signAt(syntax, position);
}

/** The positions of a name or member, and of only one of those kinds if that is given. */
export function usesOf(span: Span, text: string, kind?: TokenKind): number[] {
  const { syntax } = span.file;
  const hasKind = (at: number) => (kind === undefined ? isIdentifier(span.file, at) : syntax.kindOf(at) === kind);
  return syntax.mayMention(text) ? positionsOf(span).filter((at) => hasKind(at) && syntax.textOf(at) === text) : [];
}
