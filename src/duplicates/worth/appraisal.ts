/**
 * The chance that a maintainer finds a group worth reading, by logistic regression on its screening and its context.
 *
 * One feature depends on the whole workspace, so every group is appraised again after an edit. Only the anchors that the
 * edit may have touched are counted again, and a group whose score stays is the very same object.
 */
import { ensure } from '../../base/collections';
import { logisticModel } from '../../base/logistic';
import { nestingOf } from '../../code/nesting';
import type { Span } from '../../code/span';
import { amended } from '../group';
import type { AnchorTable } from '../near/anchor-table';
import type { Candidate, Group } from '../results';
import { closestTwo, Cut } from '../screening/screening';
import { compareWording } from '../screening/wording';
import { type GroupFeatures, ownFeaturesOf } from './features';
import { purposeOfAll } from './purpose';
import { isTestSteps } from './test-cases';
import fitted from './weights.json';

/** `npm run fit` makes the weights from the labels. */
const chanceOf = logisticModel(fitted.weights satisfies GroupFeatures);

/** No context lifts a lower screening to a warning, so that is left as it is. */
const LEAST_SCREENING = 0.4;
/** Of a test's steps, and of other projects' code: about half of those that look worth reading are. */
const MOST_IF_LEFT_ALONE = 0.5;
/** Of each of the first two copies. */
const MOST_ANCHORS = 48;
/** An anchor that starts in the last tokens of a copy is mostly of the code after it. */
const ANCHOR_LENGTH = 8;
/** A phrase that is so many times more common than its copies is an idiom, and no more so beyond that. */
const COMMONEST = 20;
/** The idiom is rounded, or nearly any edit would change the scores of groups elsewhere. */
const IDIOM_STEPS = 10;
const MOST_COPIES_READ = 8;

interface Appraisal {
  features: GroupFeatures;
  anchors: number[];
  /** How many places each anchor had at a revision of the table. */
  counts: number[];
  revision: number;
  /** The least and the most that its score can be. */
  bounds: [number, number];
  latest?: Group;
}

export class Appraiser {
  private readonly appraisals = new WeakMap<Group, Appraisal>();

  constructor(private readonly table: AnchorTable) {}

  /** The group with its score. */
  appraise(group: Group): Group {
    if (!isAppraised(group)) return group;
    const appraisal = ensure(this.appraisals, group, () => this.begin(group));
    if (!this.recount(appraisal) && appraisal.latest) return appraisal.latest;
    const { features, counts, bounds } = appraisal;
    const idiom = idiomOf(counts, group.copies.length);
    if (appraisal.latest && idiom === features.idiom) return appraisal.latest;
    features.idiom = idiom;
    // The weights do better on the repositories that they were fitted to than on others, and the margin allows for that.
    const score = Math.min(Math.max(chanceOf(features, fitted.bias - fitted.margin), bounds[0]), bounds[1]);
    if (appraisal.latest?.score !== score) appraisal.latest = amended(group, { score });
    return appraisal.latest;
  }

  /** Nothing for a group whose score the weights do not decide. */
  featuresOf(group: Group): GroupFeatures | undefined {
    if (!isAppraised(group) || areLeftAlone(group.copies)) return undefined;
    const { features, counts } = this.begin(group);
    return { ...features, idiom: idiomOf(counts, group.copies.length) };
  }

  private begin(group: Group): Appraisal {
    const { copies, parts } = group;
    const anchors = copies.slice(0, 2).flatMap(({ file, start, end }) => {
      const all = this.table.anchorsIn(file, start, end - ANCHOR_LENGTH);
      return [...all].filter((_, index) => index % Math.ceil(all.length / MOST_ANCHORS) === 0);
    });
    // Users take the warning on a pasted function for granted, whatever it is made of.
    const least = parts.some(isPastedFunction) ? Cut.strong : 0;
    const most = areLeftAlone(copies) ? MOST_IF_LEFT_ALONE : 1;
    const [counts, { revision }] = [anchors.map((anchor) => this.table.countOf(anchor)), this.table];
    return { features: { ...ownFeaturesOf(group), idiom: 0 }, anchors, counts, revision, bounds: [least, most] };
  }

  /** Returns whether any count has changed. */
  private recount(appraisal: Appraisal): boolean {
    const { table } = this;
    const { anchors, counts, revision } = appraisal;
    let hasChanged = false;
    for (let index = 0; index < anchors.length; index++) {
      if (!table.mayHaveChanged(anchors[index], revision)) continue;
      const count = table.countOf(anchors[index]);
      hasChanged ||= count !== counts[index];
      counts[index] = count;
    }
    appraisal.revision = table.revision;
    return hasChanged;
  }
}

/** Of the phrases that stand anywhere else at all. */
function idiomOf(counts: readonly number[], copies: number): number {
  let [sum, shared] = [0, 0];
  for (const count of counts) {
    if (count > 1) shared++;
    if (count > copies) sum += Math.log(Math.min(count / copies, COMMONEST));
  }
  return Math.round((IDIOM_STEPS * sum) / (shared || 1)) / IDIOM_STEPS;
}

/** Markup's screening is a score of its own, and a slip is a warning at any. */
function isAppraised({ copies: [{ file, start }], screening, slip }: Group): boolean {
  return !slip && screening >= LEAST_SCREENING && !file.syntax.isMarkup(start);
}

/** Whether they are all other projects' code, or all the steps of tests. */
function areLeftAlone(copies: readonly Span[]): boolean {
  if (copies.every(({ file }) => file.isForeign)) return true;
  return purposeOfAll(copies) === 'test' && copies.slice(0, MOST_COPIES_READ).every(isTestSteps);
}

/** Whether it is a whole function of the product, twice with the same calls, members and literals. */
function isPastedFunction({ copies, score, isMatch }: Candidate): boolean {
  if (!isMatch || score < Cut.strong || !nestingOf(copies[0].file.syntax).contentOf(copies[0])?.isFunction)
    return false;
  const [a, b] = copies.length > 2 ? closestTwo(copies) : copies;
  const { changedVocabulary } = compareWording(a, b, [{ a: a.start, b: b.start, length: a.tokens }]);
  return changedVocabulary === 0 && purposeOfAll([a, b]) === 'product';
}
