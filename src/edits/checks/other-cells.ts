import { cellOf } from '../../code/cells';
import type { CheckHost } from './proposal';
import type { EditSite } from './site';
import type { Trial } from './trial';

/** A cell's top-level variables are the whole notebook's, and its scopes know only their uses in that cell. */
export function sharedWithOtherCells({ before, after }: Trial, library: CheckHost): string | undefined {
  if (!cellOf(before.path)) return undefined;
  const [old, now] = [before, after].map(globalsSetIn);
  const isShared = (name: string) => library.isUsedInNotebook(name, before.path);
  const [lost, added] = [old.filter((name) => !now.includes(name)), now.filter((name) => !old.includes(name))];
  const [dropped, taken] = [lost.find(isShared), added.find(isShared)];
  if (dropped) return `${dropped} is used elsewhere in the notebook, and would no longer be assigned`;
  return taken && `The new name ${taken} would collide with one elsewhere in the notebook`;
}

function globalsSetIn({ names }: EditSite): string[] {
  return names
    .filter(
      ({ variable, uses }) =>
        (variable?.scope.kind ?? 'file') === 'file' && uses.some((use) => use.writes || use.declares),
    )
    .map(({ name }) => name);
}
