/** How a file names a function or a class that another declares, in each language whose calls are written. */
import { ensure } from '../../../base/collections';
import type { SourceFile } from '../../../code/source-file';
import type { TextFile } from '../../../edits/plan';
import { parentOf } from '../../../files/paths';
import type { Address, Addresses, Declared } from '../../../reuse/project';
import { ProjectModules } from '../project-modules';
import { goAddress, packageDependsOn } from './go';
import { headerAddress, rubyAddress, scriptAddress } from './files';
import { csharpAddress, jvmAddress, namespaceAt, phpAddress } from './namespaces';
import type { AddressRule, ModuleFacts } from './rule';
import { rustAddress } from './rust';

const RULES: Partial<Record<string, AddressRule>> = {
  c: headerAddress,
  csharp: csharpAddress,
  go: goAddress,
  java: jvmAddress,
  javascript: scriptAddress,
  kotlin: jvmAddress,
  php: phpAddress,
  python: scriptAddress,
  ruby: rubyAddress,
  rust: rustAddress,
};

/** What each version of a file imports. It outlives one plan, since a warning asks again after every keystroke. */
const specifiersByFile = new WeakMap<SourceFile, string[]>();
const loadsByListing = new WeakMap<object, WeakMap<SourceFile, string[]>>();

export class ProjectAddresses extends ProjectModules implements Addresses, ModuleFacts {
  private folders: Map<string, SourceFile[]> | undefined;

  addressOf(declared: Declared, from: TextFile, offset: number): Address | string {
    const rule = RULES[from.language.family];
    return rule ? rule(this, declared, from, offset) : { spelling: declared.name, imports: [] };
  }

  sharePackage(a: TextFile, b: TextFile): boolean {
    const isByName = /^(?:java|kotlin|csharp|php)$/.test(a.language.family);
    return namespaceAt(a) === namespaceAt(b) && (isByName || parentOf(a.path) === parentOf(b.path));
  }

  /** Whether one file is another or loads it. In Go, that is asked of their packages. */
  dependsOn(from: string, to: string): boolean {
    return from.endsWith('.go') ? packageDependsOn(this, from, to) : from === to || this.reaches(from, new Set([to]));
  }

  override loadedBy(path: string): string[] {
    const { index, sources } = this.workspace;
    const [file, known] = [index.files.get(path), ensure(loadsByListing, sources.listing, () => new WeakMap())];
    return file ? ensure(known, file, () => super.loadedBy(path)) : super.loadedBy(path);
  }

  modulesImportedBy(file: SourceFile): string[] {
    return ensure(specifiersByFile, file, () => this.importsOf(file.path).items.map(({ module }) => module));
  }

  filesIn(folder: string): SourceFile[] {
    if (!this.folders) {
      this.folders = new Map();
      for (const file of this.workspace.index.files.values())
        ensure(this.folders, parentOf(file.path), () => []).push(file);
    }
    return this.folders.get(folder) ?? [];
  }

  isTest(path: string): boolean {
    return this.workspace.index.files.get(path)?.purpose === 'test';
  }
}
