import { createHash } from 'node:crypto';
import { arePMatch } from '../align/correspondence';
import { isVerbatim, similarityOf } from '../align/differences';
import { varianceOf } from '../align/variance';
import type { Span } from '../code/span';
import type { Candidate, Group, GroupKind, Level, Slip } from './results';

/** The least score of a warning. */
const WARNING_CUT = 0.7;

/** What takes time to work out about a group. */
export type Traits = Pick<Group, 'id' | 'kind' | 'similarity' | 'variances'>;

/** What a group is made of. Until it is appraised, its score is that of its screening. */
export type Makings = Pick<Group, 'copies' | 'screening' | 'parts' | 'slip' | 'origins'> &
  Partial<Pick<Group, 'score' | 'level'>>;

/** A group that works out its traits when first asked: most hints never are. */
export class LazyGroup implements Group {
  readonly copies: readonly Span[];
  readonly screening: number;
  readonly score: number;
  readonly level: Level;
  readonly parts: readonly Candidate[];
  readonly slip: Slip | undefined;
  readonly origins: readonly Group[] | undefined;

  constructor(
    makings: Makings,
    private readonly known: { -readonly [Name in keyof Traits]?: Traits[Name] } = {},
  ) {
    this.copies = makings.copies;
    this.screening = makings.screening;
    this.score = makings.score ?? makings.screening;
    this.parts = makings.parts;
    this.slip = makings.slip;
    this.origins = makings.origins;
    this.level = makings.level ?? (deservesWarning(this) ? 'warning' : 'hint');
  }

  get tokens(): number {
    return this.copies[0].tokens;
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

  get variances(): Group['variances'] {
    return (this.known.variances ??= this.copies.map((copy) => varianceOf(this.copies[0], copy)));
  }

  get id(): string {
    const { kind, copies } = this;
    return (this.known.id ??= kind === 'near' || kind === 'slip' ? idOfVariants(kind, copies) : idOfMatch(copies[0]));
  }
}

/** A slip is a likely bug, in code of any worth. Any other group may yet be a hint, because a warning shows its code. */
export function deservesWarning({ slip, score }: Pick<Group, 'slip' | 'score'>): boolean {
  return slip !== undefined || score >= WARNING_CUT;
}

export function slipGroup(copies: readonly Span[], screening: number, slip: Slip): Group {
  return new LazyGroup({ copies, screening, parts: [], slip });
}

/** With another score, the level follows that. */
export function amended(group: Group, changes: Partial<Makings>, known?: Partial<Traits>): Group {
  const { copies, screening, score, parts, slip, origins } = group;
  const level = changes.score === undefined ? group.level : undefined;
  return new LazyGroup({ copies, screening, score, level, parts, slip, origins, ...changes }, known);
}

/** The groups that release 0.2.0 had in its place. */
export function originsOf(group: Group): readonly Group[] {
  return group.origins ?? [group];
}

// Users store ids, in baselines and ignore lists. What these two make them from must not change.

export function idOfMatch(copy: Span): string {
  return digest(copy.codes);
}

export function idOfVariants(kind: 'near' | 'slip', copies: readonly Span[]): string {
  return digest([kind, ...[...new Set(copies.map(idOfMatch))].sort()].join());
}

export function digest(data: Int32Array | string): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 12);
}
