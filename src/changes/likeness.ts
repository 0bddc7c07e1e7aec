/** How much the code around a candidate is like the old code around a hunk. */
import { extend, LONGEST_REACH, type Pair, pointsOf } from '../align/extension';
import { Span } from '../code/span';
import { functionAt } from '../code/structure';
import { inconsistent, lockstep, type LockstepRun } from './lockstep';
import type { Site, OperandSubstitution } from './results';

/** So many old tokens on each side of a hunk are weighed: about six lines. */
export const REACH = 64;

const LEAST = { tokens: 25, fit: 0.75, points: 48 };

export interface Likeness extends Pick<Site, 'pairs' | 'substitutions'> {
  original: Span;
  extent: Span;
}

/**
 * `own` has the shape of `old`, but for substitutions. No more than `reach` tokens on each side of either are read.
 * Nothing if the two are plainly unlike.
 */
export function likenessOf(old: Span, own: Span, reach = LONGEST_REACH): Likeness | undefined {
  const likeness = withSubstitutions(old, own, reach);
  if (likeness || old.tokens !== own.tokens || !isPromising(old, own)) return likeness;
  const core = Array.from({ length: old.tokens }, (_, offset): Pair => [old.start + offset, own.start + offset]);
  const isAlike = core.every(([position, other]) => pointsOf(old.file, position, own.file, other) >= 0);
  return isAlike ? extended(old, own, { pairs: core, substitutions: [] }, reach) : undefined;
}

/** The alignment takes over beyond the last substitution that is in step with the hunk. */
function withSubstitutions(old: Span, own: Span, reach: number): Likeness | undefined {
  const walk = (from: Pair, direction: 1 | -1, most: number) => lockstep(old.file, own.file, from, direction, most);
  const core = walk([old.start, own.start], 1, old.tokens);
  const left = walk([old.start - 1, own.start - 1], -1, Math.min(REACH, reach));
  const right = walk([old.end, own.end], 1, Math.min(REACH, reach));
  const home = functionAt(old.file, old.start);
  const isAtHome = (position: number) => functionAt(old.file, position) === home;
  const all = [left, core, right].flatMap((each) => each.substitutions).filter((each) => isAtHome(each.old.start));
  if (all.length === 0 || core.tokens < old.tokens || core.ownTokens !== own.tokens) return undefined;

  const pairs = [...left.pairs.toReversed(), ...core.pairs, ...right.pairs];
  const points = pairs.reduce((sum, [position, other]) => sum + pointsOf(old.file, position, own.file, other), 0);
  if (points < LEAST.points) return undefined;
  const bad = new Set(
    inconsistent(
      all,
      pairs.filter(([position]) => isAtHome(position)),
    ),
  );
  const isSound = (each: OperandSubstitution) => !bad.has(each) && all.includes(each);
  const upToBad = ({ substitutions }: LockstepRun) =>
    substitutions.filter((_, index) => substitutions.slice(0, index + 1).every(isSound));
  const substitutions = [...upToBad(left).reverse(), ...core.substitutions, ...upToBad(right)];
  if (substitutions.length === 0 || !core.substitutions.every(isSound)) return undefined;

  const [first, last] = [substitutions[0], substitutions[substitutions.length - 1]];
  const [start, end] = [Math.min(old.start, first.old.start), Math.max(old.end, last.old.end)];
  const inner = { substitutions, pairs: pairs.filter(([position]) => start <= position && position < end) };
  return extended(old, own, inner, reach);
}

function extended(
  old: Span,
  own: Span,
  { pairs: inner, substitutions }: Omit<Likeness, 'original' | 'extent'>,
  reach: number,
): Likeness {
  const covered = (core: Span, side: keyof OperandSubstitution) => {
    const [first, last] = [substitutions.at(0)?.[side] ?? core, substitutions.at(-1)?.[side] ?? core];
    return new Span(core.file, Math.min(core.start, first.start), Math.max(core.end, last.end));
  };
  const [known, ownKnown] = [covered(old, 'old'), covered(own, 'own')];
  const ray = (core: Span, { file, start, end }: Span, direction: number, most: number) => {
    const [room, used] = direction < 0 ? [start, core.start - start] : [file.codes.length - end, end - core.end];
    const tokens = Math.max(0, Math.min(room, most - used, reach - used));
    return { file, from: direction < 0 ? start - 1 : end, tokens };
  };
  const side = (direction: 1 | -1) =>
    extend(ray(old, known, direction, REACH), ray(own, ownKnown, direction, LONGEST_REACH), direction);
  const pairs = [...side(-1).reverse(), ...inner, ...side(1)];
  const spanOf = ({ file, start, end }: Span, member: 0 | 1) =>
    new Span(file, Math.min(start, pairs.at(0)?.[member] ?? start), Math.max(end, (pairs.at(-1)?.[member] ?? -1) + 1));
  return { pairs, substitutions, original: spanOf(known, 0), extent: spanOf(ownKnown, 1) };
}

/** The tokens, on both sides together, that substitutions account for. */
export function substitutedTokens(substitutions: readonly OperandSubstitution[]): number {
  return substitutions.reduce((sum, { old, own }) => sum + old.tokens + own.tokens, 0);
}

/**
 * Whether enough lies around the hunk to weigh at all. Where little does, the hunk rewrites or deletes a whole copy.
 * That two functions are alike says nothing of the code between functions.
 */
export function hasSurroundings(
  { pairs, substitutions, original, extent }: Likeness,
  old: Span,
  isTopLevel: boolean,
): boolean {
  const telling = isTopLevel ? pairs.filter(([position]) => !functionAt(old.file, position)) : pairs;
  const around = telling.length + substitutions.length - old.tokens;
  const fit = (2 * pairs.length + substitutedTokens(substitutions)) / (original.tokens + extent.tokens);
  return around >= Math.max(LEAST.tokens, old.tokens) && fit >= LEAST.fit;
}

/** Whether a hunk's file has enough code around it for any copy to have its surroundings. */
export function isSearchable(old: Span): boolean {
  return old.file.codes.length - old.tokens >= Math.max(LEAST.tokens, old.tokens);
}

/** A first look, with no gaps allowed. It turns most candidates away for a fiftieth of the cost. */
function isPromising(old: Span, own: Span): boolean {
  const bestRun = (from: number, ownFrom: number, direction: number, tokens: number) => {
    let [sum, best] = [0, 0];
    for (let step = 0; step < tokens; step++) {
      const [a, b] = [from + step * direction, ownFrom + step * direction];
      if (Math.min(a, b) < 0 || a >= old.file.codes.length || b >= own.file.codes.length) break;
      best = Math.max(best, (sum += pointsOf(old.file, a, own.file, b)));
    }
    return best;
  };
  const half = REACH / 2;
  return (
    bestRun(old.start - 1, own.start - 1, -1, half) + bestRun(old.start, own.start, 1, old.tokens + half) >=
    LEAST.points
  );
}

export function pairsInFunction({ hunk: { before }, pairs }: Site): Pair[] {
  const home = functionAt(before.file, before.start);
  return pairs.filter(([position]) => functionAt(before.file, position) === home);
}
