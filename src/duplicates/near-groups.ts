import { ensure } from '../code/collections';
import { LazyGroup } from './group';
import type { NearLink } from './near-runs';
import type { Group } from './results';
import { compareSpans, type Span } from '../code/span';

interface Place {
  span: Span;
  links: { to: Place; similarity: number }[];
  isGrouped: boolean;
}

/** Makes one group of the places that links connect, so that N copies are not N² pairs. */
export function mergeLinks(links: readonly NearLink[]): Group[] {
  const places = new Map<string, Place>();
  const placeOf = (span: Span) =>
    ensure(places, `${span.start} ${span.end} ${span.path}`, () => ({ span, links: [], isGrouped: false }));
  for (const { a, b, similarity } of links) {
    const [from, to] = [placeOf(a), placeOf(b)];
    from.links.push({ to, similarity });
    to.links.push({ to: from, similarity });
  }

  const groups: Group[] = [];
  for (const place of places.values()) {
    if (place.isGrouped) continue;
    const members = new Set([place]);
    let similarity = 1;
    for (const member of members) {
      member.isGrouped = true;
      for (const link of member.links) {
        members.add(link.to);
        similarity = Math.min(similarity, link.similarity);
      }
    }
    const copies: Span[] = [];
    for (const span of Array.from(members, (member) => member.span).sort(compareSpans)) {
      if (!copies.at(-1)?.overlaps(span)) copies.push(span);
    }
    if (copies.length > 1) groups.push(new LazyGroup(copies, { similarity }));
  }
  return groups;
}
