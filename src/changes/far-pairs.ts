/** New code may use a word that its function has further from the change than the likeness was followed. */
import { extend, LONGEST_REACH, type Pair } from '../align/extension';
import type { Span } from '../code/span';
import { functionAt } from '../code/structure';
import { pairsInFunction } from './likeness';
import type { Site } from './results';

/** The tokens that stand for each other in the rest of the two functions: on from each site, and from their heads. */
export function farPairs(sites: readonly Site[]): Pair[] {
  const [{ hunk, own }] = sites;
  const [old, copy] = [hunk.before, own].map(({ file, start }) => functionAt(file, start));
  if (!old || !copy) return [];
  const near = sites.flatMap(pairsInFunction);
  const [first, last] = [near.at(0), near.at(-1)];
  const heads = onward(old, copy, [old.start - 1, copy.start - 1], 1);
  return [
    ...heads.filter(([position, other]) => position < hunk.before.start && other < own.start),
    ...(first ? onward(old, copy, first, -1) : []),
    ...(last ? onward(old, copy, last, 1) : []),
  ];
}

/** Beyond a pair, for as long as the two are alike. */
function onward(old: Span, copy: Span, from: Pair, direction: 1 | -1): Pair[] {
  const ray = ({ file, start, end }: Span, position: number) => {
    const room = direction < 0 ? position - start : end - position - 1;
    return { file, from: position + direction, tokens: Math.max(0, Math.min(room, LONGEST_REACH)) };
  };
  const pairs: Pair[] = [];
  for (let last: Pair | undefined = from; last;) {
    const further = extend(ray(old, last[0]), ray(copy, last[1]), direction);
    pairs.push(...further);
    last = further.at(-1);
  }
  return pairs;
}
