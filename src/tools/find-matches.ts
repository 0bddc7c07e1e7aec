import { renames } from '../align/differences';
import { InputError } from '../base/input-error';
import type { Excerpt } from '../code/excerpt';
import { findPatternMatches, readPattern } from '../operations/patterns';
import { readSnippet, readText, snippetLanguage, textReader } from '../operations/queries';
import { searchWidely } from '../operations/wide-search';
import { describeCaptures, PATTERN_HINT } from '../reports/patterns';
import { count, describeExtent, describeRenames } from '../reports/wording';
import { listMatches } from '../search/listing';
import { looksLikePattern } from '../search/patterns/wildcards';
import { linesAt, type ToolContext } from './context';
import type { InputOf } from './definitions';
import { firstLines, paged, placeText, skippedNote } from './replies';

type Input = InputOf<'find_matches'>;

const ONE_QUERY = 'Give either "code" with "language", or "at", or "pattern" with "language".';

export function findMatches(context: ToolContext, input: Input): Promise<string> {
  return input.pattern === undefined ? findCode(context, input) : findPattern(context, input, input.pattern);
}

async function findCode(context: ToolContext, input: Input): Promise<string> {
  const { sameCalls, sameLiterals, code, language } = input;
  const result = await searchWidely(context.workspace, await readingsOf(context, input), { sameCalls, sameLiterals });
  if (!result) throw new InputError('The search was cancelled.');
  const listed = listMatches(result);
  let summary = `${count(listed.length, 'match', 'matches')}, closest first.`;
  if (listed.length === 0) summary = 'No matches.';
  else if (listed.every(({ section }) => section === 'near'))
    summary = `No whole match, but parts of it are in ${count(listed.length, 'place')}.`;
  if (result.matches.length === 0 && code && language && looksLikePattern(code, snippetLanguage(code, language)))
    summary += ` ${PATTERN_HINT}: give "pattern" in place of "code".`;
  const textOf = textReader(context.workspace);
  return paged(summary + skippedNote(context), listed, input, (listed) => {
    const { match, part, span, section } = listed;
    const differences = match ? describeCaptures(match, textOf(span.path), true) : describeRenames(renames(part, span));
    const notes = [
      section === 'shape' && 'the same shape only',
      describeExtent(listed, result.query),
      differences ? `${match ? 'with' : 'renamed'} ${differences}` : 'same names',
    ];
    return [`${placeText(context, span)}: ${notes.filter(Boolean).join('; ')}`, ...firstLines(context, span)];
  });
}

async function findPattern(context: ToolContext, input: Input, pattern: string): Promise<string> {
  const { workspace } = context;
  if (input.at !== undefined || input.code !== undefined || input.language === undefined)
    throw new InputError(ONE_QUERY);
  const matches = await findPatternMatches(workspace, await readPattern(workspace, pattern, input.language));
  if (!matches) throw new InputError('The search was cancelled.');
  const summary = matches.length > 0 ? `${count(matches.length, 'match', 'matches')}.` : 'No matches.';
  const textOf = textReader(workspace);
  return paged(summary + skippedNote(context), matches, input, (match) => {
    const captures = describeCaptures(match, textOf(match.span.path));
    return [[placeText(context, match.span), captures].filter(Boolean).join(': '), ...firstLines(context, match.span)];
  });
}

async function readingsOf(context: ToolContext, { code, language, at }: Input): Promise<Excerpt[]> {
  if (at !== undefined && code === undefined) {
    const span = await linesAt(context, at);
    return [{ span, text: readText(context.workspace, span.path) }];
  }
  if (at !== undefined || code === undefined || language === undefined) throw new InputError(ONE_QUERY);
  return readSnippet(context.workspace, code, language);
}
