/** Plans each missed change in its copies, and checks the edits. */
import { carry, type Carrying } from '../carry/carrying';
import type { Hunk, MissedChange, MissedCopy } from '../changes/results';
import { partnersOf, shareHome } from '../carry/ties';
import { wordKey } from '../code/words';
import { ensure, groupBy } from '../base/collections';
import type { Model } from '../edits/checks/proposal';
import { applyEdits, comparePlaces, type Edit, isSafe, placeOf, type Plan } from '../edits/plan';
import { parsableText } from '../workspace/notebooks/magics';
import { oldTextOf } from './old-versions';
import { ParseFailure } from '../workspace/parser-pool';
import { checkedEdits } from './planning';
import { readText } from './queries';
import type { Workspace } from '../workspace/workspace';

const MISREAD = "In this copy's layout it may not read as the change does";
const ALONE = 'It needs another change to its function, which is not made with it';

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
    // Each model is parsed once, however many copies repeat it.
    const models = new Map<string, Model>();
    for (const copy of copies) {
      while (workspace.pacer.isDue) await workspace.pacer.rest();
      const draft = carry(change, copy, { before, after, own: textOf(copy.span.path) });
      if (!draft) {
        refusals.set(copy, 'Its layout differs too much to place the change');
        continue;
      }
      const { model, proposal } = draft;
      proposal.model = ensure(models, `${model.before.start} ${model.before.end}`, () => model);
      proposal.caution ??= cautionOf(copy.span.path);
      drafts.set(copy, draft);
    }
  }

  const distinct = withoutOverlaps(drafts, refusals);
  const safe = distinct.filter(({ proposal }) => isSafe(proposal));
  const files = groupBy(safe, ({ proposal }) => proposal.file.path);
  await Promise.all(Array.from(files.values(), (own) => proofread(workspace, own)));
  const proposals = distinct.map(({ proposal }) => proposal);
  const edits = distinct.length > 0 ? await checkedEdits(workspace, distinct[0].model, proposals) : [];

  // The edit stands among the same tokens as the change does, so parentheses cannot be what it lacks.
  edits.forEach((edit, index) => {
    const { start, end, text } = proposals[index];
    if (edit.text === `(${text})`) Object.assign(edit, { start, end, text, caution: MISREAD });
  });

  await explainMisread(workspace, distinct, edits);

  const checked = new Map(distinct.map((draft, index) => [draft, edits.slice(index, index + 1)]));
  const carried = new Map<MissedCopy, Carried>();
  for (const [copy, draft] of drafts) carried.set(copy, { edits: checked.get(draft) ?? [] });
  for (const [copy, refusal] of refusals) carried.set(copy, { edits: [], refusal });
  holdBackParts(missed, carried);
  const declined = [...refusals].map(([{ span }, reason]) => ({
    ...placeOf({ span, text: textOf(span.path) }),
    reason,
  }));
  return { edits, declined, carried };
}

/** In order. Of two changes that miss one copy, the second shares the first's edit if it is the same, and is refused if not. */
function withoutOverlaps(drafts: Map<MissedCopy, Carrying>, refusals: Map<MissedCopy, string>): Carrying[] {
  const distinct: Carrying[] = [];
  for (const [copy, draft] of [...drafts].sort(([, a], [, b]) => comparePlaces(a.proposal, b.proposal))) {
    const [last, next] = [distinct.at(-1)?.proposal, draft.proposal];
    if (last?.file.path !== next.file.path || (last.end <= next.start && last.start < next.start)) distinct.push(draft);
    else if (comparePlaces(last, next) === 0 && last.text === next.text)
      drafts.set(copy, distinct[distinct.length - 1]);
    else {
      last.caution ??= 'Another change would edit these lines in another way';
      refusals.set(copy, 'Another change edits the same lines');
    }
  }
  return distinct;
}

/** Holding back one edit may leave another without its partner in turn. */
function holdBackParts(missed: readonly MissedChange[], carried: ReadonlyMap<MissedCopy, Carried>): void {
  const offers = missed.flatMap(({ change, copies }) =>
    copies.flatMap((copy) => carried.get(copy)?.edits.map((edit) => ({ change, copy, edit })) ?? []),
  );
  for (const inFile of groupBy(offers, ({ copy }) => copy.span.path).values()) {
    const isOffered = (hunk: Hunk, needy: MissedCopy) =>
      inFile.some(
        ({ copy, edit }) => isSafe(edit) && shareHome(copy, needy) && copy.sites.some((site) => site.hunk === hunk),
      );
    const lacksPartner = ({ change, copy, edit }: (typeof offers)[number]) =>
      isSafe(edit) && !partnersOf(change, copy).every((hunk) => isOffered(hunk, copy));
    for (let alone; (alone = inFile.filter(lacksPartner)).length > 0;)
      for (const { edit } of alone) edit.caution = ALONE;
  }
}

/** What the checks have against an edit tells the user more than that its tokens are unexpected. */
async function explainMisread(workspace: Workspace, drafts: readonly Carrying[], edits: Edit[]): Promise<void> {
  const misread = [...drafts.keys()].filter((index) => drafts[index].proposal.caution === MISREAD);
  if (misread.length === 0) return;
  const proposals = misread.map((index) => ({ ...drafts[index].proposal, caution: undefined }));
  const checked = await checkedEdits(workspace, drafts[0].model, proposals);
  misread.forEach((index, at) => (edits[index].caution = checked[at].caution ?? MISREAD));
}

/** One parse if all the edits of a file are sound. Otherwise it halves them, and tries each half on top of the sound ones. */
async function proofread(workspace: Workspace, drafts: readonly Carrying[], sound: Carrying[] = []): Promise<void> {
  if (await readsAsMeant(workspace, [...sound, ...drafts])) sound.push(...drafts);
  else if (drafts.length === 1) drafts[0].proposal.caution = MISREAD;
  else {
    await proofread(workspace, drafts.slice(0, drafts.length >> 1), sound);
    await proofread(workspace, drafts.slice(drafts.length >> 1), sound);
  }
}

/** Whether a file with these edits has exactly the tokens that the changes call for. */
async function readsAsMeant({ index, settings }: Workspace, drafts: readonly Carrying[]): Promise<boolean> {
  const { path, language, text } = drafts[0].proposal.file;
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
    drafts.map(({ proposal }) => proposal),
  );
  try {
    const result = index.encoder.encode(
      path,
      language,
      (await settings.loader.pool.parse(parsableText({ path, language, text: edited }), language, true)).file,
    );
    return result.codes.length === expected.length && expected.every((key, at) => key === wordKey(result, at));
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    return false;
  }
}
