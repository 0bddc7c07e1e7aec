import { ensure } from '../../base/collections';
import { hashText, mix } from '../../base/hash';
import type { SourceFile } from '../../code/source-file';

/** Names a result by all that it depends on, so that a later run can know it again. */
export class ContentKeys {
  private readonly hashes = new Map<SourceFile, [number, number]>();

  /** `versionOf` must differ for files whose tokens or purpose do. */
  constructor(private readonly versionOf: (file: SourceFile) => string) {}

  /** 53 bits. A file that is named twice in a row differs from two files with one content. */
  of(files: readonly SourceFile[], numbers: readonly number[]): number {
    let [high, low] = [files.length, numbers.length];
    files.forEach((file, index) => {
      const hashes = ensure(this.hashes, file, this.hashesOf);
      const isRepeated = Number(index > 0 && file === files[index - 1]);
      high = mix(mix(high, isRepeated), hashes[0]);
      low = mix(mix(low, isRepeated), hashes[1]);
    });
    for (const number of numbers) [high, low] = [mix(high, number), mix(low, number)];
    return (high >>> 11) * 2 ** 32 + (low >>> 0);
  }

  private readonly hashesOf = (file: SourceFile): [number, number] => [
    hashText(this.versionOf(file), 1),
    hashText(this.versionOf(file), 2),
  ];
}
