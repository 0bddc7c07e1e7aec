/** What the finder derived in an earlier run: all groups if no file has changed, and otherwise most candidates. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Steps } from '../../base/steps';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { ContentKeys } from '../../duplicates/keeping/content-keys';
import { packGroups, unpackGroups, withPackedTraits } from '../../duplicates/keeping/group-packing';
import { CandidateMemo } from '../../duplicates/keeping/candidate-memo';
import type { LinkHelper } from '../../duplicates/near/link-helper';
import type { Group } from '../../duplicates/results';
import { assetPath } from '../../syntax/assets';
import type { CloneIndex } from '../clone-index';
import type { TokenCache } from '../token-cache';

export interface Derivation {
  cache: TokenCache;
  /** The content key of each file, by path. */
  keys: ReadonlyMap<string, string>;
  /** Tells apart the runs that share a cache and read different files. */
  roots: readonly string[];
  /** Whether the files will change. Groups out of the cache would then only put off the work to the first edit. */
  isLive: boolean;
  trustsCache: boolean;
  helper: LinkHelper | undefined;
}

export function* groupsThroughCache(index: CloneIndex, derivation: Derivation): Steps<Group[]> {
  const { cache, keys, roots, isLive, trustsCache } = derivation;
  const { literals, members, minTokens, minLines, near, slips } = index.options;
  // Results hold only for the code that derived them, all of which is in the server's bundle.
  const settings = [
    digest(fs.readFileSync(assetPath('server.js'))),
    literals,
    members,
    minTokens,
    minLines,
    near,
    slips,
    ...roots,
  ];
  const [groupsKey, candidatesKey] = ['groups', 'candidates'].map((name) => digest([name, ...settings].join('\n')));
  const read = (key: string) => (trustsCache ? cache.read(key) : undefined);
  const versionOf = ({ path, purpose }: SourceFile) => `${keys.get(path)} ${purpose}`;

  const files = isLive ? [] : [...index.files.values()].sort(compareFiles);
  const state = digest(files.map((file) => `${versionOf(file)} ${file.path}`).join('\0'));
  const stored = isLive ? '' : new TextDecoder().decode(read(groupsKey));
  if (stored.startsWith(state)) return unpackGroups(stored.slice(state.length), files);

  const [earlier, contentKeys] = [read(candidatesKey), new ContentKeys(versionOf)];
  const memo = new CandidateMemo(earlier, contentKeys);
  const found = yield* index.duplicates.groups(memo, earlier ? undefined : derivation.helper);
  yield;
  const candidates = memo.bytes;
  if (Buffer.compare(candidates, earlier ?? new Uint8Array()) !== 0) cache.write(candidatesKey, candidates);
  if (isLive) return found;
  const groups = stored ? withPackedTraits(found, stored.slice(state.length), contentKeys) : found;
  cache.write(groupsKey, new TextEncoder().encode(state + packGroups(groups, files, contentKeys)));
  return groups;
}

function digest(data: string | Uint8Array): string {
  return createHash('sha1').update(data).digest('hex');
}
