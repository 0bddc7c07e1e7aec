import { append } from '../code/collections';
import type { Excerpt } from '../code/excerpt';
import { type Draft, linkDraft, replacementAt } from '../edits/replacement';
import { Span } from '../code/span';
import { InputError } from '../syntax/input-error';
import { readingsOf } from '../workspace/queries';
import type { Workspace } from '../workspace/workspace';
import { Excerpts, matchedReading } from './excerpts';
import type { PlannedEdit, ReplaceParams } from './protocol';
import { overlap } from './ranges';
import type { Session } from './session';

const CHANGED = 'Its text has changed since the search';
const OVERLAPS = 'It overlaps another match, and stays as it is';

export function registerReplacing(session: Session): void {
  session.handle('replace', (params) => plan(session.workspace, params));
}

/** One edit for each target, in their order. An edit that must not happen at all is empty and says why. */
async function plan(workspace: Workspace, { query, targets, replacement }: ReplaceParams): Promise<PlannedEdit[]> {
  const excerpts = new Excerpts(workspace);
  const readings = await excerpts.readings(query);
  const draft = await draftOf(workspace, replacement, readings[0]);
  const links = new Map(readings.map((reading) => [reading, linkDraft(reading.span, draft.span)]));

  const edits: PlannedEdit[] = [];
  const planned = new Map<string, PlannedEdit[]>();
  for (const { uri, range, isEdited } of targets) {
    while (workspace.pacer.isDue) await workspace.pacer.rest();
    const place = await excerpts.at({ uri, range }).catch(ignoreInputError);
    const found = place && matchedReading(readings, place);
    const link = found && links.get(found.query);
    const rival = planned.get(uri)?.find((other) => overlap(other.range, range))?.range;
    // Even an empty edit may not lie inside another.
    const at = rival?.end ?? range.start;
    const refuse = (caution: string) => edits.push({ uri, range: { start: at, end: at }, text: '', caution });
    if (!link) refuse(`${CHANGED}, and no longer matches`);
    else if (rival) refuse(OVERLAPS);
    else {
      const { text, caution } = replacementAt(found.query, draft, link, found.match);
      const edit = { uri, range: found.match.span.range, text, caution: isEdited ? CHANGED : caution };
      edits.push(edit);
      append(planned, uri, edit);
    }
  }
  return edits;
}

async function draftOf(workspace: Workspace, replacement: string, { span: { file } }: Excerpt): Promise<Draft> {
  const text = replacement.trim();
  const readings = await readingsOf(workspace, replacement, file.language.id);
  return readings.at(0) ?? { span: new Span(file, 0, 0), text, startOffset: 0, endOffset: text.length };
}

function ignoreInputError(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  return undefined;
}
