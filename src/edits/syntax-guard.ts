/** The last guard of every plan: each edited file is parsed, and an edit that adds a syntax error gets a caution. */
import { sift } from '../base/halving';
import { choicesOf, withCautions, withFollowers } from './bundles';
import { applyEdits, type Edit, editsByFile, isSafe, type Plan, type TextFile } from './plan';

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
    editsByFile(edits.filter((edit) => isSafe(edit) || edit.isTypeDoubt)).map(async ([file, own]) => {
      for (const [edit, caution] of await faultsIn(file, own, errorCost)) cautions.set(edit, caution);
    }),
  );
  return { ...plan, edits: withCautions(edits, (edit) => cautions.get(edit)) };
}

async function faultsIn(file: TextFile, edits: Edit[], errorCost: ErrorCost): Promise<Map<Edit, string>> {
  const costWith = (applied: Edit[]) => errorCost({ ...file, text: applyEdits(file.text, applied) });
  let costBefore: number | undefined;
  const faultWith = async (choices: Edit[][]) => {
    const cost = await costWith(withFollowers(choices.flat(), edits));
    if (cost === 0) return undefined;
    costBefore ??= await costWith([]);
    return costBefore === Infinity ? UNCHECKED : cost > costBefore ? ADDS_ERROR : undefined;
  };
  const { faulty } = await sift(choicesOf(edits), faultWith, { mostTries: SEARCH_BUDGET / file.text.length });
  return new Map(
    faulty.flatMap(({ item, fault, isAlone }) =>
      item.map((edit) => [edit, isAlone || fault === UNCHECKED ? fault : MAY_ADD_ERROR] as const),
    ),
  );
}
