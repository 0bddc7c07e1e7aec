import type { Language } from './language';
import { numberValue, pieceValue, proseValue, shorten, stringValue } from './literal-value';
import { TokenKind } from './token-kind';
import type { TokenList } from './token-list';

const UNPARSED_TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|\\\s|([\p{L}_]\w*)|(\.?\d[\w.]*)|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|(->|[^\s\w])/gu;

/** Turns stretches of one file's text into tokens. It knows a language's words, and nothing of its tree. */
export class TokenWriter {
  /** Where the last piece of code ended, even if it gave no token. An implied token goes here. */
  offset = 0;
  private readonly semicolon: number;
  private readonly terminator: number;
  /** The words before which a name is a member come first in the list, up to here. */
  private readonly accessorWords: number;
  /** The token count when a statement last ended. */
  private statementEnd = -1;
  private readonly keywords: ReadonlySet<string> | undefined;

  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly tokens: TokenList,
  ) {
    tokens.clear();
    for (const accessor of language.memberAfter ?? []) tokens.word(TokenKind.Static, accessor);
    this.accessorWords = tokens.wordKinds.length;
    this.semicolon = tokens.word(TokenKind.Static, ';');
    this.terminator = tokens.word(TokenKind.Static, language.terminator ?? ';');
    this.keywords = language.keywords && new Set(language.keywords);
  }

  staticWord(word: number, start: number, end: number): void {
    if (word === this.semicolon) this.writeSemicolon(start, end);
    else this.add(word, start, end);
  }

  staticText(start: number, end: number): void {
    const text = this.text.slice(start, end).trim();
    if (text) this.staticWord(this.tokens.word(TokenKind.Static, shorten(text)), start, end);
  }

  /** A token that the text leaves out. */
  implied(text: string, offset = this.offset): void {
    this.add(this.tokens.word(TokenKind.Static, text), offset, offset);
  }

  name(start: number, end: number): void {
    const { lastWord } = this.tokens;
    const text = this.text.slice(start, end);
    let kind = TokenKind.Name;
    if (lastWord >= 0 && lastWord < this.accessorWords) kind = TokenKind.Member;
    else if (this.keywords?.has(text))
      kind = text === 'true' || text === 'false' ? TokenKind.Boolean : TokenKind.Static;
    this.write(kind, text, start, end);
  }

  /** A key may be quoted or not. Elixir's grammar takes the colon and the space after it for part of the key. */
  member(start: number, end: number, isQuoted: boolean): void {
    const text = this.text.slice(start, end);
    const colon = isQuoted ? -1 : text.indexOf(':', 1);
    if (colon < 0) {
      this.write(TokenKind.Member, isQuoted ? stringValue(text) : text, start, end);
    } else {
      this.write(TokenKind.Member, text.slice(0, colon), start, start + colon);
      this.write(TokenKind.Static, ':', start + colon, start + colon + 1);
    }
  }

  /** `{a}` reads as `{a: a}`. */
  shorthand(start: number, end: number): void {
    const text = this.text.slice(start, end);
    this.write(TokenKind.Member, text, start, start);
    this.implied(':');
    this.write(TokenKind.Name, text, start, end);
  }

  number(start: number, end: number): void {
    this.write(TokenKind.Number, numberValue(this.text.slice(start, end)), start, end);
  }

  boolean(start: number, end: number): void {
    this.write(TokenKind.Boolean, this.text.slice(start, end).toLowerCase(), start, end);
  }

  pattern(start: number, end: number): void {
    this.write(TokenKind.Pattern, shorten(this.text.slice(start, end)), start, end);
  }

  /** A whole string, or a piece of one. In a format string, the names that the grammar left inside are taken out. */
  string(start: number, end: number, isFirst: boolean, isLast: boolean, inlineName?: RegExp): void {
    const from = start;
    for (const match of inlineName ? this.text.slice(from, end).matchAll(inlineName) : []) {
      const nameEnd = from + match.index + match[0].length;
      this.string(start, nameEnd - match[1].length, isFirst, false);
      this.name(nameEnd - match[1].length, nameEnd);
      [start, isFirst] = [nameEnd, false];
    }
    const source = this.text.slice(start, end);
    if (isFirst && isLast) this.write(TokenKind.String, stringValue(source), start, end);
    else this.write(TokenKind.StringPiece, pieceValue(source, isFirst, isLast), start, end);
  }

  /** Text in markup is one token, however it is wrapped or split by `{" "}`. */
  prose(start: number, end: number): void {
    const { tokens } = this;
    const source = this.text.slice(start, end);
    let text = source.replace(/^\{\s*(["'])(.*)\1\s*\}$/, '$2').trim();
    if (!text) return;
    start += source.length - source.trimStart().length;
    end -= source.length - source.trimEnd().length;
    if (tokens.count > 0 && tokens.kindAt(tokens.count - 1) === TokenKind.Prose) {
      text = `${tokens.textAt(--tokens.count)} ${text}`;
      start = tokens.starts[tokens.count];
    }
    this.write(TokenKind.Prose, proseValue(text), start, end);
  }

  /** Code that the grammar leaves in one piece, such as the body of a C macro. */
  unparsed(start: number, end: number, isKeyword: (text: string) => boolean): void {
    for (const match of this.text.slice(start, end).matchAll(UNPARSED_TOKEN)) {
      const [text, word, number, string, punctuation] = match;
      const from = start + match.index;
      const to = from + text.length;
      if (word && !isKeyword(word)) this.name(from, to);
      else if (number) this.number(from, to);
      else if (string) this.string(from, to, true, true);
      else if (word || punctuation) this.write(TokenKind.Static, text, from, to);
    }
  }

  /** Supplies the semicolon that the text may leave out. */
  terminate(): void {
    const { lastWord, count } = this.tokens;
    const isWritten = (lastWord === this.semicolon || lastWord === this.terminator) && count !== this.statementEnd;
    if (!isWritten) this.add(this.terminator, this.offset, this.offset);
  }

  /** Each statement has an end of its own. In Python, that of a compound statement marks where its indentation ends. */
  endStatement(needsTerminator: boolean): void {
    if (needsTerminator) this.terminate();
    this.statementEnd = this.tokens.count;
  }

  private writeSemicolon(start: number, end: number): void {
    const { tokens } = this;
    // One that opens a line only guards the next statement, and should not stretch this one.
    const isDetached = start > this.offset && this.text.slice(this.offset, start).includes('\n');
    if (tokens.count === this.statementEnd) {
      if (!isDetached) this.offset = tokens.ends[tokens.count - 1] = end;
    } else if (isDetached) this.add(this.semicolon, this.offset, this.offset);
    else this.add(this.semicolon, start, end);
  }

  private write(kind: TokenKind, text: string, start: number, end: number): void {
    this.add(this.tokens.word(kind, text), start, end);
  }

  private add(word: number, start: number, end: number): void {
    // The tree may reach into a line end that was added for the parser.
    this.offset = Math.min(end, this.text.length);
    this.tokens.add(word, Math.min(start, this.offset), this.offset);
  }
}
