/** Finds the places in today's code that lack what a diff from elsewhere does. */
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/input-error';
import type { Steps } from '../../base/steps';
import { compareFragments } from '../../changes/comparison';
import { isSearchable } from '../../changes/likeness';
import { findMissed } from '../../changes/missed';
import { scanningLocator } from '../../changes/probes';
import type { Limit, MissedChange, Splice } from '../../changes/results';
import { fitsFragment } from '../../changes/verdict';
import { isNotebook } from '../../code/cells';
import { absolutePath } from '../../files/paths';
import { detectLanguage } from '../../workspace/detection';
import { ParseFailure } from '../../workspace/parser-pool';
import type { Workspace } from '../../workspace/workspace';
import { type Review, withoutOnlyHere } from '../reviewing';
import { fragmentsOf } from './fragments';
import type { Patch } from './patches';

const PARTIAL = 'Only some of the hunks for this file were found in it';

export async function reviewPatch(workspace: Workspace, { commit, files }: Patch): Promise<Review> {
  await workspace.idle();
  const limits: Limit[] = [];
  const fragments: (Splice & { line: number })[] = [];
  for (const { name, hunks } of files) {
    const path = absolutePath(name);
    const language = isNotebook(path) ? undefined : detectLanguage(path);
    if (!language) limits.push({ path, reason: 'not searched for: it is in no supported language' });
    else
      for (const hunk of hunks)
        fragments.push({
          ...(await fragmentsOf(workspace, { name, path, language }, hunk).catch(refuse)),
          line: hunk.line,
        });
  }
  const comparison = compareFragments(fragments);
  const edited = groupBy(comparison.edited, ({ within }) => within.after.file);
  for (const { after, line } of fragments) {
    if (edited.get(after.file)?.some(({ hunks }) => !hunks.some(({ before }) => isSearchable(before))))
      limits.push({
        path: after.path,
        reason: `the hunk at line ${line} is too small to search for. A diff with more context, as from -U10, has enough`,
      });
  }
  function* steps(): Steps<MissedChange[]> {
    const found = yield* findMissed(comparison, scanningLocator(workspace.index.files.values()), {
      judge: fitsFragment,
    });
    limits.push(...found.limits);
    return found.missed.map((change) => ({ ...change, commit }));
  }
  const missed = withoutOnlyHere(workspace, await workspace.pacer.run(steps()));
  doubtParts(
    missed,
    groupBy(edited.keys(), ({ path }) => path),
  );
  return {
    missed,
    introduced: [],
    reuse: [],
    limits,
    unreviewed: limits,
    past: { commits: 1, fixes: 1, isRange: false },
  };
}

function refuse(error: unknown): never {
  throw error instanceof ParseFailure ? new InputError(`A hunk of the diff cannot be read: ${error.message}.`) : error;
}

/** Hunks are found one by one, and one may need another: an import, a variable, a helper. */
function doubtParts(missed: readonly MissedChange[], fragmentsByPath: ReadonlyMap<string, readonly unknown[]>): void {
  const found = missed.flatMap(({ changed, copies }) => copies.map((copy) => ({ changed, copy })));
  for (const own of groupBy(found, ({ changed, copy }) => `${changed.path}\0${copy.span.path}`).values()) {
    const fragments = new Set(own.map(({ changed }) => changed.file));
    if (fragments.size < (fragmentsByPath.get(own[0].changed.path)?.length ?? 0))
      for (const { copy } of own) copy.doubt ??= PARTIAL;
  }
}
