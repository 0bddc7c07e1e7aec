/** What the small fixes among a repository's latest commits missed, as `review --commit` lists it. */
import fs from 'node:fs';
import type { MissedChange } from '../../../src/changes/results';
import type { Span } from '../../../src/code/span';
import { relativePath } from '../../../src/files/paths';
import { readHistory, reviewHistory } from '../../../src/operations/history/reviewing';
import { pastTextOf } from '../../../src/operations/old-versions';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions } from '../../../src/workspace/options';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { defaultCacheFolder, TokenCache } from '../../../src/workspace/token-cache';
import { Workspace } from '../../../src/workspace/workspace';
import { cloneOf, git } from '../clones';
import { once } from '../corpora';
import { excerpt } from './notices';

/** An entry of the review, by its first place. */
export interface PastFind {
  repo: string;
  commit: string;
  /** `path:line`, at the tip. */
  place: string;
  /** For whoever labels it. */
  sheet: string;
}

const MOST_SHOWN_COPIES = 3;

/** A working tree that borrows the clone's objects. */
export function checkoutOf(repo: string, tip: string): string {
  const folder = once(`${repo.replace('/', '+')}@${tip.slice(0, 12)}.git`, (into) => {
    git('.', ['clone', '--quiet', '--shared', '--no-checkout', cloneOf(repo), into]);
    git(into, ['checkout', '--quiet', '--detach', tip]);
  });
  return fs.realpathSync(folder);
}

export async function pastFindsIn(repo: string, tip: string, most: number, pool: ParserPool) {
  const [folder, options, start] = [checkoutOf(repo, tip), mergeOptions(), performance.now()];
  const cache = new TokenCache(defaultCacheFolder());
  const workspace = new Workspace({ loader: new FileLoader(pool, cache), searches: false, duplicates: false });
  const roots = [{ path: folder, options, exclusions: Exclusions.at(folder, []) }];
  workspace.configure(roots, options);
  const { missed, past } = await reviewHistory(
    workspace,
    await readHistory(roots, { revisions: '..HEAD', most }, String),
  );
  cache.close();

  const placeOf = ({ path, range }: Span) => `${relativePath(folder, path)}:${range.start.line + 1}`;
  const show = (title: string, span: Span) =>
    excerpt(`${title} ${placeOf(span)}`, span, pastTextOf(span.file) ?? workspace.sources.textOf(span.path));
  const findOf = ({ commit, changed, copies }: MissedChange): PastFind => {
    const sheet = [
      `=== ${repo} ${commit?.id.slice(0, 12) ?? ''} ${commit?.subject ?? ''}`,
      show('Before the commit', copies[0].original),
      show('Fixed, as it is today', changed),
      ...copies
        .slice(0, MOST_SHOWN_COPIES)
        .map(({ span }) => show(`Today, not changed (one of ${copies.length})`, span)),
    ];
    return { repo, commit: commit?.id ?? '', place: placeOf(copies[0].span), sheet: sheet.join('\n') };
  };
  return { finds: missed.map(findOf), missed, fixes: past?.fixes ?? 0, seconds: (performance.now() - start) / 1000 };
}
