/** From what a user selected or typed to the results of a search. */
import { ensure } from '../base/collections';
import { InputError } from '../base/input-error';
import { fileOf } from '../code/cells';
import { selectTokens, touchedTokens, unitAtCursor } from '../code/selection';
import type { SourceFile } from '../code/source-file';
import type { Range, Span } from '../code/span';
import { attempt, causeOf } from '../files/file-system';
import type { SearchFilters } from '../search/closeness';
import { soughtPart, withOpenEnd } from '../search/readings';
import type { SearchResult } from '../search/results';
import { search } from '../search/search';
import { type Matcher, staticMatcher } from '../search/segment';
import { type Language, requireLanguage } from '../syntax/language';
import { languageOfSnippet, type Setting, settingsOf } from '../syntax/snippet';
import { detectLanguage } from '../workspace/detection';
import { codeOfCell } from '../workspace/notebooks/magics';
import { NOTEBOOK } from '../workspace/notebooks/notebook';
import { isBinary } from '../workspace/screening';
import type { Workspace } from '../workspace/workspace';

/** The path of a typed snippet, which no file has. */
export const SNIPPET = '';

/** The current version of a file. One that is ignored, skipped or not yet indexed is parsed for the occasion. */
export async function openFile(workspace: Workspace, path: string): Promise<SourceFile> {
  const { sources } = workspace;
  if (sources.buffers.has(path) && sources.listing.files.has(fileOf(path))) await workspace.editsApplied();
  const indexed = workspace.index.files.get(path);
  if (indexed && !sources.queue.has(path)) return indexed;

  const text = readText(workspace, path);
  const cell = sources.cellAt(path);
  if (cell) {
    const found = codeOfCell(text, cell.language);
    if (!found) throw new InputError('Paramatch does not read the language of this cell.');
    return parseText(workspace, path, found.code, found.language);
  }
  const language =
    sources.buffers.get(path)?.language ?? sources.listing.files.get(path)?.language ?? detectLanguage(path);
  if (!language) throw new InputError('Paramatch does not read the language of this file.');
  if (language === NOTEBOOK)
    throw new InputError('A place in a notebook needs its cell, as in "sales.ipynb:cell 3:1-9".');
  if (isBinary(text)) throw new InputError('This file is binary.');
  return parseText(workspace, path, text, language);
}

export function readText({ sources }: Workspace, path: string): string {
  try {
    return sources.textOf(path);
  } catch (error) {
    throw new InputError(`The file cannot be read: ${causeOf(error)}.`);
  }
}

/** Reads each file once. One that has gone since it was indexed is empty. */
export function textReader({ sources }: Workspace): (path: string) => string {
  const texts = new Map<string, string>();
  return (path) => ensure(texts, path, () => attempt(() => sources.textOf(path)) ?? '');
}

async function parseText(workspace: Workspace, path: string, text: string, language: Language): Promise<SourceFile> {
  try {
    const syntax = await workspace.settings.loader.parse(path, text, language, true);
    return workspace.index.encoder.encode(path, language, syntax);
  } catch (error) {
    return refuseToSearch(error);
  }
}

export function refuseToSearch(error: unknown): never {
  throw new InputError(`The code cannot be searched: ${causeOf(error)}.`);
}

/** An empty range means the statement or function at the cursor. */
export function selectRange(file: SourceFile, range: Range): Span {
  const [start, end] = [file.syntax.offsetAt(range.start), file.syntax.offsetAt(range.end)];
  const span = start === end ? unitAtCursor(file, start) : selectTokens(file, start, end);
  if (span) return span;
  throw new InputError(
    start === end ? 'There is no code at the cursor.' : 'The selection holds no code, only comments or blank space.',
  );
}

/** One way to read a snippet, with the text that was parsed for it. */
export interface SnippetReading extends Setting {
  span: Span;
}

/** What a selection of the same text would search for; and then the same with an open end, as it may be half typed. */
export async function readSnippet(workspace: Workspace, code: string, languageId: string): Promise<SnippetReading[]> {
  const parsed = await bestParses(workspace, code, languageId);
  if (parsed.length === 0) throw new InputError('The snippet holds no code, only comments or blank space.');
  return distinctReadings(parsed, soughtPart, withOpenEnd);
}

/** The distinct ways in which a snippet parses best, likeliest first, up to its last word. None if it has no tokens. */
export async function readingsOf(workspace: Workspace, code: string, languageId: string): Promise<SnippetReading[]> {
  return distinctReadings(await bestParses(workspace, code, languageId), withOpenEnd);
}

function distinctReadings(parsed: readonly SnippetReading[], ...cuts: ((span: Span) => Span)[]): SnippetReading[] {
  const readings = cuts.flatMap((cut) => parsed.map((reading) => ({ ...reading, span: cut(reading.span) })));
  const keys = readings.map(({ span }) => span.codes.join());
  return readings.filter((_, index) => keys.indexOf(keys[index]) === index);
}

export function snippetLanguage(code: string, languageId: string): Language {
  return languageOfSnippet(code, requireLanguage(languageId));
}

async function bestParses(workspace: Workspace, code: string, languageId: string): Promise<SnippetReading[]> {
  const language = snippetLanguage(code, languageId);
  const settings = settingsOf(code, language);
  const parses = await Promise.all(
    settings.map(({ text }) => workspace.settings.loader.pool.parse(text, language, true)),
  ).catch(refuseToSearch);
  const readings = settings.flatMap(({ text, startOffset, endOffset }, index) => {
    const file = workspace.index.encoder.encode(SNIPPET, language, parses[index].file);
    const [span, written] = [selectTokens(file, startOffset, endOffset), touchedTokens(file, startOffset, endOffset)];
    const isFused = written && (written.startOffset < startOffset || written.endOffset > endOffset);
    return span && !isFused ? [{ span, text, startOffset, endOffset, errorCost: parses[index].errorCost }] : [];
  });
  const leastCost = Math.min(...readings.map((reading) => reading.errorCost));
  return readings.filter((reading) => reading.errorCost === leastCost);
}

export interface SearchSettings extends SearchFilters {
  /** Answers instead of the live heap. */
  matcher?: Matcher;
  /** Cancels the search, which then gives nothing. */
  isStale?: () => boolean;
}

/** All that is indexed, and the query's own file if it is not. */
export function searchedFiles({ index }: Workspace, own: SourceFile): SourceFile[] {
  return [...index.files.values(), ...(own.path === SNIPPET || index.files.has(own.path) ? [] : [own])];
}

/** Searches all that is indexed so far, and the query's own file if it is not. */
export async function searchWorkspace(
  workspace: Workspace,
  readings: readonly Span[],
  { matcher, isStale = () => false, ...filters }: SearchSettings = {},
): Promise<SearchResult | undefined> {
  await workspace.editsApplied();
  const { index, pacer } = workspace;
  if (!matcher) await pacer.run(index.heap.flush());
  const [{ file }] = readings;
  const own = staticMatcher('heap', file.path === SNIPPET || index.files.has(file.path) ? [] : [file]);
  const indexed = matcher ?? index.heap;
  const both: Matcher = {
    find: (pattern, enough) => indexed.find(pattern, enough).concat(own.find(pattern)),
    estimate: indexed.estimate?.bind(indexed),
  };
  return pacer.run(search(readings, both, filters), isStale);
}
