/**
 * Which edits go together. A bundle is taken or left as a whole. A follower, such as an import that two fixes share, is
 * never chosen for itself: it comes with the bundles that call for it.
 */
import { groupBy } from '../base/collections';

export interface EditVerdict {
  /** Why the user should look before applying the edit, as a short sentence. */
  caution?: string;
  /** The caution is only a doubt about types, which a compiler can settle. Every other check has passed. */
  isTypeDoubt?: boolean;
  /** The name of the check that gave the caution, if one of the table's did. */
  check?: string;
}

export interface Tied extends EditVerdict {
  /** Edits of one bundle need each other, as a call needs its function. A caution on one holds back all. */
  bundle?: string;
  /** A new import comes with `any` of the bundles that need it. An old one goes with `all` that remove its uses. */
  follows?: { when: 'any' | 'all'; bundles: readonly string[] };
}

/** What a writer, a preview or a search for a bad edit may take or leave, each on its own. It has no followers. */
export function choicesOf<Held extends Tied>(edits: readonly Held[]): Held[][] {
  const leaders = edits.filter(({ follows }) => !follows);
  return [...groupBy(leaders, (edit) => edit.bundle ?? edit).values()];
}

/** The chosen edits and the followers that they call for, in the order of `all`. Cautions play no part. */
export function withFollowers<Held extends Tied>(chosen: Iterable<Held>, all: readonly Held[]): Held[] {
  const taken = new Set(chosen);
  const bundles = new Set(Array.from(taken, ({ bundle }) => bundle));
  const isTaken = (bundle: string) => bundles.has(bundle);
  return all.filter((edit) => {
    if (!edit.follows) return taken.has(edit);
    return edit.follows.when === 'any' ? edit.follows.bundles.some(isTaken) : edit.follows.bundles.every(isTaken);
  });
}

/**
 * Gives each edit the caution that `cautionOf` finds for it, for another of its bundle or for a follower that it needs,
 * unless it has one that is more than a doubt about types. A follower has a caution if no safe edits call for it.
 */
export function withCautions<Held extends Tied>(
  edits: readonly Held[],
  cautionOf: (edit: Held) => string | undefined,
): Held[] {
  const byBundle = new Map<string | undefined, EditVerdict>();
  const holdBack = (bundle: string, verdict: EditVerdict) => byBundle.set(bundle, worse(byBundle.get(bundle), verdict));
  const own = edits.map((edit) => {
    const found = gravityOf(edit) === CAUTION ? {} : { caution: cautionOf(edit) };
    if (edit.follows?.when === 'any') for (const bundle of edit.follows.bundles) holdBack(bundle, found);
    else if (edit.bundle !== undefined) holdBack(edit.bundle, worse(edit, found));
    return worse(edit, found);
  });
  return edits.map((edit, index) => {
    const { when, bundles = [edit.bundle] } = edit.follows ?? {};
    const theirs = bundles.map((bundle) => byBundle.get(bundle) ?? {}).reduce(when === 'any' ? milder : worse);
    const { caution, isTypeDoubt } = worse(own[index], theirs);
    return { ...edit, caution, isTypeDoubt };
  });
}

const [SAFE, TYPE_DOUBT, CAUTION] = [0, 1, 2];

function gravityOf({ caution, isTypeDoubt }: EditVerdict): number {
  return caution === undefined ? SAFE : isTypeDoubt ? TYPE_DOUBT : CAUTION;
}

function worse(first: EditVerdict | undefined, second: EditVerdict): EditVerdict {
  return first && gravityOf(first) >= gravityOf(second) ? first : second;
}

function milder(first: EditVerdict, second: EditVerdict): EditVerdict {
  return gravityOf(first) <= gravityOf(second) ? first : second;
}
