export type Random = (below: number) => number;

const FRAGMENTS = [
  ...'"\'`(){}[]#\\\r\n\0;,:'.split(''),
  ...['${', '/*', '😀', '<script>', '</script>', '// paramatch-ignore\n'],
];

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)];
}

/** A few insertions and deletions, and now and then a cut. */
export function mutate(original: Buffer, random: Random): Buffer {
  let bytes = original;
  for (let changes = 1 + random(4); changes > 0; changes--) {
    const [at, from] = [random(bytes.length + 1), random(bytes.length + 1)];
    const insertions = [
      Buffer.of(),
      Buffer.of(random(256)),
      Buffer.from(pick(FRAGMENTS, random)),
      bytes.subarray(from, from + random(60)),
    ];
    const removed = random(20) === 0 ? bytes.length : random(2) * random(12);
    bytes = Buffer.concat([bytes.subarray(0, at), pick(insertions, random), bytes.subarray(at + removed)]);
  }
  return bytes;
}
