/**
 * A small change to code with logic counts wherever only the variables differ for a long way, in any copy of its whole
 * function, and in a twin of its loop. That holds however many copies there are, and whatever else the work does.
 */
import type { Pair } from '../align/extension';
import { NONE } from '../base/none';
import { nestingOf } from '../code/nesting';
import { Span } from '../code/span';
import { clausesAround } from '../code/structure';
import { symbolAt } from '../code/words';
import { differencesIn } from './evidence';
import { pairsInFunction, substitutedTokens } from './likeness';
import { lockstep } from './lockstep';
import type { Change, Evidence, Site } from './results';

/** Drift is the share of tokens, on both sides, that correspond to none. */
const PLAIN = { addedTokens: 50, tokensOfPart: 60, tokensOfFunction: 40, coverage: 0.85, drift: 0.1 };
/** Each of two loops runs over a thing of its own, which may be a member. */
const TWIN = { tokens: 30, mostTokens: 400, differences: 2 };
const BRANCH =
  /^(?:if|elif|elsif|else|unless|guard|for|foreach|while|until|switch|match|case|when|try|catch|except|rescue)$/;
const LOOP = /^(?:for|foreach|while|until|loop|do|repeat|forEach|each)$/;
/** As in `this.rows.forEach(`. */
const LOOP_WORD_WITHIN = 5;

export function isPlainCopy(evidence: Evidence, site: Site, change: Change): boolean {
  const added = change.hunks.flatMap(({ splices }) => splices).reduce((sum, { after }) => sum + after.tokens, 0);
  if (added > PLAIN.addedTokens || evidence.incomplete + evidence.extendsList + evidence.namesItsPlace > 0)
    return false;
  return evidence.sameFunction ? isTwinLoop(site, change) : isLongCopy(evidence, site, change);
}

function isLongCopy({ coverage }: Evidence, site: Site, change: Change): boolean {
  const { before, isSwap } = site.hunk;
  const pairs = pairsInFunction(site);
  // The order of statements is logic too.
  const hasLogic = isSwap ?? pairs.some(([position]) => BRANCH.test(symbolAt(before.file, position)));
  const tokens = pairs.length + site.substitutions.length;
  if (tokens < PLAIN.tokensOfFunction || !hasLogic) return false;

  const [first, last] = [pairs[0], pairs[pairs.length - 1]];
  const agreesIn = (span: Span) => differencesIn(span, site, change) === 0;
  if (tokens >= PLAIN.tokensOfPart && agreesIn(new Span(before.file, first[0], last[0] + 1))) return true;
  const alike = 2 * pairs.length + substitutedTokens(site.substitutions);
  const drift = 1 - alike / (last[0] - first[0] + last[1] - first[1] + 2);
  const isAlike =
    (drift <= 0 && site.substitutions.length === 0) || (drift <= PLAIN.drift && agreesIn(clausesAround(before)));
  return isAlike && coverage >= PLAIN.coverage;
}

/** Whether the whole of a loop around the hunk stands again around the place. */
function isTwinLoop({ hunk, own }: Site, change: Change): boolean {
  const old = hunk.before;
  return loopsAround(old).some((loop) => {
    const walk = (from: Pair, direction: 1 | -1, most: number) => lockstep(old.file, own.file, from, direction, most);
    const stretches = [
      walk([old.start - 1, own.start - 1], -1, old.start - loop.start),
      walk([old.start, own.start], 1, loop.end - old.start),
    ];
    const [pairs, substitutions] = [
      stretches.flatMap((each) => each.pairs),
      stretches.flatMap((each) => each.substitutions),
    ];
    const isWhole = stretches[0].tokens + stretches[1].tokens === loop.tokens;
    const isApart = Math.abs(own.start - old.start) >= loop.tokens / 2;
    return isWhole && isApart && differencesIn(loop, { hunk, own, pairs, substitutions }, change) <= TWIN.differences;
  });
}

function loopsAround({ file, start, end }: Span): Span[] {
  const nesting = nestingOf(file.syntax);
  const loops: Span[] = [];
  for (let node = nesting.innermostAt(start); node !== NONE; node = nesting.parents[node]) {
    const span = new Span(file, nesting.starts[node], nesting.ends[node]);
    if (span.tokens < TWIN.tokens || span.tokens > TWIN.mostTokens || span.start >= start || span.end < end) continue;
    const head = Array.from({ length: LOOP_WORD_WITHIN }, (_, offset) => file.syntax.textOf(span.start + offset));
    if (head.some((text) => LOOP.test(text))) loops.push(span);
  }
  return loops;
}
