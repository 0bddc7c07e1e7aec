/** Which texts a workspace reads when it serves one review and nothing else. */
import type { Language } from '../syntax/language';
import { NOTEBOOK } from '../workspace/notebooks/notebook';
import type { Root } from '../workspace/root';
import type { Workspace } from '../workspace/workspace';
import type { Work } from './git/work';
import { languageOfVersion } from './old-versions';

/** Copies are of one family of languages, so the families that the work leaves alone are not read. */
export function rootsForWork(roots: readonly Root[], { olds, staged }: Work): Root[] {
  const versions = olds.map(({ path, text }) => ({ path, text: staged.get(path) ?? text }));
  const families = new Set(versions.map((version) => languageOfVersion(version)?.family));
  // A notebook may have cells in any language.
  const isWanted = (family: string) =>
    families.has(family) || families.has(NOTEBOOK.family) || (family === NOTEBOOK.family && olds.length > 0);
  const isNeeded = (file: string, { family }: Language) =>
    isWanted(family) && (!staged.has(file) || staged.get(file) !== undefined);
  return roots.map((root) => ({ ...root, isNeeded }));
}

/** Lets the index's texts stand in for the working tree's, as an editor's would. */
export function showStaged(workspace: Workspace, { staged }: Work): void {
  for (const [path, text] of staged) {
    if (text !== undefined)
      workspace.setBuffer(path, { text, language: languageOfVersion({ path, text }), mayBeNew: true });
  }
}
