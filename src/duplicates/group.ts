import { createHash } from 'node:crypto';
import { isVerbatim } from '../code/differences';
import type { Group, GroupKind, Level, Slip } from './results';
import type { Span } from '../code/span';

/** A group that works out its id and kind when first asked: most are hidden inside longer ones and never are. */
export class LazyGroup implements Group {
  readonly level: Level = 'warning';
  readonly score: number = 1;
  readonly similarity?: number;
  readonly slip?: Slip;
  private knownId?: string;
  private knownKind?: GroupKind;

  constructor(
    readonly copies: readonly Span[],
    drift?: { similarity: number } | { slip: Slip },
  ) {
    if (drift && 'slip' in drift) [this.knownKind, this.slip] = ['slip', drift.slip];
    else if (drift) [this.knownKind, this.similarity] = ['near', drift.similarity];
  }

  get tokens(): number {
    return this.copies[0].tokens;
  }

  get kind(): GroupKind {
    return (this.knownKind ??= this.copies.every((copy) => isVerbatim(this.copies[0], copy)) ? 'exact' : 'renamed');
  }

  /** Users store ids, in baselines and ignore lists. What they are made from must not change. */
  get id(): string {
    if (this.knownId) return this.knownId;
    if (isMatch(this)) return (this.knownId = digest(this.copies[0].codes));
    const variants = new Set(this.copies.map((copy) => digest(copy.codes)));
    return (this.knownId = digest([this.kind, ...[...variants].sort()].join()));
  }
}

/** Whether all the group's copies p-match. */
function isMatch(group: Group): boolean {
  return group.slip === undefined && group.similarity === undefined;
}

function digest(data: Int32Array | string): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 12);
}
