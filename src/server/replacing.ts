import type { Location, Range } from 'vscode-languageserver';
import { ensure } from '../base/collections';
import type { Excerpt } from '../code/excerpt';
import { Span } from '../code/span';
import { matchLength } from '../pstring/codes';
import { type Change, planReplacement, type Target } from '../edits/replace/replace';
import { ignoreInputError } from '../base/input-error';
import { libraryOf } from '../operations/planning';
import { changeOf } from '../operations/replacing';
import type { Workspace } from '../workspace/workspace';
import { Excerpts, matchedReading } from './excerpts';
import { planAnswer } from './plans';
import type { PlanAnswer, ReplaceParams } from './protocol';
import type { Session } from './session';

const CHANGED = 'Its text has changed since the search';

export function registerReplacing(session: Session): void {
  session.handle('replace', (params) => plan(session.workspace, params));
}

async function plan(workspace: Workspace, { query, targets, replacement }: ReplaceParams): Promise<PlanAnswer> {
  const [excerpts, library] = [new Excerpts(workspace), libraryOf(workspace)];
  const readings = await excerpts.readings(query);
  const changes = new Map<Excerpt, Promise<Change>>();
  const found: Target[] = [];
  const lost: Location[] = [];
  for (const { uri, range, isEdited } of targets) {
    await library.pause();
    const matchIn = async (within: Range, find: typeof matchedReading) => {
      const place = await excerpts.at({ uri, range: within }).catch(ignoreInputError);
      return place && find(readings, place);
    };
    const lines = { start: { line: range.start.line, character: 0 }, end: { line: range.end.line + 1, character: 0 } };
    // A file that the editor decodes otherwise than the search did has its match on the same lines, in other columns.
    const matched = (await matchIn(range, matchedReading)) ?? (isEdited ? undefined : await matchIn(lines, onlyMatch));
    if (matched) {
      const change = await ensure(changes, matched.query, (reading) => changeOf(workspace, reading, replacement));
      found.push({ change, match: matched.match, caution: isEdited ? CHANGED : undefined });
    } else lost.push({ uri, range });
  }
  const answer = planAnswer(await planReplacement(found, library));
  const reason = `${CHANGED}, and no longer matches`;
  return { ...answer, declined: [...answer.declined, ...lost.map((location) => ({ ...location, reason }))] };
}

/** The match that reaches from the first of some lines to the last, if there is just one. */
function onlyMatch(readings: readonly Excerpt[], { span: lines, text }: Excerpt): ReturnType<typeof matchedReading> {
  for (const query of readings) {
    const { file, tokens } = query.span;
    const starts = Array.from({ length: Math.max(0, lines.tokens - tokens + 1) }, (_, offset) => lines.start + offset);
    const spans = starts
      .filter((start) => matchLength(file.codes, query.span.start, lines.file.codes, start, 0, tokens) === tokens)
      .map((start) => new Span(lines.file, start, start + tokens));
    if (spans.length === 1 && spans[0].lines === lines.lines) return { query, match: { span: spans[0], text } };
  }
  return undefined;
}
