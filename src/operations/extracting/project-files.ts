import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { wordsOfName } from '../../base/word-parts';
import { cellOf } from '../../code/cells';
import type { TextFile } from '../../edits/plan';
import type { Source } from '../../extract/fragment';
import { canExtractFrom } from '../../extract/languages/function-name';
import { openSource } from '../../extract/languages/sources';
import type { ExtractionProject } from '../../extract/project';
import { ancestors, childOf, extensionOf, isInside, parentOf } from '../../files/paths';
import type { Language } from '../../syntax/language';
import { ParseFailure } from '../../workspace/parser-pool';
import type { Workspace } from '../../workspace/workspace';
import { ProjectModules } from '../modules/project-modules';
import { isPythonPackage } from '../modules/python-names';
import { ProjectConventions } from './conventions';
import { isLoadedByListing } from './listed-folders';

const TOOLBOX_FOLDERS = ['utils', 'util', 'helpers', 'utilities'];

/** The project's modules, and where a new one may go. */
export class ProjectFiles extends ProjectModules implements ExtractionProject {
  private readonly listed = new Map<string, boolean>();
  private readonly loading = new Map<string, Promise<Source>>();
  private readonly opened = new Map<string, Source>();
  private readonly conventions = new ProjectConventions();

  constructor(
    private readonly whole: Workspace,
    language: Language,
  ) {
    super(whole, language);
  }

  /** Throws a `ParseFailure`. */
  open(file: TextFile): Promise<Source> {
    return ensure(this.loading, file.path, async () => {
      const tree = await this.whole.settings.loader.pool.parseTree(file.text, file.language);
      const source = openSource(file, tree, this.conventions.of(file));
      this.opened.set(file.path, source);
      return source;
    });
  }

  /** A file that is excluded, or is not the project's own, gets no function. */
  async load(path: string): Promise<void> {
    const language = this.workspace.index.files.get(path)?.language;
    if (!language || !canExtractFrom(language) || cellOf(path)) return;
    await this.open({ path, language, text: this.textOf(path) }).catch((error: unknown) => {
      if (!(error instanceof ParseFailure)) throw error;
    });
  }

  sourceOf(path: string): Source | undefined {
    return this.opened.get(path);
  }

  newModule(files: readonly TextFile[], like: TextFile, name: string): TextFile | undefined {
    if (new Set(files.map(({ path }) => this.names?.rootOf(path))).size > 1) return undefined;
    const common = [...ancestors(parentOf(like.path))].find(
      (each) => files.every(({ path }) => isInside(path, each)) && !this.isListed(each, files),
    );
    const { folders } = this.workspace.sources.listing;
    if (common === undefined || !folders.has(common)) return undefined;
    // Importing from a Python package runs its `__init__.py`, which may load anything.
    const toolboxes =
      like.language.family === 'python'
        ? []
        : [common, parentOf(common)].flatMap((above) => TOOLBOX_FOLDERS.map((each) => childOf(above, each)));
    const isOwn = (each: string) => this.names?.rootOf(childOf(each, 'index')) === this.names?.rootOf(like.path);
    const folder = toolboxes.find((each) => folders.has(each) && isOwn(each) && !this.isListed(each, files)) ?? common;
    const words = wordsOfName(name);
    const stem = childOf(
      folder,
      (like.language.family === 'python' ? pythonFileName : scriptFileName)(
        words.length > 0 ? words : ['shared'],
        folder,
      ),
    );
    const isMixed = files.some(({ path }) => extensionOf(path) === '.mjs') && /\brequire\(|\bexports\b/.test(like.text);
    const path =
      stem +
      (isMixed && extensionOf(like.path) === '.js' ? '.cjs' : extensionOf(like.path) || like.language.extensions[0]);
    const isTaken = [stem, ...like.language.extensions.map((extension) => stem + extension)].some((each) =>
      fs.existsSync(each),
    );
    const oneOfEachFolder = new Map(files.map((file) => [parentOf(file.path), file]));
    const isReachable = [...oneOfEachFolder.values()].every((file) => this.specifierOf(file, path) !== undefined);
    return !isTaken && isReachable ? { path, language: like.language, text: '', isNew: true } : undefined;
  }

  /** A folder whose index names its files is loaded by that, whatever tool also lists it. */
  private isListed(folder: string, files: readonly TextFile[]): boolean {
    const index = this.resolve({ path: childOf(folder, 'index') }, '.');
    const isIndexed = index !== undefined && files.every(({ path }) => this.loadedBy(index).includes(path));
    return !isIndexed && ensure(this.listed, folder, () => isLoadedByListing(folder, this));
  }
}

/** Outside a package, a plain name could hide one of the standard library's. */
function pythonFileName(words: readonly string[], folder: string): string {
  return isPythonPackage(folder) ? `_${words.join('_')}` : [...words, 'helper'].join('_');
}

/** In the style of most of its neighbours. */
function scriptFileName(words: readonly string[], folder: string): string {
  const names = fs.readdirSync(folder);
  const count = (pattern: RegExp) => names.filter((name) => pattern.test(name)).length;
  const capitalized = words.map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word));
  const styles = [
    { count: count(/[a-z]-[a-z]/), name: words.join('-') },
    { count: count(/^[a-z]+[A-Z]/), name: capitalized.join('') },
    { count: count(/[a-z]_[a-z]/), name: words.join('_') },
  ];
  return styles.sort((a, b) => b.count - a.count)[0].name;
}
