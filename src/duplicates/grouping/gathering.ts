/** Collects all places of one piece of code, from candidates that each know a few. */
import { similarityOf } from '../../align/differences';
import { firstWhere } from '../../base/arrays';
import { append, ensure } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import { compareSpans, type Span } from '../../code/span';
import type { Candidate } from '../results';
import { Cut } from '../screening/screening';

/** A group in the making. */
export interface OpenGroup {
  copies: readonly Span[];
  score: number;
  parts: Candidate[];
}

/** Two copies are one place if this share of each lies in the other. */
const SAME_PLACE = 2 / 3;
/** With the first copy. Without this, a chain of small differences could lead anywhere. */
const LEAST_SIMILARITY = 0.66;

export function sharedTokens(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

export class Gatherer {
  /** In the order of their starts, and then of the candidates. */
  private readonly byFile = new Map<SourceFile, { copy: Span; rank: number }[]>();
  private readonly taken = new Set<Candidate>();

  /** `candidates` are in the order in which they are preferred. */
  constructor(
    private readonly candidates: readonly Candidate[],
    private readonly allowsNear: boolean,
  ) {
    candidates.forEach(({ copies }, rank) => copies.forEach((copy) => append(this.byFile, copy.file, { copy, rank })));
    for (const copies of this.byFile.values()) copies.sort((x, y) => x.copy.start - y.copy.start);
  }

  hasTaken(candidate: Candidate): boolean {
    return this.taken.has(candidate);
  }

  /**
   * A strong candidate takes in only strong ones, so that every copy of it deserves the attention.
   * Places that another group shows are left to that, or each further place would bring a second group of them all.
   */
  *gather(first: Candidate, isShown: (copy: Span) => boolean): Steps<OpenGroup> {
    const members = [...first.copies];
    const places = new Places(members);
    const draft = { copies: members, score: first.score, parts: [first] };
    const tried = new Set([first]);
    this.taken.add(first);
    for (const member of this.allowsNear ? members : []) {
      for (const candidate of this.candidatesAt(member)) {
        if (this.taken.has(candidate) || tried.has(candidate)) continue;
        tried.add(candidate);
        if (candidate.score >= Cut.strong !== first.score >= Cut.strong) continue;
        const added = candidate.copies.filter((copy) => !places.has(copy) && !isShown(copy));
        if (added.length === 0 || added.some((copy) => places.overlaps(copy))) continue;
        const samples = candidate.isMatch ? added.slice(0, 1) : added;
        if (samples.some((copy) => similarityOf(members[0], copy) < LEAST_SIMILARITY)) continue;
        for (const copy of added) members.push(places.add(copy));
        draft.score = Math.max(draft.score, candidate.score);
        draft.parts.push(candidate);
        this.taken.add(candidate);
      }
      yield;
    }
    return { ...draft, copies: wholeMatch(draft, places) ?? members.sort(compareSpans) };
  }

  private candidatesAt(span: Span): Candidate[] {
    const copies = this.byFile.get(span.file) ?? [];
    const ranks: number[] = [];
    const slack = span.tokens * (1 / SAME_PLACE - 1);
    let index = firstWhere(0, copies.length, (each) => copies[each].copy.start >= span.start - slack);
    for (; index < copies.length && copies[index].copy.start <= span.start + slack; index++) {
      if (isSamePlace(copies[index].copy, span)) ranks.push(copies[index].rank);
    }
    return ranks.sort((x, y) => x - y).map((rank) => this.candidates[rank]);
  }
}

export function isSamePlace(a: Span, b: Span): boolean {
  return sharedTokens(a, b) >= SAME_PLACE * Math.max(a.tokens, b.tokens);
}

/** If most places hold just one p-match and the others hold it too, a few that go on further do not make it near. */
function wholeMatch({ copies, parts }: OpenGroup, places: Places): readonly Span[] | undefined {
  const isUsual = (match: Candidate) =>
    2 * match.copies.filter((copy) => places.hasExactly(copy)).length > copies.length;
  return parts.find((part) => part.isMatch && part.copies.length === copies.length && isUsual(part))?.copies;
}

/** Spans that do not overlap. */
class Places {
  private readonly byFile = new Map<SourceFile, Span[]>();

  constructor(spans: readonly Span[]) {
    for (const span of spans) this.add(span);
  }

  add(span: Span): Span {
    const spans = ensure(this.byFile, span.file, () => []);
    spans.splice(firstEndingAfter(spans, span.start), 0, span);
    return span;
  }

  overlaps(span: Span): boolean {
    return this.at(span, span.start)?.overlaps(span) ?? false;
  }

  /** Whether one of them has most of the span. */
  has(span: Span): boolean {
    const own = this.at(span, (span.start + span.end) >> 1);
    return own !== undefined && 2 * sharedTokens(own, span) > span.tokens;
  }

  hasExactly(span: Span): boolean {
    const own = this.at(span, span.start);
    return own !== undefined && compareSpans(own, span) === 0;
  }

  private at({ file }: Span, position: number): Span | undefined {
    const spans = this.byFile.get(file) ?? [];
    return spans.at(firstEndingAfter(spans, position));
  }
}

function firstEndingAfter(spans: readonly Span[], position: number): number {
  return firstWhere(0, spans.length, (index) => spans[index].end > position);
}
