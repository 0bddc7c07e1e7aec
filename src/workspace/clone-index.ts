import type { Language } from '../syntax/language';
import type { TokenFile } from '../syntax/token-file';
import { DuplicateFinder } from '../duplicates/duplicate-finder';
import { isForeignPath, purposeOfPath } from '../duplicates/worth/purpose';
import { fileOf } from '../code/cells';
import { TokenEncoder } from '../code/encoder';
import { LiveHeap } from '../search/live-heap';
import type { GroupOptions } from '../duplicates/options';
import type { MatchOptions } from '../code/match-options';
import type { SourceFile } from '../code/source-file';

/** The files of a workspace under one set of options, with what is derived from them. */
export class CloneIndex {
  readonly encoder: TokenEncoder;
  readonly heap = new LiveHeap();
  readonly duplicates: DuplicateFinder;
  private readonly byPath = new Map<string, SourceFile>();
  private tokenCount = 0;

  constructor(readonly options: MatchOptions & GroupOptions) {
    this.encoder = new TokenEncoder(options);
    this.duplicates = new DuplicateFinder(options);
  }

  get files(): ReadonlyMap<string, SourceFile> {
    return this.byPath;
  }

  get tokens(): number {
    return this.tokenCount;
  }

  set(path: string, language: Language, syntax: TokenFile, pathInProject = path): void {
    this.delete(path);
    const name = fileOf(pathInProject);
    const file = this.encoder.encode(path, language, syntax, purposeOfPath(name), isForeignPath(name));
    this.byPath.set(path, file);
    this.tokenCount += syntax.tokenCount;
    this.heap.add(file);
    this.duplicates.add(file);
  }

  delete(path: string): void {
    const file = this.byPath.get(path);
    if (!file) return;
    this.byPath.delete(path);
    this.tokenCount -= file.syntax.tokenCount;
    this.heap.remove(file);
    this.duplicates.remove(file);
  }
}
