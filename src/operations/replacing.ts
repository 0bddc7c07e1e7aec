/** From what a user typed as a replacement to the change that it stands for. */
import { ensure } from '../base/collections';
import { type Excerpt, rewrite } from '../code/excerpt';
import { selectTokens } from '../code/selection';
import { Span } from '../code/span';
import { indentStep, reindenter } from '../edits/layout';
import type { Plan } from '../edits/plan';
import { extentOf } from '../replace/extent';
import type { Template } from '../replace/rendering';
import { type Replacement, planReplacement } from '../replace/replace';
import type { SearchFilters } from '../search/closeness';
import { parsableText } from '../workspace/notebooks/magics';
import type { Workspace } from '../workspace/workspace';
import { checkHostOf } from './planning';
import { readingsOf, readText, searchWorkspace } from './queries';

/** Replaces every whole match of a selection or a snippet, and the selection itself. */
export async function replaceMatches(
  workspace: Workspace,
  readings: readonly Excerpt[],
  replacement: string,
  filters: SearchFilters = {},
): Promise<Plan> {
  const result = await searchWorkspace(
    workspace,
    readings.map(({ span }) => span),
    filters,
  );
  const query = readings.find(({ span }) => span.file === result?.query.file);
  if (!result || !query) throw new Error('The search gave no answer.');
  const change = await changeOf(workspace, { span: result.query, text: query.text }, replacement);
  const texts = new Map([[query.span.path, query.text]]);
  const spans = [...(change.model.isSnippet ? [] : [result.query]), ...result.matches];
  const targets = spans.map((span) => ({
    change,
    match: { span, text: ensure(texts, span.path, (path) => readText(workspace, path)) },
  }));
  const plan = await planReplacement(targets, checkHostOf(workspace));
  return spans.length > 0 ? plan : { ...plan, refusal: 'There is no whole match to replace' };
}

/**
 * The replacement is parsed where the selection stands, since `verify=False` is an assignment on its own and an argument
 * in a call. Only if it does not parse there is it read on its own.
 */
export async function changeOf(workspace: Workspace, query: Excerpt, replacement: string): Promise<Replacement> {
  const { file } = query.span;
  const alone = await draftOf(workspace, replacement, query);
  const reindent = reindenter(alone, query, indentStep(alone) ?? indentStep(query));
  const typed = rewrite(alone, [alone.startOffset, alone.endOffset], () => undefined, reindent);
  const before = extentOf(query);
  const text = query.text.slice(0, before.start) + typed + query.text.slice(before.end);
  const after = { file: { ...before.file, text }, start: before.start, end: before.start + typed.length };
  const model = { before, after, isSnippet: file.path === '' };

  const { pool } = workspace.settings.loader;
  const [old, now] = await Promise.all(
    [query.text, text].map((each) => pool.parse(parsableText({ ...before.file, text: each }), file.language, true)),
  );
  const span = selectTokens(workspace.index.encoder.encode(file.path, file.language, now.file), after.start, after.end);
  const isSound =
    span && now.errorCost <= old.errorCost && span.startOffset >= after.start && span.endOffset <= after.end;
  return { query, model, draft: isSound ? { span, text, startOffset: after.start, endOffset: after.end } : alone };
}

async function draftOf(workspace: Workspace, replacement: string, { span: { file } }: Excerpt): Promise<Template> {
  const text = replacement.trim();
  const readings = await readingsOf(workspace, replacement, file.language.id);
  return readings.at(0) ?? { span: new Span(file, 0, 0), text, startOffset: 0, endOffset: text.length };
}
