/** Groups as JSON, for a later run on the very same files. A span is three numbers: its file's index, its start and its end. */
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { LazyGroup, type Traits } from '../group';
import type { Group, Slip } from '../results';

type PackedPart = [copies: number[], score: number, isMatch: boolean];
type PackedGroup = [
  copies: number[],
  score: number,
  parts: PackedPart[],
  /** Only of a warning, which every report shows. */
  details?: Traits & { slip?: Omit<Slip, 'sites'> & { sites: number[] } },
];

export function packGroups(groups: readonly Group[], files: readonly SourceFile[]): string {
  const indexes = new Map(files.map((file, index) => [file, index]));
  const pack = (spans: readonly Span[]) =>
    spans.flatMap(({ file, start, end }) => [indexes.get(file) ?? -1, start, end]);
  const packed = groups.map((group): PackedGroup => {
    const { copies, score, parts, slip } = group;
    const packedParts = parts.map((part): PackedPart => [pack(part.copies), part.score, part.isMatch]);
    if (group.level === 'hint') return [pack(copies), score, packedParts];
    const { id, kind, similarity } = group;
    return [
      pack(copies),
      score,
      packedParts,
      { id, kind, similarity, slip: slip && { ...slip, sites: pack(slip.sites) } },
    ];
  });
  return JSON.stringify(packed);
}

export function unpackGroups(json: string, files: readonly SourceFile[]): Group[] {
  const unpack = (numbers: number[]) => {
    const spans: Span[] = [];
    for (let at = 0; at < numbers.length; at += 3)
      spans.push(new Span(files[numbers[at]], numbers[at + 1], numbers[at + 2]));
    return spans;
  };
  return (JSON.parse(json) as PackedGroup[]).map(([copies, score, packedParts, details]) => {
    const slip = details?.slip;
    const parts = packedParts.map(([spans, partScore, isMatch]) => ({
      copies: unpack(spans),
      score: partScore,
      isMatch,
    }));
    return new LazyGroup(unpack(copies), score, parts, slip && { ...slip, sites: unpack(slip.sites) }, details);
  });
}
