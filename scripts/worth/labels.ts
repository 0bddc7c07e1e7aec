/** A label is of two places, as `path:first-last` with or without columns. It holds for a group that has both. */
export interface Lines {
  path: string;
  first: number;
  last: number;
}

const PLACE = /^(.*?):(\d+)(?::\d+)?-(\d+)(?::\d+)?$/;
/** A copy is a labelled place if the two share this much of the longer. */
const LEAST_SHARED = 0.65;

export function isLabelOf(places: readonly string[], copies: readonly Lines[]): boolean {
  if (!copies.some(({ path }) => places[0].startsWith(path))) return false;
  const [first, second] = places.map((place) => copies.findIndex((copy) => isAt(place, copy)));
  return first >= 0 && second >= 0 && first !== second;
}

function isAt(place: string, copy: Lines): boolean {
  const [, path, first, last] = PLACE.exec(place) ?? [];
  const shared = Math.min(copy.last, +last) - Math.max(copy.first, +first) + 1;
  return path === copy.path && shared >= LEAST_SHARED * (Math.max(copy.last - copy.first, +last - +first) + 1);
}
