/**
 * Where the ignored ids of release 0.1.0 lie in code that it misread.
 *
 * An id is a hash of tokens, and around a syntax error that release had other tokens than today's. So the files of such
 * groups are read again as it read them, for a finder of their own, and its places are carried over by their text.
 */
import type { Steps } from '../base/steps';
import { cellOf } from '../code/cells';
import { selectTokens } from '../code/selection';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { DuplicateFinder } from '../duplicates/duplicate-finder';
import { type Ignored, placesOfIds } from '../duplicates/ignoring';
import type { Group } from '../duplicates/results';
import { attempt } from '../files/file-system';
import type { CloneIndex } from './clone-index';
import { ParseFailure, type ParserPool } from './parser-pool';

export class MisreadCode {
  private readonly finder: DuplicateFinder;
  /** The old reading of each file that the finder has. Where nothing was misread, it is the file itself. */
  private readonly readings = new Map<SourceFile, SourceFile>();

  constructor(
    private readonly index: CloneIndex,
    private readonly pool: ParserPool,
    private readonly textOf: (path: string) => string,
  ) {
    this.finder = new DuplicateFinder({ ...index.options, slips: false });
  }

  /** Turns to the files of the groups that have a misread copy. */
  async follow(groups: readonly Group[]): Promise<void> {
    const isMisread = ({ file, start, end }: Span) => file.syntax.isRecovered(start, end);
    const copies = groups.filter((group) => group.copies.some(isMisread)).flatMap((group) => group.copies);
    const files = new Set(copies.map(({ file }) => file).filter(({ path }) => !cellOf(path)));
    for (const [file, reading] of this.readings) {
      if (files.has(file)) continue;
      this.finder.remove(reading);
      this.readings.delete(file);
    }
    const added = [...files].filter((file) => !this.readings.has(file));
    await Promise.all(added.map((file) => this.add(file)));
  }

  /** In today's tokens. */
  *placesOf(ids: ReadonlySet<string>): Steps<Ignored> {
    const { files, options } = this.index;
    const { places } = yield* placesOfIds(yield* this.finder.groups(), ids, options);
    const today = ({ path, startOffset, endOffset }: Span) => {
      const file = files.get(path);
      return (file && selectTokens(file, startOffset, endOffset)) ?? [];
    };
    return places.map((copies) => copies.flatMap(today)).filter((copies) => copies.length > 1);
  }

  private async add(file: SourceFile): Promise<void> {
    const reading = file.syntax.isRecovered(0, file.codes.length) ? await this.readAgain(file) : file;
    this.readings.set(file, reading);
    this.finder.add(reading);
  }

  /** A file that is gone, or that stops the parser, had no ids. */
  private async readAgain(file: SourceFile): Promise<SourceFile> {
    const { path, language, purpose } = file;
    const text = attempt(() => this.textOf(path));
    if (text === undefined) return file;
    try {
      return this.index.encoder.encode(path, language, await this.pool.parseUnmended(text, language), purpose);
    } catch (error) {
      if (error instanceof ParseFailure) return file;
      throw error;
    }
  }
}
