/** The part of the API of VS Code's own git extension that is used here. */
import { type Event, extensions, type Uri, workspace } from 'vscode';

export interface GitChange {
  readonly uri: Uri;
  /** Before a rename. */
  readonly originalUri: Uri;
}

export interface GitRef {
  readonly name?: string;
  readonly commit?: string;
}

export interface GitRepository {
  readonly state: {
    readonly HEAD: GitRef | undefined;
    readonly indexChanges: GitChange[];
    readonly workingTreeChanges: GitChange[];
    readonly untrackedChanges: GitChange[];
    readonly onDidChange: Event<void>;
  };
  show(ref: string, path: string): Promise<string>;
  status(): Promise<void>;
  getRefs(query: { sort: 'committerdate'; count: number; pattern: string[] }): Promise<GitRef[]>;
}

export interface Git {
  readonly repositories: GitRepository[];
  readonly onDidOpenRepository: Event<GitRepository>;
  readonly onDidCloseRepository: Event<GitRepository>;
  getRepository(uri: Uri): GitRepository | null;
}

interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): Git;
}

/** Nothing in Restricted Mode, or if git is switched off or missing. */
export async function gitApi(): Promise<Git | undefined> {
  if (!workspace.isTrusted) return undefined;
  const extension = await extensions
    .getExtension<GitExtension>('vscode.git')
    ?.activate()
    .then(undefined, () => undefined);
  return extension?.enabled ? extension.getAPI(1) : undefined;
}
