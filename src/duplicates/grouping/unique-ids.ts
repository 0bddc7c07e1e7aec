/** An id is a hash of shapes, and two groups may have one shape and say different things. Those are told apart by that. */
import { Side } from '../../align/likeness';
import { append, ensure, groupBy } from '../../base/collections';
import { mix } from '../../base/hash';
import type { Steps } from '../../base/steps';
import { compareSpans, type Span } from '../../code/span';
import { hashSubstring } from '../../pstring/codes';
import { amended, digest, originsOf } from '../group';
import type { Group } from '../results';

/** So many of a copy's first tokens tell nearly all groups apart, without working out their ids. */
const GLANCE = 48;

export class UniqueIds {
  private readonly glances = new WeakMap<Group, number>();
  private readonly renamed = new WeakMap<Group, Group>();

  /** The same groups, in no particular order. The id that some shared still stands for all of them. */
  *assign(groups: readonly Group[]): Steps<Group[]> {
    const alike = new Map<number, Group[]>();
    for (const group of groups) {
      if (!this.glances.has(group)) yield;
      append(alike, ensure(this.glances, group, glanceAt), group);
    }
    return [...alike.values()].flatMap((some) =>
      some.length === 1 ? some : [...groupBy(some, ({ id }) => id).values()].flatMap((same) => this.toldApart(same)),
    );
  }

  private toldApart(groups: Group[]): Group[] {
    if (groups.length === 1) return groups;
    const taken = new Set<string>();
    return groups
      .sort((a, b) => compareSpans(a.copies[0], b.copies[0]) || compareSpans(a.copies[1], b.copies[1]))
      .map((group) => {
        let id = distinctIdOf(group);
        while (taken.has(id)) id = digest(id);
        taken.add(id);
        const known = this.renamed.get(group);
        const renamed = known?.id === id ? known : amended(group, { origins: originsOf(group) }, { id });
        this.renamed.set(group, renamed);
        return renamed;
      });
  }
}

/** Of its id, and of the calls, members and types of its copies. */
export function distinctIdOf({ id, copies }: Group): string {
  return digest([id, ...[...new Set(copies.map(vocabularyHashOf))].sort()].join());
}

function vocabularyHashOf({ file, start, end }: Span): number {
  const side = new Side(file);
  let hash = 0;
  for (let position = start; position < end; position++) hash = mix(hash, side.keyAt(position));
  return hash;
}

/** Equal for groups with one id, which have the same set of shapes. */
function glanceAt({ copies }: Group): number {
  const glance = ({ file, start, end }: Span) =>
    mix(end - start, hashSubstring(file.codes, start, Math.min(end, start + GLANCE)));
  return copies.reduce((least, copy) => Math.min(least, glance(copy)), Infinity);
}
