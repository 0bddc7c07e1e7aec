/** Whether a place that lacks a change is worth a notice: by logistic regression on the evidence, and by rules. */
import { logisticModel } from '../base/logistic';
import { widened } from '../code/structure';
import { purposeOf } from '../duplicates/worth/purpose';
import { REACH } from './likeness';
import { isPeculiar } from './peculiar';
import { isPlainCopy } from './plain-copies';
import { resemblanceOf } from './resemblance';
import type { Change, Evidence, Site } from './results';
import fitted from './weights.json';

/** Decides on one place. The fitting has its own, which takes every place. */
export type Judge = (evidence: Evidence, site: Site, change: Change) => boolean;

/** Among past fixes, a place that resembles the fixed one closely needs a lower score, and one that hardly does is none. */
const PAST = { close: 0.7, cutIfClose: 0.2, leastResemblance: 0.5 };
const FRAGMENT = { share: 0.65, sameWords: 0.7 };

/** `npm run fit:missed` makes the weights from the labels. */
const model = logisticModel(fitted.weights satisfies Evidence);

export function chanceOf(evidence: Evidence): number {
  return model(evidence, fitted.bias);
}

export function clearsBar(chance: number, evidence: Evidence, site: Site, change: Change, cut = fitted.cut): boolean {
  // Tests are alike on purpose, so their likeness alone shows nothing.
  const isPlain = () => purposeOf(site.hunk.after) !== 'test' && isPlainCopy(evidence, site, change);
  return (chance >= cut || isPlain()) && !isPeculiar(site, change);
}

export const isWorthNotice: Judge = (evidence, site, change) => clearsBar(chanceOf(evidence), evidence, site, change);

/** For a range of commits. Years of fixes have so many mere lookalikes that resemblance counts for more. */
export const isWorthLook: Judge = (evidence, site, change) => {
  const resemblance = purposeOf(site.own) === 'product' ? resemblanceOf(site, change) : 0;
  const cut = resemblance >= PAST.close ? PAST.cutIfClose : undefined;
  return resemblance >= PAST.leastResemblance && clearsBar(chanceOf(evidence), evidence, site, change, cut);
};

/** Of a hunk of a patch nothing is known but its few lines, so a place must have nearly all of them. */
export const fitsFragment: Judge = ({ sameWordsNearby }, site, change) => {
  const { tokens } = widened(site.hunk.before, REACH);
  const isWhole = site.pairs.length + site.substitutions.length >= FRAGMENT.share * tokens;
  return isWhole && sameWordsNearby >= FRAGMENT.sameWords && !isPeculiar(site, change);
};
