const BLOCK_BITS = 4;
const BLOCK_SIZE = 1 << BLOCK_BITS;

/**
 * The least value of any range of an array, in constant time.
 *
 * A sparse table over blocks of 16: level k holds the minimum of 2^k blocks from each block on. A query reads two
 * entries and the loose ends of its range, which share a cache line or two.
 */
export class RangeMinimum {
  private readonly levels: Int32Array[];

  constructor(private readonly values: Int32Array) {
    const blocks = new Int32Array(values.length >> BLOCK_BITS);
    let level = blocks.map((_, block) => this.scan(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE));
    this.levels = [level];
    for (let width = 1; width < level.length; width *= 2) {
      const below = level;
      level = below.subarray(width).map((right, block) => Math.min(below[block], right));
      this.levels.push(level);
    }
  }

  /** The minimum of [from, to), which must not be empty. */
  of(from: number, to: number): number {
    const firstBlock = (from + BLOCK_SIZE - 1) >> BLOCK_BITS;
    const endBlock = to >> BLOCK_BITS;
    if (firstBlock >= endBlock) return this.scan(from, to);
    const height = 31 - Math.clz32(endBlock - firstBlock);
    const level = this.levels[height];
    const looseEnds = Math.min(this.scan(from, firstBlock * BLOCK_SIZE), this.scan(endBlock * BLOCK_SIZE, to));
    return Math.min(looseEnds, level[firstBlock], level[endBlock - (1 << height)]);
  }

  private scan(from: number, to: number): number {
    let least = 0x7fffffff;
    for (let index = from; index < to; index++) least = Math.min(least, this.values[index]);
    return least;
  }
}
