import { ensure } from '../../base/collections';
import { compareSpans, type Span } from '../../code/span';
import type { NearLink } from './near-runs';

interface Place {
  span: Span;
  linked: Place[];
  isGrouped: boolean;
}

/** The copies of each group: the places that links connect. */
export function mergeLinks(links: readonly NearLink[]): Span[][] {
  const places = new Map<string, Place>();
  const placeOf = (span: Span) =>
    ensure(places, `${span.start} ${span.end} ${span.path}`, (): Place => ({ span, linked: [], isGrouped: false }));
  for (const { a, b } of links) {
    placeOf(a).linked.push(placeOf(b));
    placeOf(b).linked.push(placeOf(a));
  }

  const groups: Span[][] = [];
  for (const place of places.values()) {
    if (place.isGrouped) continue;
    const members = new Set([place]);
    for (const member of members) {
      member.isGrouped = true;
      for (const other of member.linked) members.add(other);
    }
    const copies: Span[] = [];
    for (const span of Array.from(members, (member) => member.span).sort(compareSpans)) {
      if (!copies.at(-1)?.overlaps(span)) copies.push(span);
    }
    if (copies.length > 1) groups.push(copies);
  }
  return groups;
}
