import { type TextDocument, type Uri, window } from 'vscode';
import { isNotebook } from '../code/cells';
import { languageOfPath } from '../syntax/language';
import type { Git, GitRepository } from './git';

/** Each costs git a process. Past this, an open file has its text as opened, and a closed one counts as unchanged. */
export const MOST_FILES = 200;

export interface Version {
  repository: GitRepository;
  commit: string;
  /** Its name in that commit. */
  file: Uri;
}

/**
 * By URI, the files whose committed text a notice needs: those on the screen, other open ones that have changed, and then
 * closed ones, which only tell what moved and which copies were changed too. `isCut` if the limit left some out.
 */
export function wantedVersions(
  git: Git,
  documents: readonly TextDocument[],
): { wanted: Map<string, Version>; isCut: boolean } {
  const changes = git.repositories.flatMap(({ state }) => [
    ...state.untrackedChanges,
    ...state.workingTreeChanges,
    ...state.indexChanges,
  ]);
  // The index comes last, since it alone knows of renames.
  const changed = new Map(changes.map((change) => [change.uri.toString(), change]));
  const visible = new Set(window.visibleTextEditors.map((editor) => editor.document));
  const open = documents
    .filter(
      ({ uri, version, isDirty }) => uri.scheme === 'file' && (version > 1 || isDirty || changed.has(uri.toString())),
    )
    .sort((a, b) => Number(visible.has(b)) - Number(visible.has(a)));
  const closed = [...changed.values()].filter(({ uri }) => languageOfPath(uri.path) ?? isNotebook(uri.path));

  const wanted = new Map<string, Version>();
  for (const { uri } of [...open, ...closed]) {
    const repository = git.getRepository(uri);
    const commit = repository?.state.HEAD?.commit;
    if (!commit || wanted.has(uri.toString())) continue;
    if (wanted.size === MOST_FILES) return { wanted, isCut: true };
    wanted.set(uri.toString(), { repository, commit, file: changed.get(uri.toString())?.originalUri ?? uri });
  }
  return { wanted, isCut: false };
}
