/**
 * Tells which function of the new code each function of the old code became, wherever it moved.
 *
 * A diff of whole files cannot: it takes two copies that swapped places, or one deleted beside another, for edits.
 */
import { append } from '../base/collections';
import type { Steps } from '../base/steps';
import { nameOfFunction } from '../code/function-names';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { functionsOf, wholeFile } from '../code/structure';
import { functionKey, textKey } from '../code/words';
import { hashSubstring } from '../pstring/codes';
import { pairByOverlap } from './overlap';
import type { FileVersions } from './results';

/** Takes a deleted file and a new one that has most of its code for one file. */
export function* pairFiles(files: readonly FileVersions[]): Steps<FileVersions[]> {
  const gone = files.flatMap(({ before, after }) => (before && !after ? wholeFile(before) : []));
  const come = files.flatMap(({ before, after }) => (after && !before ? wholeFile(after) : []));
  const sources = new Map((yield* pairByOverlap(gone, come, textKey)).map(([old, next]) => [next.file, old.file]));
  const renamed = new Set(sources.values());
  return files
    .filter(({ before }) => !before || !renamed.has(before))
    .map(({ before, after }) => ({ before: before ?? (after && sources.get(after)), after }));
}

/** From old functions to new. */
export function* pairFunctions(files: readonly FileVersions[]): Steps<Map<Span, Span>> {
  const pairing = new Pairing();
  yield* pairing.collect(files);
  const home = (span: Span) => pairing.homes.get(span.file) ?? 0;
  yield* pairing.byKey((span) => `${home(span)} ${functionKey(span)}`, true);
  yield* pairing.byKey((span) => `${home(span)} ${nameOfFunction(span) ?? ''}`, false);
  yield* pairing.byKey((span) => `${functionKey(span)}`, true);
  yield* pairing.byOverlap(textKey);
  // Renamed throughout, and perhaps moved.
  yield* pairing.byKey((span) => `${structureKey(span)}`, true);
  yield* pairing.byOverlap(structureKey);
  return pairing.pairs;
}

function structureKey({ file, start, end }: Span): number {
  return hashSubstring(file.codes, start, end);
}

class Pairing {
  readonly pairs = new Map<Span, Span>();
  /** Both versions of a file have one number. */
  readonly homes = new Map<SourceFile, number>();
  private readonly olds = new Set<Span>();
  private readonly news = new Set<Span>();

  /** Pairs functions with equal keys: in order if they are interchangeable, and otherwise only if there is no choice. */
  *byKey(keyOf: (span: Span) => string, areInterchangeable: boolean): Steps {
    const [olds, news] = [new Map<string, Span[]>(), new Map<string, Span[]>()];
    for (const span of [...this.olds, ...this.news]) {
      append(this.olds.has(span) ? olds : news, keyOf(span), span);
      yield;
    }
    for (const [key, spans] of olds) {
      const others = news.get(key) ?? [];
      if (!areInterchangeable && (spans.length !== 1 || others.length !== 1)) continue;
      spans.slice(0, others.length).forEach((span, index) => this.pair(span, others[index]));
    }
  }

  *byOverlap(keyOf: (clause: Span) => number): Steps {
    for (const [old, next] of yield* pairByOverlap([...this.olds], [...this.news], keyOf)) this.pair(old, next);
  }

  *collect(files: readonly FileVersions[]): Steps {
    for (const [home, { before, after }] of files.entries()) {
      for (const file of [before, after]) if (file) this.homes.set(file, home);
      for (const span of before ? functionsOf(before) : []) this.olds.add(span);
      for (const span of after ? functionsOf(after) : []) this.news.add(span);
      yield;
    }
  }

  private pair(old: Span, next: Span): void {
    this.pairs.set(old, next);
    this.olds.delete(old);
    this.news.delete(next);
  }
}
