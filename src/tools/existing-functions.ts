/** What the agents' tools say of functions that the project already has. */
import { readSnippet } from '../operations/queries';
import { functionsBehind } from '../operations/reusing/reusing';
import { inertLine } from '../reports/escaping';
import { shortCall } from '../reports/reuse';
import type { Reused } from '../reuse/offer';
import type { ToolContext } from './context';
import type { InputOf } from './definitions';
import { firstLines, placeText, someOf } from './replies';

const MOST_FUNCTIONS = 3;
const MOST_PLACES = 6;

/** Puts the functions that a draft spells out, or that have its name, before the first page of its matches. */
export async function withExistingFunctions(
  context: ToolContext,
  { code, language, offset = 0 }: InputOf<'find_matches'>,
  reply: string,
): Promise<string> {
  if (code === undefined || language === undefined || offset > 0) return reply;
  const lines = await existingLines(context, code, language);
  return lines.length > 0 ? `${lines.map(inertLine).join('\n')}\n\n${reply}` : reply;
}

async function existingLines(context: ToolContext, code: string, language: string): Promise<string[]> {
  const drafts = await readSnippet(context.workspace, code, language);
  const existing = await functionsBehind(context.workspace, [...new Set(drafts.map(({ span }) => span.file))]);
  return someOf(existing, MOST_FUNCTIONS, ({ span, name, isSpelledOut }) => [
    isSpelledOut
      ? `Your draft spells out ${name}, which exists. Call it: ${placeText(context, span)}`
      : `A function named ${name} exists. See whether it serves: ${placeText(context, span)}`,
    ...firstLines(context, span),
  ]);
}

export function reusedReply(context: ToolContext, { name, span, offers }: Reused): string[] {
  return [
    `New code spells out ${name}, which exists: ${placeText(context, span)}`,
    ...firstLines(context, span),
    ...someOf(offers, MOST_PLACES, (offer) => [
      `${placeText(context, offer.span)} is ${shortCall(offer)}${offer.caution === undefined ? '' : `. Check by hand: ${offer.caution}`}`,
    ]),
  ];
}
