/** From a typed pattern, or from code whose variables may be any expression, to its matches. */
import { InputError } from '../base/input-error';
import type { Excerpt } from '../code/excerpt';
import { selectTokens, touchedTokens } from '../code/selection';
import { Span } from '../code/span';
import { classAt, isWholeRun } from '../code/wholeness';
import { positionsOf } from '../code/words';
import { loosen } from '../search/patterns/loosening';
import type { PatternMatch } from '../search/patterns/matcher';
import { type Element, isAnonymous, type Pattern } from '../search/patterns/pattern';
import { type PatternQuery, type PatternReading, searchPattern } from '../search/patterns/query';
import {
  hasFixedPart,
  tokensOfSlot,
  typedPattern,
  type WildcardReading,
  withoutOptionalEnd,
} from '../search/patterns/typed';
import { AS_TYPED, type SpelledSetting, type Spelling, WildcardText } from '../search/patterns/wildcards';
import { Scopes } from '../semantics/scopes/scopes';
import type { Language } from '../syntax/language';
import { scopeRulesOf } from '../syntax/scope-rules';
import { missingBrackets } from '../syntax/snippet';
import { TokenKind } from '../syntax/token-kind';
import { WordClass } from '../syntax/word-class';
import { parsableText } from '../workspace/notebooks/magics';
import { ParseFailure } from '../workspace/parser-pool';
import type { Workspace } from '../workspace/workspace';
import { refuseToSearch, searchedFiles, type SearchSettings, SNIPPET, snippetLanguage } from './queries';

/** Other spellings of the wildcards are tried only in the settings that came nearest to parsing. */
const MOST_SETTINGS_RETRIED = 4;

interface Attempt {
  index: number;
  errorCost: number;
  reading: WildcardReading | undefined;
}

export async function readPattern(workspace: Workspace, code: string, languageId: string): Promise<PatternQuery> {
  const text = new WildcardText(code, snippetLanguage(code, languageId));
  if (code.trim() === '') throw new InputError('The pattern is empty.');
  const { before, after } = missingBrackets(code);
  const parsed = before || after ? [] : (await readWildcards(workspace, text)).filter(({ span }) => hasFixedPart(span));
  if (parsed.length === 0) throw new InputError(whyUnparsed(text, before, after));
  const patterns = await Promise.all(
    likeliestOf(parsed).map(async (reading) => ({
      ...reading,
      pattern: typedPattern(reading, await scopesOf(workspace, reading)),
    })),
  );
  if (!saysAnything(patterns[0].pattern))
    throw new InputError('The pattern has only wildcards, and would match everything; add some code, as in f($X).');
  return { readings: distinct(patterns) };
}

/** Of a selection, or of the readings of a snippet. */
export async function loosenedQuery(
  workspace: Workspace,
  excerpts: readonly Excerpt[],
  isAnyLiteral = false,
): Promise<PatternQuery> {
  const readings = await Promise.all(
    likeliestOf(excerpts).map(async (excerpt) => loosen(excerpt, await scopesOf(workspace, excerpt), isAnyLiteral)),
  );
  if (!saysAnything(readings[0].pattern))
    throw new InputError('With any expression for its variables, this code would match everything; select more.');
  const [{ span }] = readings;
  return { readings: distinct(readings), origin: span.path === SNIPPET ? undefined : span, isLoosened: true };
}

/** Searches all that is indexed so far. A workspace that keeps no heap is searched in one pass. */
export async function findPatternMatches(
  workspace: Workspace,
  query: PatternQuery,
  { matcher, isStale = () => false }: SearchSettings = {},
): Promise<PatternMatch[] | undefined> {
  await workspace.editsApplied();
  const { index, pacer, settings } = workspace;
  const files = searchedFiles(workspace, query.readings[0].span.file);
  const isIndexed = files.length === index.files.size;
  if (isIndexed && !matcher && settings.searches) await pacer.run(index.heap.flush());
  const heap = matcher ?? (settings.searches ? index.heap : undefined);
  return pacer.run(searchPattern(query, files, isIndexed ? heap : undefined), isStale);
}

/**
 * The ways in which a text parses with no error, under the first spelling of its wildcards that lets it. In a string or
 * a comment, only those named in `filledInText` are wildcards.
 */
export async function readWildcards(
  workspace: Workspace,
  text: WildcardText,
  filledInText: ReadonlySet<string> = new Set(),
): Promise<WildcardReading[]> {
  const attempt = (spelling: Spelling, indexes?: readonly number[]) => {
    const settings = text.settings(spelling);
    return Promise.all(
      (indexes ?? [...settings.keys()]).map((index) => parseSetting(workspace, text.language, settings[index], index)),
    );
  };
  const costOf = (attempts: readonly Attempt[]) => Math.min(...attempts.map(({ errorCost }) => errorCost));
  const nearestOf = (attempts: readonly Attempt[]) => attempts.toSorted((a, b) => a.errorCost - b.errorCost);

  let spelling = text.likeliestSpelling;
  let attempts = await attempt(spelling);
  const [{ reading: nearest }] = nearestOf(attempts);
  const isText =
    nearest?.slots.map(
      (slot) => !tokensOfSlot(nearest.span.file, slot) && (isAnonymous(slot.name) || !filledInText.has(slot.name)),
    ) ?? [];
  if (isText.includes(true))
    attempts = await attempt((spelling = spelling.map((form, index) => (isText[index] ? AS_TYPED : form))));

  const retried = nearestOf(attempts)
    .slice(0, MOST_SETTINGS_RETRIED)
    .map(({ index }) => index);
  if (costOf(attempts) > 0) {
    const costOfSpelling = async (other: Spelling) => costOf(await attempt(other, retried));
    attempts = await attempt(await bestSpelling(text, spelling, costOf(attempts), costOfSpelling));
  }
  return attempts.flatMap(({ errorCost, reading }) => (errorCost === 0 && reading ? [reading] : []));
}

/** Most texts need one change of spelling. For the others, the changes that helped are added up, the best first. */
async function bestSpelling(
  text: WildcardText,
  spelling: Spelling,
  cost: number,
  costOf: (spelling: Spelling) => Promise<number>,
): Promise<Spelling> {
  const helpful = [];
  for (const respell of text.respellings) {
    const other = respell(spelling);
    const otherCost = other.join() === spelling.join() ? cost : await costOf(other);
    if (otherCost === 0) return other;
    if (otherCost < cost) helpful.push({ respell, otherCost });
  }
  for (const { respell } of helpful.sort((a, b) => a.otherCost - b.otherCost)) {
    const otherCost = cost > 0 ? await costOf(respell(spelling)) : 0;
    if (otherCost < cost) [spelling, cost] = [respell(spelling), otherCost];
  }
  return spelling;
}

async function parseSetting(
  workspace: Workspace,
  language: Language,
  setting: SpelledSetting,
  index: number,
): Promise<Attempt> {
  const { text, startOffset, endOffset } = setting;
  const parse = await workspace.settings.loader.pool.parse(text, language, true).catch(refuseToSearch);
  const file = workspace.index.encoder.encode(SNIPPET, language, parse.file);
  const [span, written] = [selectTokens(file, startOffset, endOffset), touchedTokens(file, startOffset, endOffset)];
  if (!span || !written || isMisread(written, setting)) return { index, errorCost: Infinity, reading: undefined };
  return { index, errorCost: parse.errorCost, reading: { ...setting, span: withImpliedBrackets(span) } };
}

/** Code may fuse with its setting. In a class, `switch (a) {}` parses as a method, and in PHP anything does as a page's text. */
function isMisread(written: Span, { text, startOffset, endOffset }: SpelledSetting): boolean {
  if (written.startOffset < startOffset || written.endOffset > endOffset) return true;
  const kind = written.file.syntax.kindOf(written.start);
  if (kind === TokenKind.Member) return /^(?:if|for|while|switch|catch|with)\b/.test(text.slice(startOffset));
  return kind === TokenKind.Prose && !text.startsWith('<', startOffset);
}

/** `new Date` ends in the parentheses that it implies. */
function withImpliedBrackets({ file, start, end }: Span): Span {
  const { syntax } = file;
  for (let last = end; !isWholeRun(syntax, start, end) && last < syntax.tokenCount && syntax.isImplied(last); last++) {
    if (isWholeRun(syntax, start, last + 1)) end = last + 1;
  }
  return new Span(file, start, end);
}

/** Those that are whole syntax, if any are, and that have the written tokens of the first. */
function likeliestOf<Reading extends Excerpt>(readings: readonly Reading[]): Reading[] {
  const whole = readings.filter(({ span }) => isWholeRun(span.file.syntax, span.start, withoutOptionalEnd(span).end));
  const sizeOf = ({ span }: Excerpt) =>
    positionsOf(span).filter((position) => !span.file.syntax.isImplied(position)).length;
  const best = whole.length > 0 ? whole : readings;
  const keyOf = ({ span }: Excerpt) =>
    positionsOf(withoutOptionalEnd(span))
      .map((position) => span.file.syntax.kindOf(position))
      .join();
  return best.filter(
    (each, index) =>
      sizeOf(each) === sizeOf(best[0]) && best.findIndex((other) => keyOf(other) === keyOf(each)) === index,
  );
}

function distinct(readings: readonly PatternReading[]): PatternReading[] {
  const keyOf = ({ pattern }: PatternReading) =>
    JSON.stringify(pattern.elements, (key, value: unknown) =>
      key === 'position' || key === 'bytes' ? undefined : value,
    );
  return readings.filter((each, index) => readings.findIndex((other) => keyOf(other) === keyOf(each)) === index);
}

export async function scopesOf(
  { settings }: Workspace,
  { span: { file }, text }: Excerpt,
): Promise<Scopes | undefined> {
  try {
    const tree = await settings.loader.pool.parseTree(
      parsableText({ path: file.path, language: file.language, text }),
      file.language,
    );
    return scopeRulesOf(tree.language) && new Scopes(tree);
  } catch (error) {
    if (error instanceof ParseFailure) return undefined;
    throw error;
  }
}

function saysAnything({ elements, source: { syntax } }: Pattern): boolean {
  const says = (element: Element) => {
    if (element.kind === 'hole') return element.literal !== undefined;
    if (element.kind !== 'word' || element.position === undefined) return false;
    const { position, tokenKind } = element;
    return (
      tokenKind !== TokenKind.Static ||
      !(syntax.isImplied(position) || classAt(syntax, position) === WordClass.Terminator)
    );
  };
  return elements.some(says);
}

function whyUnparsed({ code, language }: WildcardText, unopened: string, unclosed: string): string {
  const start = `The pattern does not parse as ${language.name}`;
  if (unclosed) return `${start}: it lacks a closing ${unclosed.trim()[0]}.`;
  if (unopened) return `${start}: it lacks an opening ${unopened[0]}.`;
  return /\.\.\.|…/.test(code)
    ? `${start}; for any arguments or statements, write $$$ in place of "...".`
    : `${start}.`;
}
