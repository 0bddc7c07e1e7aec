import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { wordsOfName } from '../../base/word-parts';
import type { Project } from '../../semantics/imports/module-graph';
import type { TextFile } from '../../edits/plan';
import { hashText } from '../../base/hash';
import type { Language } from '../../syntax/language';
import { attempt } from '../../files/file-system';
import { ancestors, childOf, extensionOf, isInside, parentOf } from '../../files/paths';
import type { Workspace } from '../../workspace/workspace';
import { isLoadedByListing } from '../extracting/listed-folders';
import { type ModuleNames, SCRIPT_NAMES } from '../../workspace/extracting/module-names';
import { PythonNames } from './python-names';

/** The files of one family of languages, as they are during one plan. Each is read at most once. */
export class ProjectFiles implements Project {
  private readonly names: ModuleNames;
  private readonly texts = new Map<string, string>();
  private readonly resolved = new Map<string, { path?: string }>();
  private readonly imports = new Map<string, string[]>();
  private readonly closures = new Map<string, Set<string>>();
  private readonly listed = new Map<string, boolean>();
  private readonly filesByWord = new Map<string, Set<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly language: Language,
  ) {
    this.names = language.family === 'python' ? new PythonNames(this) : SCRIPT_NAMES;
  }

  resolve({ path }: Pick<TextFile, 'path'>, specifier: string): string | undefined {
    const isFile = (each: string) => attempt(() => fs.statSync(each, { throwIfNoEntry: false }))?.isFile();
    return ensure(this.resolved, `${path}\n${specifier}`, () => ({
      path: this.names.pathsOf(path, specifier).find(isFile),
    })).path;
  }

  reaches(from: string, targets: ReadonlySet<string>): boolean {
    const closure = ensure(this.closures, from, () => {
      const found = new Set(this.importsOf(from));
      for (const path of found) for (const next of this.importsOf(path)) found.add(next);
      return found;
    });
    return [...targets].some((target) => closure.has(target));
  }

  specifierOf(from: TextFile, to: string): string | undefined {
    return this.names.specifierOf(from, to);
  }

  rebase(specifier: string, from: TextFile, to: string): string {
    return this.names.rebase(specifier, from.path, to);
  }

  newModule(files: readonly TextFile[], like: TextFile, name: string): TextFile | undefined {
    if (new Set(files.map(({ path }) => this.names.rootOf(path))).size > 1) return undefined;
    const folder = [...ancestors(parentOf(like.path))].find(
      (each) => files.every(({ path }) => isInside(path, each)) && !this.isListed(each, files),
    );
    if (folder === undefined || !this.workspace.sources.listing.folders.has(folder)) return undefined;
    const words = wordsOfName(name);
    const stem = childOf(folder, this.names.fileNameFor(words.length > 0 ? words : ['shared'], folder));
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

  /** Empty if it cannot be read. */
  textOf(path: string): string {
    return ensure(this.texts, path, () => attempt(() => this.workspace.sources.textOf(path)) ?? '');
  }

  filesWith(...words: string[]): string[] {
    const [first, ...rest] = words.map((word) => ensure(this.filesByWord, word, () => this.findWord(word)));
    return [...first].filter((path) => rest.every((paths) => paths.has(path)));
  }

  /** A folder whose index names its files is loaded by that, whatever tool also lists it. */
  private isListed(folder: string, files: readonly TextFile[]): boolean {
    const index = this.resolve({ path: childOf(folder, 'index') }, '.');
    const isIndexed = index !== undefined && files.every(({ path }) => this.importsOf(index).includes(path));
    return !isIndexed && ensure(this.listed, folder, () => isLoadedByListing(folder, this));
  }

  mayMention(path: string, text: string): boolean {
    return this.workspace.index.files.get(path)?.syntax.mayMention(text) ?? false;
  }

  private findWord(word: string): Set<string> {
    const hash = hashText(word) | 0;
    const files = [...this.workspace.index.files.values()].filter(
      ({ language }) => language.family === this.language.family,
    );
    return new Set(files.filter(({ syntax }) => syntax.wordHashes.includes(hash)).map(({ path }) => path));
  }

  private importsOf(path: string): string[] {
    const resolve = (specifier: string) => this.resolve({ path }, specifier) ?? [];
    return ensure(this.imports, path, () => this.names.specifiersIn(this.textOf(path)).flatMap(resolve));
  }
}
