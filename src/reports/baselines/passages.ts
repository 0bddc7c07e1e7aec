/**
 * Code as a baseline knows it. A passage is a function with some duplication in it, or duplicated code that is in none.
 * It is cut into phrases, so that an edit leaves most of it recognizable.
 *
 * A phrase is a clause, or a part of a long one that ends where its last tokens have some hash. So it depends on the code
 * nearby alone: not on names and literals, on an option, on a score, or on how copies were grouped.
 */
import { Side } from '../../align/likeness';
import { firstWhere } from '../../base/arrays';
import { append, ensure } from '../../base/collections';
import { hashText, mix } from '../../base/hash';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { clausesOf, functionsOf } from '../../code/structure';
import { originsOf } from '../../duplicates/group';
import type { Group } from '../../duplicates/results';
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import { digitsOf } from './digits';

export interface Passage {
  span: Span;
  isFunction: boolean;
  /** Where each phrase starts, and then the end. */
  cuts: number[];
  /** A few characters for each phrase. */
  outline: string;
  /** A few for all its words. Of passages with one outline, this tells which were there. */
  wording: string;
}

const LONGEST_CLAUSE = 24;
/** A long clause is cut once in about so many tokens. */
const PHRASE = 8;
/** Of a longer function, only the copies are passages. */
const LONGEST_FUNCTION = 2000;
/** Less says nothing, as the end of a class does. */
const SHORTEST_PASSAGE = 8;

const passagesByFile = new WeakMap<SourceFile, Map<string, Passage>>();

/** For each file, in order. The candidates behind a group count too, since an edit may bring one of them to the fore. */
export function* passagesOf(groups: readonly Group[]): Steps<Map<SourceFile, Passage[]>> {
  const copies = new Map<SourceFile, Span[]>();
  for (const group of groups) {
    for (const each of [group, ...(group.origins ?? []), ...originsOf(group).flatMap(({ parts }) => parts)])
      for (const copy of each.copies) append(copies, copy.file, copy);
  }
  const passages = new Map<SourceFile, Passage[]>();
  for (const [file, inFile] of copies) {
    const known = ensure(passagesByFile, file, () => new Map<string, Passage>());
    const recall = ([span, isFunction]: [Span, boolean]) =>
      ensure(known, `${span.start} ${span.end}`, () => passageOf(span, isFunction));
    passages.set(
      file,
      extentsOf(file, inFile)
        .filter(([span]) => span.tokens >= SHORTEST_PASSAGE)
        .map(recall),
    );
    yield;
  }
  return passages;
}

function extentsOf(file: SourceFile, copies: Span[]): [span: Span, isFunction: boolean][] {
  const stretches: { start: number; end: number }[] = [];
  for (const { start, end } of copies.sort((a, b) => a.start - b.start)) {
    const last = stretches.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else stretches.push({ start, end });
  }
  const functions = functionsOf(file).filter(({ tokens }) => tokens <= LONGEST_FUNCTION);
  const extents: [Span, boolean][] = [];
  let reached = 0;
  for (const { start, end } of stretches) {
    reached = Math.max(reached, start);
    let next = firstWhere(0, functions.length, (index) => functions[index].end > reached);
    for (; reached < end && next < functions.length && functions[next].start < end; reached = functions[next++].end) {
      if (reached < functions[next].start) extents.push([new Span(file, reached, functions[next].start), false]);
      extents.push([functions[next], true]);
    }
    if (reached < end) extents.push([new Span(file, reached, end), false]);
  }
  return extents;
}

export function passageOf(span: Span, isFunction: boolean): Passage {
  const side = new Side(span.file);
  const shapeAt = (position: number) => {
    const kind = span.file.syntax.kindOf(position);
    return kind === TokenKind.Static ? side.hashAt(position) : isLiteral(kind) ? TokenKind.String : kind;
  };
  const family = hashText(span.file.language.family);
  const passage = { span, isFunction, cuts: [span.start], outline: '' };
  let wording = 0;
  for (const { start, end, tokens } of clausesOf(span)) {
    for (let position = start, hash = family; position < end; position++) {
      hash = mix(hash, shapeAt(position));
      wording = mix(wording, side.hashAt(position));
      const mayEnd = tokens > LONGEST_CLAUSE && position >= start + 3;
      const recent = mayEnd ? [3, 2, 1, 0].reduce((sum, back) => mix(sum, shapeAt(position - back)), 0) : 1;
      // A row of like arguments may never have that hash, and is then cut at its commas.
      const isOverdue =
        position - passage.cuts[passage.cuts.length - 1] >= LONGEST_CLAUSE && span.file.syntax.textOf(position) === ',';
      if (position + 1 < end && recent % PHRASE !== 0 && !isOverdue) continue;
      passage.cuts.push(position + 1);
      passage.outline += digitsOf(hash);
      hash = family;
    }
  }
  return { ...passage, wording: digitsOf(wording) };
}
