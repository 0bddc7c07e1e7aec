/**
 * A pattern is a row of elements over tokens: fixed words, names that are p-matched, and holes for whole syntax. Typed
 * patterns, selections with any expression for a variable, and functions as patterns for their bodies are all made of these.
 */
import { hashText } from '../../base/hash';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import { TokenKind } from '../../syntax/token-kind';

/** A token with this text, and of this kind if one is given. */
export interface FixedWord {
  kind: 'word';
  text: string;
  hash: number;
  bytes: Uint8Array;
  tokenKind?: TokenKind;
  /** In the pattern's source. Only stretches of its tokens can be looked up in the heap. */
  position?: number;
}

/** Any name, one to one. */
export interface Local {
  kind: 'local';
  name: string;
  position?: number;
}

/** One whole expression, name, type or statement. Holes of one name hold the same tokens, outer parentheses aside. */
export interface Wildcard {
  kind: 'hole';
  name?: string;
  /** It takes only a literal of this kind. */
  literal?: TokenKind;
  /** It may take a statement's end as well. */
  isStatement?: boolean;
}

/** Whole neighbours in a list, or none. */
export interface ListWildcard {
  kind: 'run';
  name?: string;
  /** It takes only statements, and so not the `else` clause after them. */
  isOfStatements?: boolean;
  /** How many tokens it may take. A run and its comma are a choice between `none` and `some`. */
  size?: 'none' | 'some';
}

/** The first of some rows that lets the whole pattern match. */
export interface Choice {
  kind: 'choice';
  options: readonly (readonly Element[])[];
}

export type Element = FixedWord | Local | Wildcard | ListWildcard | Choice;

export function word(text: string, tokenKind?: TokenKind, position?: number): FixedWord {
  return { kind: 'word', text, hash: hashText(text), bytes: Buffer.from(text), tokenKind, position };
}

export function fixedWordAt({ syntax }: SourceFile, position: number): FixedWord {
  return word(syntax.textOf(position), syntax.kindOf(position), position);
}

export function localAt({ syntax }: SourceFile, position: number): Local {
  return { kind: 'local', name: syntax.textOf(position), position };
}

export function hole(name?: string): Wildcard {
  return { kind: 'hole', name };
}

/** `$_` and `$$$` are named by numbers, which tie them to nothing and are not shown. */
export function isAnonymous(name: string): boolean {
  return /^\d/.test(name);
}

export function run(name?: string, isOfStatements = false): ListWildcard {
  return { kind: 'run', name, isOfStatements };
}

export function choice(...options: (readonly Element[])[]): Choice {
  return { kind: 'choice', options };
}

export function optional(...elements: Element[]): Choice {
  return choice(elements, []);
}

/** The tokens of a span as fixed words, except where `substitute` gives other elements. */
export function elementsOf(span: Span, substitute: (position: number) => Element[] | undefined): Element[] {
  const elements: Element[] = [];
  for (let position = span.start; position < span.end; position++) {
    elements.push(...(substitute(position) ?? [fixedWordAt(span.file, position)]));
  }
  return elements;
}

export class Pattern {
  /** The indexes of the words that every match has, one for each text, the likeliest to be rare first. */
  readonly required: readonly number[];
  /** Its own fixed names, which no local may take. */
  readonly fixedNames: readonly FixedWord[];

  constructor(
    /** The file that the elements' positions are in. The pattern matches code of its family. */
    readonly source: SourceFile,
    readonly elements: readonly Element[],
  ) {
    const indexes = new Map<string, number>();
    elements.forEach((element, index) => {
      if (element.kind === 'word' && !indexes.has(element.text)) indexes.set(element.text, index);
    });
    this.required = [...indexes.values()].sort((a, b) => rarityOf(this.wordOf(b)) - rarityOf(this.wordOf(a)));
    this.fixedNames = elements.filter(
      (each): each is FixedWord => each.kind === 'word' && each.tokenKind === TokenKind.Name,
    );
  }

  /** The element at one of the `required` indexes. */
  wordOf(index: number): FixedWord {
    return this.elements[index] as FixedWord;
  }
}

/** A guess: long names are rarer than short ones, those than keywords and operators, and those than punctuation. */
function rarityOf({ text, tokenKind }: FixedWord): number {
  if (tokenKind === TokenKind.Static)
    return /^[;⏎,.(){}=]$/.test(text) ? Number(text === '=') / 2 : 1 + Math.min(text.length, 6) / 10;
  return tokenKind === TokenKind.Number && text.length === 1 ? 1.5 : 2 + Math.min(text.length, 20);
}
