/** Whether a place that lacks a change is worth a notice: by logistic regression on the evidence, and two rules. */
import { logisticModel } from '../base/logistic';
import { Span } from '../code/span';
import { purposeOf } from '../duplicates/worth/purpose';
import { differencesIn, pairsInFunction } from './evidence';
import type { Change, Evidence, Site } from './results';
import { clausesAround, functionAt, isInsertion } from '../code/structure';
import fitted from './weights.json';
import { isIdentifier, positionsOf, symbolAt } from '../code/words';

/** `npm run fit:missed` makes the weights from the labels. */
const chanceOf = logisticModel(fitted.weights satisfies Evidence);

/** Drift is the share of tokens, on both sides, that correspond to none. */
const PLAIN = { addedTokens: 50, tokensOfPart: 60, tokensOfFunction: 40, coverage: 0.85, drift: 0.1 };
const BRANCH =
  /^(?:if|elif|elsif|else|unless|guard|for|foreach|while|until|switch|match|case|when|try|catch|except|rescue)$/;
const ASSERTION = /^(?:assert|expect(?!ed))/i;

/** Decides on one place. The fitting has its own, which takes every place. */
export type Judge = (evidence: Evidence, site: Site, change: Change) => boolean;

export const isWorthNotice: Judge = (evidence, site, change) =>
  !addsAssertion(site) && (chanceOf(evidence, fitted.bias) >= fitted.cut || isPlainCopy(evidence, site, change));

/** Each test checks its own point. */
function addsAssertion({ hunk: { before, after } }: Site): boolean {
  const isAssertion = (at: number) => isIdentifier(after.file, at) && ASSERTION.test(after.file.syntax.textOf(at));
  return isInsertion(before) && purposeOf(after) === 'test' && positionsOf(after).some(isAssertion);
}

/**
 * A small change to code with logic counts wherever only the variables differ for a long way, and in any copy of its
 * whole function. That holds however many copies there are, and whatever else the work does.
 */
function isPlainCopy(evidence: Evidence, site: Site, change: Change): boolean {
  const { hunk, own } = site;
  const { file } = hunk.before;
  const pairs = pairsInFunction(site);
  const added = change.hunks.flatMap(({ splices }) => splices).reduce((sum, { after }) => sum + after.tokens, 0);
  const isPlain =
    added <= PLAIN.addedTokens &&
    pairs.length >= PLAIN.tokensOfFunction &&
    evidence.incomplete + evidence.extendsList + evidence.namesItsPlace === 0 &&
    pairs.some(([position]) => BRANCH.test(symbolAt(file, position))) &&
    functionAt(own.file, own.start) !== change.within.after &&
    purposeOf(hunk.after) !== 'test';
  if (!isPlain) return false;

  const [first, last] = [pairs[0], pairs[pairs.length - 1]];
  const agreesIn = (span: Span) => differencesIn(span, site, change) === 0;
  if (pairs.length >= PLAIN.tokensOfPart && agreesIn(new Span(file, first[0], last[0] + 1))) return true;
  const drift = 1 - (2 * pairs.length) / (last[0] - first[0] + last[1] - first[1] + 2);
  const isAlike = drift === 0 || (drift <= PLAIN.drift && agreesIn(clausesAround(hunk.before)));
  return isAlike && evidence.coverage >= PLAIN.coverage;
}
