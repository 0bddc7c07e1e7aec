/**
 * A project's functions, arranged so that one file finds the few that it may spell out.
 *
 * Layout: each sketch is filed under its rarest word. A file looks up each of its own words, and keeps the sketches whose
 * other words stand near that one.
 * Invariant: rarity decides only where a sketch is filed, so answers depend on the set of files and not on their history.
 * Cost: `update` is a pass over the list of files, and over the tokens of those that changed. Asking about a file again
 * costs only what was filed since.
 */
import { firstWhere } from '../../base/arrays';
import { append } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { compareSpans } from '../../code/span';
import type { TokenFile } from '../../syntax/token-file';
import { type Sketch, sketchesOf, typeNamesOf } from './sketches';

/** A body with fewer tokens, or fewer fixed words, is not offered unasked. */
const SMALLEST = { size: 8, words: 2 };
/** Code that spells out a body may be this much longer, as it has expressions for the parameters. */
const STRETCH = { factor: 2, tokens: 40 };
const COUNTER_MASK = (1 << 18) - 1;
/** Beyond this many new sketches, looking up a file's words is quicker than trying each. */
const MOST_RECENT = 2000;

export class Catalog {
  private readonly files = new Set<SourceFile>();
  private readonly byWord = new Map<number, Sketch[]>();
  private readonly byName = new Map<string, Sketch[]>();
  private readonly byTypeName = new Map<string, SourceFile[]>();
  /** How many files have had a word with this hash. Collisions and removed files only make a word look commoner. */
  private readonly counters = new Uint32Array(COUNTER_MASK + 1);
  /** The sketches that were filed last, and for each file what it found before a number of them. */
  private recent: Sketch[] = [];
  private answers = new WeakMap<SourceFile, { seen: number; sketches: Sketch[] }>();

  /** The steps may be abandoned at any pause, and several callers may interleave theirs. */
  *update(current: ReadonlyMap<string, SourceFile>): Steps {
    for (const file of this.files) if (current.get(file.path) !== file) this.remove(file);
    const added = [...current.values()].filter((file) => !this.files.has(file));
    for (const { syntax } of added) {
      for (const hash of syntax.wordHashes) this.counters[hash & COUNTER_MASK]++;
      yield;
    }
    for (const file of added) {
      if (!this.files.has(file) && current.get(file.path) === file) this.add(file);
      yield;
    }
  }

  named(name: string, family: string): Sketch[] {
    return this.namedLike(name, family).filter((sketch) => sketch.name === name);
  }

  /** Case and underscores do not count. */
  namedLike(name: string, family: string): Sketch[] {
    const sketches = this.byName.get(nameKey(name)) ?? [];
    return sketches.filter(({ span }) => span.file.language.family === family).sort(inOrder);
  }

  /** The files that seem to declare a class or another type of this name, in order. */
  declaring(typeName: string, family: string): SourceFile[] {
    const files = this.byTypeName.get(typeName) ?? [];
    return files.filter(({ language }) => language.family === family).sort(compareFiles);
  }

  /** Whether a function is large enough to be offered unasked. */
  isOffered({ size, words }: Sketch): boolean {
    return size >= SMALLEST.size && words.length >= SMALLEST.words;
  }

  /** The functions that the file may spell out, in order. */
  candidatesFor(file: SourceFile): Sketch[] {
    const known = this.answers.get(file);
    const kept = known?.sketches.filter(({ span }) => this.files.has(span.file)) ?? [];
    const present = new Set(known?.seen === this.recent.length ? [] : file.syntax.wordHashes);
    const tried = known ? this.recent.slice(known.seen) : [...present].flatMap((hash) => this.byWord.get(hash) ?? []);
    const plausible = tried.filter(
      ({ words, span }) =>
        words.every((hash) => present.has(hash)) &&
        span.file.language.family === file.language.family &&
        this.files.has(span.file),
    );
    const positions = plausible.length > 0 ? positionsByWord(file.syntax) : new Map<number, number[]>();
    const sketches = [...kept, ...plausible.filter((sketch) => standTogether(sketch, file, positions))].sort(inOrder);
    this.answers.set(file, { seen: this.recent.length, sketches });
    return sketches;
  }

  private add(file: SourceFile): void {
    this.files.add(file);
    for (const name of new Set(typeNamesOf(file))) append(this.byTypeName, name, file);
    for (const sketch of sketchesOf(file)) {
      append(this.byName, nameKey(sketch.name), sketch);
      if (!this.isOffered(sketch)) continue;
      sketch.words.sort((a, b) => this.counters[a & COUNTER_MASK] - this.counters[b & COUNTER_MASK]);
      append(this.byWord, sketch.words[0], sketch);
      if (this.recent.push(sketch) > MOST_RECENT) [this.recent, this.answers] = [[], new WeakMap()];
    }
  }

  private remove(file: SourceFile): void {
    this.files.delete(file);
    for (const name of typeNamesOf(file)) unfile(this.byTypeName, name, file);
    for (const sketch of sketchesOf(file)) {
      unfile(this.byName, nameKey(sketch.name), sketch);
      unfile(this.byWord, sketch.words[0], sketch);
    }
  }
}

function nameKey(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

function inOrder(a: Sketch, b: Sketch): number {
  return compareSpans(a.span, b.span);
}

function unfile<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key) ?? [];
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
  if (list.length === 0) lists.delete(key);
}

function positionsByWord({ words, wordHashes }: TokenFile): Map<number, number[]> {
  const positions = new Map<number, number[]>();
  for (let position = 0; position < words.length; position++) append(positions, wordHashes[words[position]], position);
  return positions;
}

/** Whether the file has all of a sketch's words close to each other, outside the function itself. */
function standTogether({ words, size, span }: Sketch, file: SourceFile, positions: Map<number, number[]>): boolean {
  const reach = size * STRETCH.factor + STRETCH.tokens;
  const [ownStart, ownEnd] = span.file === file ? [span.start, span.end] : [0, 0];
  return (positions.get(words[0]) ?? []).some((anchor) => {
    if (anchor >= ownStart && anchor < ownEnd) return false;
    const from = Math.max(anchor - reach, anchor >= ownEnd ? ownEnd : 0);
    const to = Math.min(anchor + reach, anchor < ownStart ? ownStart : Infinity);
    return words.every((hash) => {
      const own = positions.get(hash) ?? [];
      return own[firstWhere(0, own.length, (index) => own[index] >= from)] < to;
    });
  });
}
