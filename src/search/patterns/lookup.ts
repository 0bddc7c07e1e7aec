/**
 * Where to put the matcher down. The heap gives the places of a pattern's rarest fixed stretch. It tells no two names
 * apart, though, so where every stretch is common, as `name(` is, one pass visits the pattern's rarest word instead.
 * Both ways give the same matches.
 */
import { groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Steps } from '../../base/steps';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import type { TokenFile } from '../../syntax/token-file';
import { TokenKind } from '../../syntax/token-kind';
import type { Matcher } from '../segment';
import { isWordAt, type PatternMatch, type MatchRules, PatternMatcher } from './matcher';
import type { Element, Pattern, FixedWord } from './pattern';
import { programOf } from './program';

/** With more places than this to verify, a pass is quicker. It is quicker still if a name spares it most files. */
const MOST_HEAP_PLACES = { withName: 8000, without: 60_000 };
/** The longest stretches are the likeliest to be rare. */
const MOST_STRETCHES_TRIED = 6;
/** A file that has a pattern's rarest words nearly always has the others. */
const MOST_WORDS_CHECKED = 3;
const PLACES_PER_STEP = 1 << 11;
const TOKENS_PER_STEP = 1 << 16;
/** One such as `err` or `len` is in most files. */
const SHORT_NAME = 3;

/** Neighbouring tokens of a pattern's source, of which the first is the element at index `anchor`. */
interface Stretch {
  anchor: number;
  span: Span;
}

/** Every match in some files, by path and position. `heap` must index those files. */
export function* findPattern(
  pattern: Pattern,
  files: Iterable<SourceFile>,
  heap?: Matcher,
  rules?: MatchRules,
): Steps<PatternMatch[]> {
  const matcher = new PatternMatcher(pattern, rules);
  const found: PatternMatch[] = [];
  const rarest = heap && rarestStretch(pattern, heap);
  if (heap && rarest) {
    const program = programOf(pattern, rarest.anchor);
    const places = heap.find(rarest.span.codes);
    for (let index = 0; index < places.length; index++) {
      const { file, start } = places[index];
      if (file.language.family === pattern.source.language.family) matcher.collect(file, start, program, found);
      if ((index + 1) % PLACES_PER_STEP === 0) yield;
    }
  } else {
    let visited = 0;
    for (const file of files) {
      visited += passOver(pattern, file, matcher, found);
      if (visited < TOKENS_PER_STEP) continue;
      visited = 0;
      yield;
    }
  }
  return inOrder(found);
}

/** Every match in one file, by position. One may lie inside another. */
export function matchesIn(pattern: Pattern, file: SourceFile, rules?: MatchRules): PatternMatch[] {
  const found: PatternMatch[] = [];
  passOver(pattern, file, new PatternMatcher(pattern, rules), found);
  return inOrder(found);
}

/** A run lets one span match in several ways, of which the first found stands. */
export function inOrder(matches: PatternMatch[]): PatternMatch[] {
  const byFile = [...groupBy(matches, ({ span }) => span.file)].sort(([a], [b]) => compareFiles(a, b));
  return byFile.flatMap(([, own]) => {
    own.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
    return own.filter(
      ({ span }, index) =>
        index === 0 || own[index - 1].span.start !== span.start || own[index - 1].span.end !== span.end,
    );
  });
}

/** Returns how many tokens it went over. */
function passOver(pattern: Pattern, file: SourceFile, matcher: PatternMatcher, into: PatternMatch[]): number {
  const { syntax, language } = file;
  if (language.family !== pattern.source.language.family) return 0;
  const { required } = pattern;
  const isMissing = (index: number, rank: number) =>
    rank < MOST_WORDS_CHECKED && nextWord(syntax, pattern.wordOf(index), 0) === NONE;
  if (required.some(isMissing)) return 0;
  const program = programOf(pattern, required.at(0) ?? 0);
  if (required.length === 0) {
    for (let position = 0; position < syntax.tokenCount; position++) matcher.collect(file, position, program, into);
    return syntax.tokenCount;
  }
  const [anchor, { words }] = [pattern.wordOf(required[0]), syntax];
  for (let word = nextWord(syntax, anchor, 0); word !== NONE; word = nextWord(syntax, anchor, word + 1)) {
    for (let position = words.indexOf(word); position >= 0; position = words.indexOf(word, position + 1)) {
      matcher.collect(file, position, program, into);
    }
  }
  return syntax.tokenCount;
}

/** The first of a file's distinct words, from some word on, that is the one sought. */
function nextWord(syntax: TokenFile, sought: FixedWord, from: number): number {
  const { wordHashes } = syntax;
  let word = wordHashes.indexOf(sought.hash, from);
  while (word !== NONE && !isWordAt(sought, syntax, word)) word = wordHashes.indexOf(sought.hash, word + 1);
  return word;
}

function rarestStretch(pattern: Pattern, heap: Matcher): Stretch | undefined {
  const hasName = pattern.required.some(
    (index) => pattern.wordOf(index).tokenKind !== TokenKind.Static && pattern.wordOf(index).text.length > SHORT_NAME,
  );
  let [rarest, fewest]: [Stretch | undefined, number] = [
    undefined,
    hasName ? MOST_HEAP_PLACES.withName : MOST_HEAP_PLACES.without,
  ];
  for (const stretch of stretchesOf(pattern).slice(0, MOST_STRETCHES_TRIED)) {
    const { codes } = stretch.span;
    const places = heap.estimate?.(codes, fewest) ?? heap.find(codes, fewest).length;
    if (places < fewest) [rarest, fewest] = [stretch, places];
  }
  return rarest;
}

/** The rows of elements that stand for neighbouring tokens of the source, longest first. */
function stretchesOf({ source, elements }: Pattern): Stretch[] {
  const positions = elements.map(positionOf);
  const stretches = [];
  for (let anchor = 0, end = 1; anchor < positions.length; anchor = end++) {
    const start = positions[anchor];
    if (start === undefined) continue;
    while (positions[end] === start + end - anchor) end++;
    stretches.push({ anchor, span: new Span(source, start, start + end - anchor) });
  }
  return stretches.sort((a, b) => b.span.tokens - a.span.tokens);
}

function positionOf(element: Element): number | undefined {
  return element.kind === 'word' || element.kind === 'local' ? element.position : undefined;
}
