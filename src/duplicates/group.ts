import { createHash } from 'node:crypto';
import { arePMatch, isVerbatim, similarityOf } from '../align/differences';
import type { Span } from '../code/span';
import type { Candidate, Group, GroupKind, Level, Slip } from './results';
import { Cut } from './screening/screening';

/** What takes time to work out about a group. */
export type Traits = Pick<Group, 'id' | 'kind' | 'similarity'>;

/** A group that works out its traits when first asked: most hints never are. */
export class LazyGroup implements Group {
  constructor(
    readonly copies: readonly Span[],
    readonly score: number,
    readonly parts: readonly Candidate[],
    readonly slip?: Slip,
    private readonly known: { -readonly [Name in keyof Traits]?: Traits[Name] } = {},
  ) {}

  get tokens(): number {
    return this.copies[0].tokens;
  }

  /** A slip is a likely bug, in code of any worth. */
  get level(): Level {
    return this.slip || this.score >= Cut.warning ? 'warning' : 'hint';
  }

  get kind(): GroupKind {
    const { copies, slip } = this;
    if (slip) return 'slip';
    const agree = (test: (a: Span, b: Span) => boolean) => copies.every((copy) => test(copies[0], copy));
    return (this.known.kind ??= agree(arePMatch) ? (agree(isVerbatim) ? 'exact' : 'renamed') : 'near');
  }

  get similarity(): number | undefined {
    if (this.kind !== 'near') return undefined;
    const { copies } = this;
    return (this.known.similarity ??= copies.reduce(
      (least, copy) => Math.min(least, similarityOf(copies[0], copy)),
      1,
    ));
  }

  get id(): string {
    const { kind, copies } = this;
    return (this.known.id ??= kind === 'near' || kind === 'slip' ? idOfVariants(kind, copies) : idOfMatch(copies[0]));
  }
}

export function slipGroup(copies: readonly Span[], score: number, slip: Slip): Group {
  return new LazyGroup(copies, score, [], slip);
}

// Users store ids, in baselines and ignore lists. What these two make them from must not change.

export function idOfMatch(copy: Span): string {
  return digest(copy.codes);
}

export function idOfVariants(kind: 'near' | 'slip', copies: readonly Span[]): string {
  return digest([kind, ...[...new Set(copies.map(idOfMatch))].sort()].join());
}

function digest(data: Int32Array | string): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 12);
}
