import type { Location } from 'vscode-languageserver';
import { ensure } from '../code/collections';
import type { Excerpt } from '../code/excerpt';
import { type Change, planReplacement, type Target } from '../edits/replace/replace';
import { InputError } from '../syntax/input-error';
import { libraryOf } from '../workspace/planning';
import { changeOf } from '../workspace/replacing';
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
    const place = await excerpts.at({ uri, range }).catch(ignoreInputError);
    const matched = place && matchedReading(readings, place);
    if (matched) {
      const change = await ensure(changes, matched.query, (reading) => changeOf(workspace, reading, replacement));
      found.push({ change, match: matched.match, caution: isEdited ? CHANGED : undefined });
    } else lost.push({ uri, range });
  }
  const answer = planAnswer(await planReplacement(found, library));
  const reason = `${CHANGED}, and no longer matches`;
  return { ...answer, declined: [...answer.declined, ...lost.map((location) => ({ ...location, reason }))] };
}

function ignoreInputError(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  return undefined;
}
