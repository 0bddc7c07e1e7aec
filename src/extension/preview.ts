/** Shows any plan in VS Code's refactor preview, and makes what is ticked there as one edit with one undo. */
import { window } from 'vscode';
import { InputError } from '../base/input-error';
import { count } from '../reports/wording';
import type { PlanAnswer } from '../server/protocol';
import { EditHistory } from './editing/edit-history';
import { type OfferedEdit, offeredEditsOf } from './editing/offers';
import { planOnDocuments } from './editing/plan-documents';
import { askInPreview } from './editing/refactor-preview';
import { rewriteOf } from './editing/rewrites';
import { tickedEdits, tornBundles } from './editing/ticks';
import type { ExtensionHost } from './host';
import { shortName } from './places';

const [WHOLE, NONE, AS_TICKED] = ['Apply All of It', 'Leave It Out', 'Apply as Ticked'];

/** `makePlan` may be called more than once. Resolves to whether the user applied the plan. */
export async function previewPlan(
  host: ExtensionHost,
  title: string,
  makePlan: () => Promise<PlanAnswer>,
): Promise<boolean> {
  const plan = await planOnDocuments(makePlan);
  if (plan.edits.length === 0) {
    const first = plan.declined.at(0);
    throw new InputError(plan.refusal ?? (first ? `${shortName(first)}: ${first.reason}.` : 'Nothing would change.'));
  }
  const files = offeredEditsOf(plan);
  const all = files.flatMap(({ offers }) => offers);
  const ticked = await askInPreview(host, title, files, plan.declined);
  const wanted = ticked && (await askAboutTorn(all, ticked));
  if (!wanted) return false;

  const chosen = new Set(tickedEdits(all, wanted));
  const rewrites = files.flatMap(({ uri, before, offers }) => {
    const own = offers.filter((offer) => chosen.has(offer));
    return own.length > 0 ? rewriteOf(uri, before, own) : [];
  });
  const changing = rewrites.filter(({ before, after }) => before !== after);
  if (changing.length === 0) throw new InputError('Nothing was changed.');
  await host.shared(EditHistory).apply(title, changing);
  return true;
}

/** Resolves to the edits that the user then wants, or to nothing if they cancel. */
async function askAboutTorn(
  all: readonly OfferedEdit[],
  ticked: Set<OfferedEdit>,
): Promise<Set<OfferedEdit> | undefined> {
  const torn = tornBundles(all, ticked).flat();
  if (torn.length === 0) return ticked;
  const taken = torn.filter((offer) => ticked.has(offer)).length;
  const detail = `You ticked ${taken} of ${count(torn.length, 'edit')} that belong together. Apart, they may break the code.`;
  const choice = await window.showWarningMessage(
    'Apply only part of a change?',
    { modal: true, detail },
    WHOLE,
    NONE,
    AS_TICKED,
  );
  if (choice === WHOLE) return new Set([...ticked, ...torn]);
  if (choice === NONE) return new Set([...ticked].filter((offer) => !torn.includes(offer)));
  return choice === AS_TICKED ? ticked : undefined;
}
