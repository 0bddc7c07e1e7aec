/** Lends reuse the workspace's files and parsers. Nothing here exists until reuse is asked for, so a scan pays nothing. */
import { ensure } from '../../base/collections';
import type { SourceFile } from '../../code/source-file';
import { purposeOf } from '../../duplicates/worth/purpose';
import { attempt } from '../../files/file-system';
import { Catalog } from '../../reuse/functions/catalog';
import { ParsedFile } from '../../reuse/parsed-file';
import type { ReuseProject } from '../../reuse/project';
import type { Language } from '../../syntax/language';
import type { CloneIndex } from '../../workspace/clone-index';
import type { Workspace } from '../../workspace/workspace';
import { ProjectAddresses } from '../modules/addresses/addresses';
import { checkHostOf } from '../planning';

/** The trees that were last used are kept. A few stay whatever their size, or two large files would evict each other in turn. */
const KEPT = { tokens: 100_000, files: 8 };

/** The work was given up, since a newer question has taken its place. */
class Superseded extends Error {}

interface Memory {
  catalog: Catalog;
  trees: Map<SourceFile, Promise<ParsedFile | undefined>>;
  tokens: number;
}

const memories = new WeakMap<CloneIndex, Memory>();

/** The workspace as it is for one question. */
export class WorkspaceProject implements ReuseProject {
  readonly catalog: Catalog;
  readonly purposeOf = purposeOf;
  private readonly memory: Memory;
  private readonly modules = new Map<string, ProjectAddresses>();

  private constructor(
    readonly workspace: Workspace,
    private readonly isStale: () => boolean,
  ) {
    this.memory = ensure(memories, workspace.index, () => ({ catalog: new Catalog(), trees: new Map(), tokens: 0 }));
    this.catalog = this.memory.catalog;
  }

  static async of(workspace: Workspace, isStale = () => false): Promise<WorkspaceProject> {
    const project = new WorkspaceProject(workspace, isStale);
    await workspace.pacer.run(project.catalog.update(workspace.index.files), isStale);
    await project.pause();
    return project;
  }

  parse(file: SourceFile): Promise<ParsedFile | undefined> {
    const { memory, workspace } = this;
    const { trees } = memory;
    const known = trees.get(file);
    if (!known && (workspace.index.files.get(file.path) !== file || workspace.sources.queue.has(file.path)))
      return Promise.resolve(undefined);
    const parsed = known ?? this.read(file);
    if (!trees.delete(file)) memory.tokens += file.syntax.tokenCount;
    for (const old of trees.keys()) {
      const fits = memory.tokens <= KEPT.tokens || trees.size < KEPT.files;
      if (fits && workspace.index.files.get(old.path) === old) break;
      trees.delete(old);
      memory.tokens -= old.syntax.tokenCount;
    }
    trees.set(file, parsed);
    return parsed;
  }

  modulesOf(language: Language): ProjectAddresses {
    return ensure(this.modules, language.family, () => new ProjectAddresses(this.workspace, language));
  }

  async pause(): Promise<void> {
    const { pacer } = this.workspace;
    while (pacer.isDue) await pacer.rest();
    if (this.isStale()) throw new Superseded();
  }

  private async read(source: SourceFile): Promise<ParsedFile | undefined> {
    const { path, language, syntax } = source;
    const text = attempt(() => this.workspace.sources.textOf(path));
    // A file may have changed on disk since it was indexed, and the watcher not have said so yet.
    if (text === undefined || syntax.startOf(syntax.tokenCount - 1) > text.length) return undefined;
    const file = { path, language, text };
    const tree = await checkHostOf(this.workspace).treeOf(file);
    return tree && new ParsedFile(source, file, tree);
  }
}

/** Gives nothing if the workspace changes meanwhile, since the answer would be of files that are gone. */
export async function whileUnchanged<Result>(
  workspace: Workspace,
  ask: (project: WorkspaceProject) => Promise<Result>,
): Promise<Result | undefined> {
  const { revision } = workspace;
  try {
    const project = await WorkspaceProject.of(workspace, () => revision !== workspace.revision);
    const result = await ask(project);
    await project.pause();
    return result;
  } catch (error) {
    if (error instanceof Superseded) return undefined;
    throw error;
  }
}
