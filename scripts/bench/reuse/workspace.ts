import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions, type Options } from '../../../src/workspace/options';
import { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { defaultCacheFolder, TokenCache } from '../../../src/workspace/token-cache';
import { Workspace } from '../../../src/workspace/workspace';

/** Shared, since a benchmark opens many small folders. */
export const pool = new ParserPool();

export async function workspaceOn(folder: string, given: Partial<Options> = {}, isCached = false): Promise<Workspace> {
  const options = mergeOptions(given);
  const loader = new FileLoader(pool, isCached ? new TokenCache(defaultCacheFolder()) : undefined);
  const workspace = new Workspace({ loader, searches: false, duplicates: false });
  workspace.configure([{ path: folder, options, exclusions: Exclusions.at(folder, options.exclude) }], options);
  await workspace.idle();
  return workspace;
}
