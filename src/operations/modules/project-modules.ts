import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { hashText } from '../../base/hash';
import { attempt } from '../../files/file-system';
import { FileImports } from '../../semantics/imports/file-imports';
import type { ModuleGraph, ModuleText } from '../../semantics/imports/module-graph';
import { type Language, languageOfPath } from '../../syntax/language';
import type { Workspace } from '../../workspace/workspace';
import type { ModuleNames } from './module-names';
import { HeaderNames, RubyNames } from './path-names';
import { PythonNames } from './python-names';
import { ScriptNames } from './script-names';

const NAMES_BY_FAMILY: Partial<Record<string, new (project: ProjectModules) => ModuleNames>> = {
  c: HeaderNames,
  javascript: ScriptNames,
  python: PythonNames,
  ruby: RubyNames,
};

/** The files of one family of languages, as they are during one plan. Each is read at most once. */
export class ProjectModules implements ModuleGraph {
  /** None where an import names a package, and not a file. */
  protected readonly names: ModuleNames | undefined;
  private readonly texts = new Map<string, string>();
  private readonly imports = new Map<string, FileImports>();
  private readonly resolved = new Map<string, { path?: string }>();
  private readonly loads = new Map<string, string[]>();
  private readonly closures = new Map<string, Set<string>>();
  private readonly filesByWord = new Map<string, Set<string>>();

  constructor(
    protected readonly workspace: Pick<Workspace, 'sources' | 'index'>,
    private readonly language: Language,
  ) {
    const Names = NAMES_BY_FAMILY[language.family];
    this.names = Names && new Names(this);
  }

  resolve({ path }: Pick<ModuleText, 'path'>, specifier: string): string | undefined {
    const isFile = (each: string) => attempt(() => fs.statSync(each, { throwIfNoEntry: false }))?.isFile();
    return ensure(this.resolved, `${path}\n${specifier}`, () => ({
      path: this.names?.pathsOf(path, specifier).find(isFile),
    })).path;
  }

  reaches(from: string, targets: ReadonlySet<string>): boolean {
    const closure = ensure(this.closures, from, () => {
      const found = new Set(this.loadedBy(from));
      for (const path of found) for (const next of this.loadedBy(path)) found.add(next);
      return found;
    });
    return [...targets].some((target) => closure.has(target));
  }

  specifierOf(from: ModuleText, to: string): string | undefined {
    return this.names?.specifierOf(from, to);
  }

  rebase(specifier: string, from: Pick<ModuleText, 'path'>, to: string): string {
    return this.names?.rebase(specifier, from.path, to) ?? specifier;
  }

  textOf(path: string): string {
    return ensure(this.texts, path, () => attempt(() => this.workspace.sources.textOf(path)) ?? '');
  }

  importsOf(path: string): FileImports {
    return ensure(this.imports, path, () => new FileImports(this.textOf(path), languageOfPath(path) ?? this.language));
  }

  /** The files of the project that a file imports as it loads. */
  loadedBy(path: string): string[] {
    const resolve = (specifier: string) => this.resolve({ path }, specifier) ?? [];
    return ensure(this.loads, path, () => this.names?.specifiersIn(path).flatMap(resolve) ?? []);
  }

  filesWith(...words: string[]): string[] {
    const [first, ...rest] = words.map((word) => ensure(this.filesByWord, word, () => this.findWord(word)));
    return [...first].filter((path) => rest.every((paths) => paths.has(path)));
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
}
