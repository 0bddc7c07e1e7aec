import { ensure } from '../base/collections';
import { hashText } from '../base/hash';
import { type Codes, parameterCode, staticCode } from '../pstring/codes';
import type { Language } from '../syntax/language';
import type { TokenFile } from '../syntax/token-file';
import { isLiteral, TOKEN_KINDS, TokenKind } from '../syntax/token-kind';
import type { MatchOptions } from './match-options';
import type { Purpose, SourceFile } from './source-file';

const Alphabet = { names: 0, members: 1, literals: 2 };

const STATIC_ID_MASK = (1 << 30) - 1;

/**
 * Turns a file's tokens into a p-string, as the options say.
 *
 * A static symbol's code is a hash of its text, so that it does not depend on which file was read first. Two texts never
 * share a code: the later one takes the next free number.
 */
export class TokenEncoder {
  /** By family, kind and text. */
  private readonly codes = new Map<string, Map<string, number>[]>();
  private readonly taken = new Set<number>();

  constructor(readonly options: MatchOptions) {}

  encode(path: string, language: Language, syntax: TokenFile, purpose?: Purpose, isForeign = false): SourceFile {
    return new EncodedFile(path, language, syntax, purpose, isForeign, this);
  }

  codesOf(syntax: TokenFile, { family }: Language): Codes {
    const { words } = syntax;
    const shapes = this.shapesOf(syntax, family);
    const lastSeen = new Int32Array(shapes.length).fill(-1);
    const codes = new Int32Array(words.length);
    for (let position = 0; position < words.length; position++) {
      const word = words[position];
      const shape = shapes[word];
      codes[position] = shape < 0 || lastSeen[word] < 0 ? shape : parameterCode(position - lastSeen[word], shape);
      lastSeen[word] = position;
    }
    return codes;
  }

  /** For each word, its static code or its alphabet. */
  shapesOf(syntax: TokenFile, family: string): Int32Array {
    const { literals, members } = this.options;
    const shapes = new Int32Array(syntax.wordCount);
    const known = ensure(this.codes, family, () =>
      Array.from({ length: TOKEN_KINDS }, () => new Map<string, number>()),
    );
    const codeOf = (kind: TokenKind, text: string) =>
      known[kind].get(text) ?? this.intern(known[kind], `${family} ${kind}`, text);
    const blanks: (number | undefined)[] = [];
    for (let word = 0; word < shapes.length; word++) {
      const kind = syntax.wordKind(word);
      if (kind === TokenKind.Name) shapes[word] = Alphabet.names;
      else if (kind === TokenKind.Member && members === 'renamed') shapes[word] = Alphabet.members;
      else if (isLiteral(kind) && literals === 'renamed') shapes[word] = Alphabet.literals;
      else if (isLiteral(kind) && literals === 'any') shapes[word] = blanks[kind] ??= codeOf(kind, '');
      else shapes[word] = codeOf(kind, syntax.wordText(word));
    }
    return shapes;
  }

  private intern(codes: Map<string, number>, prefix: string, text: string): number {
    let code = staticCode(hashText(`${prefix} ${text}`) & STATIC_ID_MASK);
    while (this.taken.has(code)) code--;
    this.taken.add(code);
    codes.set(text, code);
    return code;
  }
}

/** It is encoded on first use. When the groups come from the cache, most files never are. */
class EncodedFile implements SourceFile {
  private known: Codes | undefined;

  constructor(
    readonly path: string,
    readonly language: Language,
    readonly syntax: TokenFile,
    readonly purpose: Purpose | undefined,
    readonly isForeign: boolean,
    private readonly encoder: TokenEncoder,
  ) {}

  shapesOfWords(): Int32Array {
    return this.encoder.shapesOf(this.syntax, this.language.family);
  }

  get codes(): Codes {
    return (this.known ??= this.encoder.codesOf(this.syntax, this.language));
  }
}
