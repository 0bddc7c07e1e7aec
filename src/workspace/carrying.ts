/** Plans each missed change in its copies, and checks the edits. */
import { carry, type Carrying } from '../changes/carrying';
import type { MissedChange, MissedCopy } from '../changes/results';
import { wordKey } from '../changes/words';
import { ensure, groupBy } from '../code/collections';
import { applyEdits, comparePlaces, type Edit, isSafe, placeOf, type Plan } from '../edits/plan';
import { parsableText } from './notebooks/magics';
import { oldTextOf } from './old-versions';
import { ParseFailure } from './parser-pool';
import { guarded } from './planning';
import { readText } from './queries';
import type { Workspace } from './workspace';

/** What one copy is offered. */
export interface Carried {
  edits: Edit[];
  /** Why there is none. */
  refusal?: string;
}

export interface CarryingPlan extends Plan {
  carried: Map<MissedCopy, Carried>;
}

/** Copies that several changes miss alike share one edit. */
export function safeEdits(carried: Iterable<Carried>): Edit[] {
  return [...new Set([...carried].flatMap(({ edits }) => edits))].filter(isSafe);
}

/** `cautionOf` may hold back the edits of whole files. */
export async function planCarrying(
  workspace: Workspace,
  missed: readonly MissedChange[],
  cautionOf: (path: string) => string | undefined = () => undefined,
): Promise<CarryingPlan> {
  const texts = new Map<string, string>();
  const textOf = (path: string) => ensure(texts, path, () => readText(workspace, path));
  const refusals = new Map<MissedCopy, string>();
  const drafts = new Map<MissedCopy, Carrying>();
  for (const { change, copies } of missed) {
    const [before, after] = [oldTextOf(change.within.before.file), textOf(change.within.after.path)];
    for (const copy of copies) {
      const draft = carry(change, copy, { before, after, own: textOf(copy.span.path) });
      if (draft) draft.edit.caution ??= cautionOf(copy.span.path);
      if (draft) drafts.set(copy, draft);
      else refusals.set(copy, 'Its layout differs too much to place the change');
      while (workspace.pacer.isDue) await workspace.pacer.rest();
    }
  }

  const distinct: Carrying[] = [];
  for (const [copy, draft] of [...drafts].sort(([, a], [, b]) => comparePlaces(a.edit, b.edit))) {
    const last = distinct.at(-1);
    if (last?.edit.file.path !== draft.edit.file.path || last.edit.end <= draft.edit.start) distinct.push(draft);
    else if (comparePlaces(last.edit, draft.edit) === 0 && last.edit.text === draft.edit.text) drafts.set(copy, last);
    else {
      last.edit.caution ??= 'Another change would edit these lines in another way';
      refusals.set(copy, 'Another change edits the same lines');
      drafts.delete(copy);
    }
  }
  const safe = distinct.filter(({ edit }) => isSafe(edit));
  await Promise.all([...groupBy(safe, ({ edit }) => edit.file.path).values()].map((own) => proofread(workspace, own)));
  const { edits } = await guarded(workspace, { edits: distinct.map(({ edit }) => edit), declined: [] });

  const checked = new Map(distinct.map((draft, index) => [draft, edits[index]]));
  const carried = new Map<MissedCopy, Carried>();
  for (const [copy, draft] of drafts) carried.set(copy, { edits: [checked.get(draft) ?? draft.edit] });
  for (const [copy, refusal] of refusals) carried.set(copy, { edits: [], refusal });
  const declined = [...refusals].map(([{ span }, reason]) => ({
    ...placeOf({ span, text: textOf(span.path) }),
    reason,
  }));
  return { edits, declined, carried };
}

/** Parses one file with its edits, which must then have exactly the tokens that the changes call for. */
async function proofread({ index, settings }: Workspace, drafts: readonly Carrying[]): Promise<void> {
  const { path, language, text } = drafts[0].edit.file;
  const stretches = drafts.flatMap((draft) => draft.expected);
  const { file } = stretches[0].own;
  const expected: number[] = [];
  let position = 0;
  for (const { own, keys } of stretches) {
    while (position < own.start) expected.push(wordKey(file, position++));
    for (const key of keys) expected.push(key);
    position = own.end;
  }
  while (position < file.codes.length) expected.push(wordKey(file, position++));
  const edited = applyEdits(
    text,
    drafts.map(({ edit }) => edit),
  );
  try {
    const result = index.encoder.encode(
      path,
      language,
      (await settings.loader.pool.parse(parsableText({ path, language, text: edited }), language, true)).file,
    );
    if (result.codes.length === expected.length && expected.every((key, at) => key === wordKey(result, at))) return;
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
  }
  for (const { edit } of drafts) edit.caution = "In this copy's layout it would not read as the change does";
}
