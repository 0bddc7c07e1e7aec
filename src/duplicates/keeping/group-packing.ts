/** Groups as JSON, for a later run on the very same files. A span is three numbers: its file's index, its start and its end. */
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { amended, deservesWarning, LazyGroup, type Traits } from '../group';
import type { Group, Level, Slip } from '../results';
import type { ContentKeys } from './content-keys';

type PackedPart = [copies: number[], score: number, isMatch: boolean];
type PackedGroup = [
  copies: number[],
  screening: number,
  score: number,
  parts: PackedPart[],
  /** Only of a warning, which every report shows, and of a group that is not as its makings alone would have it. */
  details?: Partial<Traits> & {
    level: Level;
    /** Of its copies, if it has all its traits. */
    key?: number;
    slip?: Omit<Slip, 'sites'> & { sites: number[] };
    origins?: PackedGroup[];
  },
];

export function packGroups(groups: readonly Group[], files: readonly SourceFile[], keys: ContentKeys): string {
  const indexes = new Map(files.map((file, index) => [file, index]));
  const pack = (spans: readonly Span[]) =>
    spans.flatMap(({ file, start, end }) => [indexes.get(file) ?? -1, start, end]);
  const packGroup = (group: Group, isShown: boolean): PackedGroup => {
    const { copies, screening, score, level, parts, slip, origins } = group;
    const packedParts = parts.map((part): PackedPart => [pack(part.copies), part.score, part.isMatch]);
    if (!deservesWarning(group) && !origins) return [pack(copies), screening, score, packedParts];
    const { id, kind } = group;
    const details = {
      id,
      kind,
      ...(isShown && { similarity: group.similarity, variances: group.variances, key: keyOf(group, keys) }),
      level,
      slip: slip && { ...slip, sites: pack(slip.sites) },
      origins: origins?.map((origin) => packGroup(origin, false)),
    };
    return [pack(copies), screening, score, packedParts, details];
  };
  return JSON.stringify(groups.map((group) => packGroup(group, true)));
}

/** The groups, of which those with the very copies of a packed warning have its traits, and need no aligning. */
export function withPackedTraits(groups: readonly Group[], json: string, keys: ContentKeys): Group[] {
  const known = new Map((JSON.parse(json) as PackedGroup[]).map(([, , , , details]) => [details?.key, details]));
  return groups.map((group) => {
    const { similarity, variances } = (deservesWarning(group) && known.get(keyOf(group, keys))) || {};
    return variances ? amended(group, {}, { id: group.id, kind: group.kind, similarity, variances }) : group;
  });
}

function keyOf({ copies }: Group, keys: ContentKeys): number {
  return keys.of(
    copies.map(({ file }) => file),
    copies.flatMap(({ start, end }) => [start, end]),
  );
}

export function unpackGroups(json: string, files: readonly SourceFile[]): Group[] {
  const unpack = (numbers: number[]) => {
    const spans: Span[] = [];
    for (let at = 0; at < numbers.length; at += 3)
      spans.push(new Span(files[numbers[at]], numbers[at + 1], numbers[at + 2]));
    return spans;
  };
  const unpackGroup = ([copies, screening, score, packedParts, details]: PackedGroup): Group => {
    const slip = details?.slip && { ...details.slip, sites: unpack(details.slip.sites) };
    const parts = packedParts.map(([spans, partScore, isMatch]) => ({
      copies: unpack(spans),
      score: partScore,
      isMatch,
    }));
    const origins = details?.origins?.map(unpackGroup);
    return new LazyGroup(
      { copies: unpack(copies), screening, score, level: details?.level, parts, slip, origins },
      details,
    );
  };
  return (JSON.parse(json) as PackedGroup[]).map(unpackGroup);
}
