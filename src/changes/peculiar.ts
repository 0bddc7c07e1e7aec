/** Changes that are about their own place, and would be wrong in a copy however like it is. */
import { wordsOfName } from '../base/word-parts';
import { nameOfFunction } from '../code/function-names';
import type { Span } from '../code/span';
import { clausesAround, functionAt, isInsertion } from '../code/structure';
import { isIdentifier, positionsOf, symbolAt, wordKey } from '../code/words';
import { purposeOf } from '../duplicates/worth/purpose';
import { TokenKind } from '../syntax/token-kind';
import { resemblanceOf } from './resemblance';
import type { Change, Site } from './results';

const SHORTEST_TELLING_PART = 3;
const EXPECTATION = /^[$_]*(?:assert|expect|should|want|require$|verify$|XCTAssert)/i;
const STEP = /^(?:await|try|if|return|[<>]=?|&&|\|\||!)$/;

/** All but word for word. */
const VERBATIM = 0.99;

export function isPeculiar(site: Site, change: Change): boolean {
  return mendsPaste(site) || (changesExpectation(site) && !isSameTest(site, change));
}

/** One test file, copied for another configuration, expects the same. */
function isSameTest(site: Site, change: Change): boolean {
  const {
    hunk: { before, after },
    own,
  } = site;
  const isNamesake = own.path !== after.path && namesOfPlace(own)[0] === namesOfPlace(after)[0];
  return isNamesake && !isInsertion(before) && resemblanceOf(site, change) >= VERBATIM;
}

/** `docks` and `Dock` are one part. */
function partsOf(texts: readonly string[]): Set<string> {
  return new Set(texts.flatMap(wordsOfName).map((part) => part.replace(/(?<=..[^s])s$/, '')));
}

function wordsIn(span: Span): string[] {
  const { syntax } = span.file;
  return positionsOf(span).flatMap((at) => (syntax.kindOf(at) === TokenKind.Static ? [] : syntax.textOf(at)));
}

/** The names of its file and its function. */
function namesOfPlace({ file, start }: Span): string[] {
  const home = functionAt(file, start);
  return [file.path.replace(/^.*[\\/]/, '').replace(/\..*/, ''), (home && nameOfFunction(home)) ?? ''];
}

/** `setBlocklistOptions` is at home in Blocklist.tsx, and would not be in Queue.tsx. */
export function namesPlace(texts: readonly string[], changed: Span, copy: Span): boolean {
  const [ours, theirs] = [partsOf(namesOfPlace(changed)), partsOf(namesOfPlace(copy))];
  return [...partsOf(texts)].some(
    (part) => part.length >= SHORTEST_TELLING_PART && ours.has(part) && !theirs.has(part),
  );
}

/** The parts of words that tell the changed place from the copy, and those that tell the copy from it. */
function marksOf({ hunk: { before, after }, own, pairs }: Site): Record<'ours' | 'theirs', Set<string>> {
  const home = functionAt(before.file, before.start);
  const differing = pairs.filter(
    ([old, other]) =>
      (old < before.start || old >= before.end) &&
      functionAt(before.file, old) === home &&
      wordKey(before.file, old) !== wordKey(own.file, other),
  );
  const ours = partsOf([...namesOfPlace(after), ...differing.map(([old]) => before.file.syntax.textOf(old))]);
  const theirs = partsOf([...namesOfPlace(own), ...differing.map(([, other]) => own.file.syntax.textOf(other))]);
  const without = (parts: Set<string>, others: Set<string>) => new Set([...parts].filter((part) => !others.has(part)));
  return { ours: without(ours, theirs), theirs: without(theirs, ours) };
}

/** For each splice of a site, the parts of words that it takes away, and those that it brings. */
function exchangesOf({ hunk }: Site): { gone: string[]; come: string[]; isOneWord: boolean }[] {
  return hunk.splices.map(({ before, after }) => {
    const [olds, news] = [partsOf(wordsIn(before)), partsOf(wordsIn(after))];
    return {
      gone: [...olds].filter((part) => !news.has(part)),
      come: [...news].filter((part) => !olds.has(part)),
      isOneWord: before.tokens === 1 && after.tokens === 1,
    };
  });
}

/**
 * Whether the change takes out a leftover of pasting, and the copy is where that word belongs: `boats.launched` was
 * wrong in the docks' function, and is right in the boats'.
 */
function mendsPaste(site: Site): boolean {
  const { ours, theirs } = marksOf(site);
  return exchangesOf(site).some(({ gone, come, isOneWord }) => {
    const isTelling = (part: string) => isOneWord && part.length >= SHORTEST_TELLING_PART;
    const bringsOwn = come.some((part) => ours.has(part));
    return gone.some((part) => theirs.has(part) && (bringsOwn || isTelling(part)));
  });
}

/** Why an edit may be wrong where a notice is right. A third copy with the same leftover needs a word of its own. */
export function doubtAboutPlace(sites: readonly Site[]): string | undefined {
  if (sites.some(changesExpectation)) return 'It is another test, which may expect another value';
  for (const site of sites) {
    const { ours } = marksOf(site);
    const { before } = site.hunk;
    const translated = new Set(site.pairs.map(([old]) => wordKey(before.file, old)));
    const exchanges = exchangesOf(site);
    for (const [index, { after }] of site.hunk.splices.entries()) {
      const { come, isOneWord } = exchanges[index];
      if (isOneWord && !translated.has(wordKey(after.file, after.start)) && come.some((part) => ours.has(part)))
        return `The new ${after.file.syntax.textOf(after.start)} is named for the changed place`;
    }
  }
  return undefined;
}

/**
 * Each test checks its own point: the change adds an assertion, has one expect something else, or gives the test other
 * numbers. To await an assertion is a step.
 */
function changesExpectation({ hunk: { before, after, splices } }: Site): boolean {
  if (purposeOf(after) !== 'test') return false;
  const isNumber = ({ file, start, tokens }: Span) => tokens > 0 && file.syntax.kindOf(start) === TokenKind.Number;
  const areNumbers = (span: Span) => isNumber(span) && wordsIn(span).every((word) => /^[-\d]/.test(word));
  if (splices.every((each) => areNumbers(each.before) && areNumbers(each.after))) return true;
  const statements = clausesAround(after.tokens > 0 ? after : before);
  const { file } = statements;
  const isExpecting = positionsOf(statements).some(
    (at) => isIdentifier(file, at) && EXPECTATION.test(file.syntax.textOf(at)),
  );
  const isStep = (span: Span) => positionsOf(span).some((at) => STEP.test(symbolAt(span.file, at)));
  return (
    isExpecting &&
    ((isInsertion(before) && after.tokens > 1) || !splices.some((each) => isStep(each.before) || isStep(each.after)))
  );
}
