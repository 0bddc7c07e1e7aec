import { withRoom } from '../base/arrays';
import { TOKEN_KINDS, TokenKind } from './token-kind';

/** The tokens of a file while it is being read. Each is a word, which is a distinct kind and text, and a range. */
export class TokenList {
  count = 0;
  words: Int32Array = new Int32Array(1024);
  starts: Int32Array = new Int32Array(1024);
  ends: Int32Array = new Int32Array(1024);
  wordKinds: TokenKind[] = [];
  wordTexts: string[] = [];
  private readonly wordsByKind = Array.from({ length: TOKEN_KINDS }, () => new Map<string, number>());

  clear(): void {
    this.count = 0;
    this.wordKinds = [];
    this.wordTexts = [];
    for (const words of this.wordsByKind) words.clear();
  }

  word(kind: TokenKind, text: string): number {
    const known = this.wordsByKind[kind].get(text);
    if (known !== undefined) return known;
    this.wordsByKind[kind].set(text, this.wordKinds.length);
    this.wordTexts.push(text);
    return this.wordKinds.push(kind) - 1;
  }

  add(word: number, start: number, end: number): void {
    const position = this.count++;
    if (position === this.words.length) {
      this.words = withRoom(this.words, this.count);
      this.starts = withRoom(this.starts, this.count);
      this.ends = withRoom(this.ends, this.count);
    }
    this.words[position] = word;
    this.starts[position] = start;
    this.ends[position] = end;
  }

  /** The word of the latest token, or -1. */
  get lastWord(): number {
    return this.count > 0 ? this.words[this.count - 1] : -1;
  }

  kindAt(position: number): TokenKind {
    return this.wordKinds[this.words[position]];
  }

  textAt(position: number): string {
    return this.wordTexts[this.words[position]];
  }
}
