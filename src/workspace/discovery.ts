import fs from 'node:fs';
import path from 'node:path';
import { compareText } from '../code/source-file';
import type { Steps } from '../pstring/steps';
import { type Language, languageOfPath, languageOfShebang } from '../syntax/language';
import { isExcludedByDefault, type PathTest } from './exclusions';
import { attempt, causeOf, isInside, isMissing, realPathOf } from './files';
import { GitIgnore } from './git-ignore';
import type { Options } from './options';

/** A folder, or a single file, to index. */
export interface Root {
  /** Absolute. */
  path: string;
  options: Options;
  isExcluded: PathTest;
  /** Overrides the language that a file's name gives: null for one that is not read. */
  associatedLanguage?: (file: string) => Language | null | undefined;
}

export interface Listed {
  language: Language;
  options: Options;
}

export interface Listing {
  files: Map<string, Listed>;
  /** Folders that were entered. */
  folders: Set<string>;
  /** Folders that are ignored or excluded. */
  leftOut: Set<string>;
  /** Folders that could not be read, with the reason. */
  unreadable: Map<string, string>;
}

export function emptyListing(): Listing {
  return { files: new Map(), folders: new Set(), leftOut: new Set(), unreadable: new Map() };
}

interface Visit {
  root: Root;
  path: string;
  realPath: string;
  rules: GitIgnore;
}

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn']);

/** Lists the source files under the roots. A file that several paths lead to is listed once, by its own if possible. */
export function* discover(roots: readonly Root[]): Steps<Listing> {
  const walk = new Walk(roots);
  // The innermost root goes first, so that its options apply to its files.
  for (const root of roots.toSorted((a, b) => b.path.length - a.path.length)) {
    yield* walk.start(root, root.path, GitIgnore.above(root.path));
  }
  for (const link of walk.links) yield* walk.follow(link);
  return walk.listing;
}

class Walk {
  readonly listing = emptyListing();
  readonly links: Visit[] = [];
  private readonly seen = new Set<string>();
  private readonly realRoots: string[];

  constructor(roots: readonly Root[]) {
    this.realRoots = roots.map((root) => realPathOf(root.path) ?? root.path);
  }

  *start(root: Root, from: string, rules: GitIgnore): Steps {
    const realPath = realPathOf(from);
    const stats = attempt(() => fs.statSync(from));
    if (!realPath || !stats) return;
    const visit = { root, path: from, realPath, rules };
    if (stats.isFile()) this.addFile(visit);
    for (const stack = stats.isDirectory() ? [visit] : []; stack.length > 0;) {
      for (const folder of stack.splice(-1)) this.readFolder(folder, stack);
      yield;
    }
  }

  /** What lies in a root is already listed or left out on purpose, and what lies around one is not ours. */
  *follow({ root, path: link, rules }: Visit): Steps {
    const target = realPathOf(link);
    if (!target || this.realRoots.some((each) => isInside(target, each) || isInside(each, target))) return;
    yield* this.start(root, link, rules);
  }

  private readFolder(folder: Visit, stack: Visit[]): void {
    if (this.seen.has(folder.realPath)) return;
    this.seen.add(folder.realPath);
    const { root } = folder;
    const entries = this.entriesOf(folder.path);
    const names = entries.map((entry) => entry.name);
    const rules = folder.rules.enter(folder.path, (name) => names.includes(name));
    for (const entry of entries) {
      const visit = {
        root,
        rules,
        path: childOf(folder.path, entry.name),
        realPath: childOf(folder.realPath, entry.name),
      };
      const isLeftOut =
        VERSION_CONTROL.has(entry.name) ||
        root.isExcluded(visit.path) ||
        rules.ignores(visit.path, entry.isDirectory()) ||
        (root.options.defaultExcludes &&
          !entry.isFile() &&
          isExcludedByDefault(entry.name, names, folder.path === root.path));
      if (isLeftOut) {
        if (!entry.isFile()) this.listing.leftOut.add(visit.path);
      } else if (entry.isFile()) this.addFile(visit);
      else if (entry.isDirectory()) stack.push(visit);
      else if (entry.isSymbolicLink()) this.links.push(visit);
    }
  }

  private entriesOf(folder: string): fs.Dirent[] {
    this.listing.folders.add(folder);
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      if (!isMissing(error)) this.listing.unreadable.set(folder, `unreadable: ${causeOf(error)}`);
      return [];
    }
  }

  private addFile({ root, path: file, realPath }: Visit): void {
    if (this.seen.has(realPath)) return;
    const associated = root.associatedLanguage?.(file);
    const language = associated === undefined ? detectLanguage(file) : associated;
    if (!language) return;
    this.seen.add(realPath);
    this.listing.files.set(file, { language, options: root.options });
  }
}

function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** By its extension, or by its first line if it has none. */
export function detectLanguage(file: string): Language | undefined {
  if (path.extname(file)) return languageOfPath(file);
  return attempt(() => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const head = Buffer.alloc(128);
      return languageOfShebang(head.toString('utf8', 0, fs.readSync(descriptor, head)).split('\n')[0]);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}
