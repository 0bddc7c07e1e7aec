/** The last guard of every plan: each edited file is parsed, and an edit that adds a syntax error gets a caution. */
import { groupBy } from '../base/collections';
import { applyEdits, type Edit, editsByFile, isSafe, type Plan, type TextFile, withCautions } from './plan';

/** How much is wrong with a text: 0 if it parses cleanly, and Infinity if the parser gives up. */
export type ErrorCost = (file: TextFile) => Promise<number>;

const ADDS_ERROR = 'It would add a syntax error';
const MAY_ADD_ERROR = 'It, or another edit near it, would add a syntax error';
export const UNCHECKED = 'Its file cannot be parsed, so the edit cannot be checked';

/** Telling the faulty edits of one file from the others stops after parsing this many characters. */
const SEARCH_BUDGET = 1_000_000;

export async function guardSyntax(plan: Plan, errorCost: ErrorCost): Promise<Plan> {
  const edits = withCautions(plan.edits, () => undefined);
  const cautions = new Map<Edit, string>();
  await Promise.all(
    editsByFile(edits.filter(isSafe)).map(async ([file, own]) => {
      for (const [edit, caution] of await faultsIn(file, own, errorCost)) cautions.set(edit, caution);
    }),
  );
  return { ...plan, edits: withCautions(edits, (edit) => cautions.get(edit)) };
}

/** One parse if all is well. Otherwise it halves the edits, and tries each half on top of those found sound so far. */
async function faultsIn(file: TextFile, edits: Edit[], errorCost: ErrorCost): Promise<Map<Edit, string>> {
  const costWith = (applied: Edit[]) => errorCost({ ...file, text: applyEdits(file.text, applied) });
  const costWithAll = await costWith(edits);
  if (costWithAll === 0) return new Map();
  const costBefore = await costWith([]);
  if (costBefore === Infinity) return new Map(edits.map((edit) => [edit, UNCHECKED]));

  const faults = new Map<Edit, string>();
  let sound: Edit[] = [];
  let budget = SEARCH_BUDGET;
  async function sift(bundles: Edit[][], cost?: number): Promise<void> {
    const tried = bundles.flat();
    budget -= file.text.length;
    if ((cost ?? (await costWith(sound.concat(tried)))) <= costBefore) sound = sound.concat(tried);
    else if (bundles.length === 1 || budget < 0) {
      for (const edit of tried) faults.set(edit, bundles.length === 1 ? ADDS_ERROR : MAY_ADD_ERROR);
    } else {
      await sift(bundles.slice(0, bundles.length >> 1));
      await sift(bundles.slice(bundles.length >> 1));
    }
  }
  await sift([...groupBy(edits, (edit) => edit.bundle ?? edit).values()], costWithAll);
  return faults;
}
