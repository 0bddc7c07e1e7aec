import type { SourceFile } from '../code/source-file';
import { isParameter, shapeOf } from '../pstring/codes';

/** A one-to-one renaming from the words of one file to those of another, built up token by token. */
export class Renaming {
  private readonly forward = new Map<number, number>();
  private readonly backward = new Map<number, number>();
  private readonly trail: number[] = [];

  constructor(
    private readonly a: SourceFile,
    private readonly b: SourceFile,
  ) {}

  /** A state to which `rollBack` can return. */
  get mark(): number {
    return this.trail.length;
  }

  rollBack(mark: number): void {
    for (const word of this.trail.splice(mark)) {
      this.backward.delete(this.forward.get(word) ?? -1);
      this.forward.delete(word);
    }
  }

  /** Extends the renaming so that two tokens match, if it can. */
  bind(aPosition: number, bPosition: number): boolean {
    const code = this.a.codes[aPosition];
    if (shapeOf(code) !== shapeOf(this.b.codes[bPosition])) return false;
    if (!isParameter(code)) return true;
    const [from, to] = [this.a.syntax.words[aPosition], this.b.syntax.words[bPosition]];
    const known = this.forward.get(from);
    if (known !== undefined || this.backward.has(to)) return known === to;
    this.forward.set(from, to);
    this.backward.set(to, from);
    this.trail.push(from);
    return true;
  }

  /** Binds `length` tokens, or none. */
  bindAll(aStart: number, bStart: number, length: number): boolean {
    const { mark } = this;
    let offset = 0;
    while (offset < length && this.bind(aStart + offset, bStart + offset)) offset++;
    if (offset < length) this.rollBack(mark);
    return offset === length;
  }
}
