import type { Range } from 'vscode-languageserver';
import { ensure } from '../base/collections';
import { ignoreInputError } from '../base/input-error';
import type { Excerpt } from '../code/excerpt';
import { Span } from '../code/span';
import type { Proposal } from '../edits/checks/proposal';
import { proposeForPattern } from '../operations/pattern-replacing';
import { loosenedQuery, readPattern } from '../operations/patterns';
import { checkHostOf } from '../operations/planning';
import { changeOf } from '../operations/replacing';
import { matchLength } from '../pstring/codes';
import type { CaptureTarget } from '../replace/captures/proposing';
import { type Replacement, planReplacement, type Target } from '../replace/replace';
import { soughtPart } from '../search/readings';
import type { Workspace } from '../workspace/workspace';
import { Excerpts, matchedReading } from './excerpts';
import { QueryRunner } from './patterns';
import { planAnswer } from './plans';
import type { PlanAnswer, ReplaceParams } from './protocol';
import type { Session } from './session';

const CHANGED = 'Its text has changed since the search';
const LOST = `${CHANGED}, and no longer matches`;
const OTHER_LITERALS = 'It has other literals as well as expressions; a pattern can capture both';

export function registerReplacing(session: Session): void {
  session.handle('replace', (params) => plan(session.workspace, params));
}

async function plan(workspace: Workspace, { query, targets, replacement }: ReplaceParams): Promise<PlanAnswer> {
  const [excerpts, library] = [new Excerpts(workspace), checkHostOf(workspace)];
  const isPattern = 'code' in query && query.isPattern === true;
  const readings = isPattern ? [] : await excerpts.readings(query);
  const hasCaptures = ({ kind }: (typeof targets)[number]) => isPattern || kind === 'expression';
  const changes = new Map<Excerpt, Promise<Replacement>>();
  const found: Target[] = [];
  const lost: PlanAnswer['declined'] = [];
  for (const { uri, range, isEdited } of targets.filter((target) => !hasCaptures(target))) {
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
    } else lost.push({ uri, range, reason: LOST });
  }

  let proposals: Proposal[] = [];
  if (targets.some(hasCaptures)) {
    const pattern = await (isPattern
      ? readPattern(workspace, query.code, query.languageId)
      : loosenedQuery(
          workspace,
          readings.map(({ span, text }) => ({ span: soughtPart(span), text })),
        ));
    const [finder, captured] = [new QueryRunner(pattern, excerpts), [] as CaptureTarget[]];
    for (const { uri, range, isEdited } of targets.filter(hasCaptures)) {
      await library.pause();
      const target = await finder.at({ uri, range });
      if (target) captured.push({ ...target, caution: isEdited ? CHANGED : undefined });
      else lost.push({ uri, range, reason: isEdited || isPattern ? LOST : OTHER_LITERALS });
    }
    proposals = await proposeForPattern(workspace, pattern, captured, replacement);
  }
  const answer = planAnswer(await planReplacement(found, library, proposals));
  return { ...answer, declined: [...answer.declined, ...lost] };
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
