import type { Piece } from '../../align/token-alignment';
import { firstWhere } from '../../base/arrays';

/** No alignment starts at a token that so many have covered, which keeps the work linear in code that repeats itself. */
const MOST_ALIGNMENTS = 4;
/** In tokens: how far apart two hits of one copy may be, and how much longer the way may be on one side. */
const COMPANY = { distance: 80, shift: 40 };

/** In tokens. Where two files are alike and have no hit, a file between them is alike too, and links to both. */
const REACH = 300;

/** The hits between two files, and which of them still need an alignment. A hit goes by the index of its first position. */
export class Coverage {
  /** The hits by their first position. */
  private readonly order: number[] = [];
  private readonly counts: number[] = [];
  private readonly stretches: { start: number; end: number }[] = [];

  constructor(private readonly hits: readonly number[]) {
    for (let hit = 0; hit < hits.length; hit += 2) {
      this.order.push(hit);
      this.counts.push(0, 0);
    }
    this.order.sort((x, y) => hits[x] - hits[y]);
    for (const hit of this.order) {
      const last = this.stretches.at(-1);
      if (last && hits[hit] - REACH <= last.end) last.end = hits[hit] + REACH;
      else this.stretches.push({ start: hits[hit] - REACH, end: hits[hit] + REACH });
    }
  }

  /** Whether it lies on no alignment so far, at a token that not too many have covered. */
  isOpen(hit: number): boolean {
    return this.counts[hit] < MOST_ALIGNMENTS;
  }

  isAlone(hit: number): boolean {
    const { order, hits } = this;
    for (
      let rank = this.rankFrom(hits[hit] - COMPANY.distance);
      hits[order[rank]] < hits[hit] + COMPANY.distance;
      rank++
    ) {
      const other = order[rank];
      if (other !== hit && Math.abs(this.shiftOf(other) - this.shiftOf(hit)) < COMPANY.shift) return false;
    }
    return true;
  }

  /** How far an alignment from a hit may go on the first side: not far beyond the hits that follow each other closely. */
  reachOf(hit: number): { start: number; end: number } {
    const { stretches } = this;
    return stretches[firstWhere(0, stretches.length, (index) => stretches[index].end > this.hits[hit])];
  }

  add(pieces: readonly Piece[]): void {
    const { order, hits, counts } = this;
    let rank = this.rankFrom(pieces[0].a);
    for (const { a, b, length } of pieces) {
      for (; rank < order.length && hits[order[rank]] < a + length; rank++) {
        counts[order[rank]] += this.shiftOf(order[rank]) === b - a ? MOST_ALIGNMENTS : 1;
      }
    }
  }

  private shiftOf(hit: number): number {
    return this.hits[hit + 1] - this.hits[hit];
  }

  private rankFrom(position: number): number {
    return firstWhere(0, this.order.length, (rank) => this.hits[this.order[rank]] >= position);
  }
}
