/** Plans each missed change in its copies, and checks the edits. */
import { ensure, groupBy } from '../base/collections';
import { sift } from '../base/halving';
import { carry, type Carrying } from '../carry/carrying';
import { partnersOf, shareHome } from '../carry/ties';
import type { Hunk, MissedChange, MissedCopy } from '../changes/results';
import { wordKey } from '../code/words';
import { withCautions } from '../edits/bundles';
import type { Model } from '../edits/checks/proposal';
import { applyEdits, comparePlaces, type Edit, isSafe, placeOf, type Plan } from '../edits/plan';
import { parsableText } from '../workspace/notebooks/magics';
import { ParseFailure } from '../workspace/parser-pool';
import type { Workspace } from '../workspace/workspace';
import { pastTextOf } from './old-versions';
import { checkedEdits } from './planning';
import { readText } from './queries';

const MISREAD = "In this copy's layout it may not read as the change does";
const ALONE = 'It needs another change to its function, which is not made with it';

/** What one copy is offered. */
export interface Carried {
  /** Its edit, and then the imports and constants that follow it. */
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
    const [before, after] = [change.within.before, change.within.after].map(
      ({ file }) => pastTextOf(file) ?? textOf(file.path),
    );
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
  const checked = distinct.length > 0 ? await checkedEdits(workspace, distinct[0].model, proposals) : [];
  const edits = checked.slice(0, proposals.length);

  // The edit stands among the same tokens as the change does, so parentheses cannot be what it lacks.
  edits.forEach((edit, index) => {
    const { start, end, text } = proposals[index];
    if (edit.text === `(${text})`) Object.assign(edit, { start, end, text, caution: MISREAD, isTypeDoubt: false });
  });

  await explainMisread(workspace, distinct, edits);

  const byDraft = new Map(distinct.map((draft, index) => [draft, edits.slice(index, index + 1)]));
  const carried = new Map<MissedCopy, Carried>();
  for (const [copy, draft] of drafts) carried.set(copy, { edits: byDraft.get(draft) ?? [] });
  for (const [copy, refusal] of refusals) carried.set(copy, { edits: [], refusal });
  holdBackParts(missed, carried);
  const followers = withCautions(checked, () => undefined)
    .map((settled, index) => Object.assign(checked[index], settled))
    .slice(edits.length);
  for (const each of carried.values()) {
    const isFollowed = ({ follows }: Edit) => each.edits.some(({ bundle }) => follows?.bundles.includes(bundle ?? ''));
    // An import that stays for the sake of another copy is no obstacle to this one.
    const own = followers.filter((edit) => isFollowed(edit) && (isSafe(edit) || !each.edits.every(isSafe)));
    each.edits = [...each.edits, ...own];
  }
  const declined = [...refusals].map(([{ span }, reason]) => ({
    ...placeOf({ span, text: textOf(span.path) }),
    reason,
  }));
  return { edits: checked, declined, carried };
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
      (isSafe(edit) || edit.isTypeDoubt === true) && !partnersOf(change, copy).every((hunk) => isOffered(hunk, copy));
    for (let alone; (alone = inFile.filter(lacksPartner)).length > 0;)
      for (const { edit } of alone) Object.assign(edit, { caution: ALONE, isTypeDoubt: false });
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

async function proofread(workspace: Workspace, drafts: readonly Carrying[]): Promise<void> {
  const { faulty } = await sift(drafts, async (tried) =>
    (await readsAsMeant(workspace, tried)) ? undefined : MISREAD,
  );
  for (const { item, fault } of faulty) item.proposal.caution = fault;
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
