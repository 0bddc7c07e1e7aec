import { renames } from '../align/differences';
import type { Span } from '../code/span';
import { count, describeExtent, describeRenames } from '../reports/wording';
import { listMatches } from '../search/listing';
import { InputError } from '../base/input-error';
import { readSnippet, searchWorkspace } from '../operations/queries';
import { linesAt, type ToolContext } from './context';
import type { InputOf } from './definitions';
import { firstLines, paged, placeText, skippedNote } from './replies';

export async function findMatches(context: ToolContext, input: InputOf<'find_matches'>): Promise<string> {
  const { sameCalls, sameLiterals } = input;
  const result = await searchWorkspace(context.workspace, await readingsOf(context, input), {
    sameCalls,
    sameLiterals,
  });
  if (!result) throw new InputError('The search was cancelled.');
  const listed = listMatches(result);
  let summary = `${count(listed.length, 'match', 'matches')}, closest first.`;
  if (listed.length === 0) summary = 'No matches.';
  else if (result.matches.length === 0)
    summary = `No whole match, but parts of it are in ${count(listed.length, 'place')}.`;
  return paged(summary + skippedNote(context), listed, input, (match) => {
    const renamed = describeRenames(renames(match.part, match.span));
    const notes = [describeExtent(match, result.query), renamed ? `renamed ${renamed}` : 'same names'];
    return [
      `${placeText(context, match.span)}: ${notes.filter(Boolean).join('; ')}`,
      ...firstLines(context, match.span),
    ];
  });
}

async function readingsOf(context: ToolContext, { code, language, at }: InputOf<'find_matches'>): Promise<Span[]> {
  if (at !== undefined && code === undefined) return [await linesAt(context, at)];
  if (at !== undefined || code === undefined || language === undefined)
    throw new InputError('Give either "code" with "language", or "at".');
  return (await readSnippet(context.workspace, code, language)).map(({ span }) => span);
}
