import fs from 'node:fs';
import type { Steps } from '../base/steps';
import { compareText } from '../code/source-file';
import { causeOf, isMissing, realPathOf } from '../files/file-system';
import { childOf, isInside } from '../files/paths';
import type { Language } from '../syntax/language';
import { CONFIG_FILE } from './config-file';
import { detectLanguage } from './detection';
import type { Options } from './options';
import { isPackage } from './packages';
import type { Root } from './root';
import { FolderRules, type Inherited, rulesAbove, type Verdict } from './rules/folder-rules';
import { RuleFiles } from './rules/rule-files';
import { unsupportedKindOf } from './unsupported';

export interface Listed extends Verdict {
  language: Language;
  options: Options;
}

export interface Listing {
  files: Map<string, Listed>;
  /** Folders that were entered. */
  folders: Set<string>;
  /** Folders that are ignored or excluded. */
  leftOut: Set<string>;
  /** Folders, roots and packages' configurations that were not read or not applied, with the reason. */
  skipped: Map<string, string>;
  /** The folders that have a manifest or a .paramatch.json. One below a root comes with what that file sets. */
  packages: Map<string, Partial<Options>>;
  /** How many source files there are of each kind that no grammar reads. */
  unsupported: Map<string, number>;
  /** The files whose rules were asked for, whether or not they exist. */
  ruleFiles: Set<string>;
}

export const NO_LANGUAGE = 'unsupported: Paramatch does not read its language';

export function emptyListing(): Listing {
  return {
    files: new Map(),
    folders: new Set(),
    leftOut: new Set(),
    skipped: new Map(),
    packages: new Map(),
    unsupported: new Map(),
    ruleFiles: new Set(),
  };
}

interface Visit {
  root: Root;
  path: string;
  realPath: string;
  inherited: Inherited;
  /** Those of the folder that lists it. A root has none, as it is read whatever they say. */
  rules?: FolderRules;
}

/** Lists the source files under the roots. A file that several paths lead to is listed once, by its own if possible. */
export function* discover(roots: readonly Root[]): Steps<Listing> {
  const walk = new Walk(roots);
  // The innermost root goes first, so that its options apply to its files.
  for (const root of roots.toSorted((a, b) => b.path.length - a.path.length)) yield* walk.startAt(root);
  for (const link of walk.links) yield* walk.follow(link);
  return walk.listing;
}

class Walk {
  readonly listing = emptyListing();
  readonly links: Visit[] = [];
  private readonly reader = new RuleFiles(this.listing.ruleFiles);
  private readonly seen = new Set<string>();
  private readonly realRoots: string[];

  constructor(roots: readonly Root[]) {
    this.realRoots = roots.map((root) => realPathOf(root.path) ?? root.path);
  }

  /** A root was asked for by name, so there is a reason if nothing comes of it. */
  *startAt(root: Root): Steps {
    const { path } = root;
    const refusal = yield* this.descend({
      root,
      path,
      realPath: realPathOf(path) ?? path,
      inherited: rulesAbove(root, this.reader),
    });
    if (refusal) this.listing.skipped.set(path, refusal);
  }

  /** What lies in a root is already listed or left out on purpose, and what lies around one is not ours. */
  *follow(link: Visit): Steps {
    const target = realPathOf(link.path);
    if (!target || this.realRoots.some((each) => isInside(target, each) || isInside(each, target))) return;
    yield* this.descend({ ...link, realPath: target });
  }

  /** Returns why not, if it cannot. */
  private *descend(visit: Visit): Steps<string | undefined> {
    let stats;
    try {
      stats = fs.statSync(visit.path);
    } catch (error) {
      return `unreadable: ${causeOf(error)}`;
    }
    if (stats.isFile()) return this.addFile(visit) ? undefined : NO_LANGUAGE;
    if (!stats.isDirectory()) return 'unreadable: it is neither a file nor a folder';
    for (const stack = [visit]; stack.length > 0;) {
      for (const folder of stack.splice(-1)) this.readFolder(folder, stack);
      yield;
    }
    return undefined;
  }

  private readFolder(folder: Visit, stack: Visit[]): void {
    if (this.seen.has(folder.realPath)) return;
    this.seen.add(folder.realPath);
    const { root } = folder;
    const entries = this.entriesOf(folder.path);
    const names = entries.map((entry) => entry.name);
    if (names.includes('.git') && this.leavesOutCheckout(folder)) return;
    const rules = new FolderRules(root, folder.path, names, folder.inherited, this.reader);
    const { own, fault } = rules.config ?? {};
    if (own || isPackage(names)) this.listing.packages.set(folder.path, own ?? {});
    if (fault) this.listing.skipped.set(childOf(folder.path, CONFIG_FILE), fault);
    for (const entry of entries) {
      const path = childOf(folder.path, entry.name);
      const inherited = rules.admit(entry, path);
      const visit = inherited && { root, path, realPath: childOf(folder.realPath, entry.name), inherited, rules };
      if (!visit) {
        if (!entry.isFile()) this.listing.leftOut.add(path);
      } else if (entry.isFile()) this.addFile(visit);
      else if (entry.isDirectory()) stack.push(visit);
      else if (entry.isSymbolicLink()) this.links.push(visit);
    }
  }

  private leavesOutCheckout({ path, rules }: Visit): boolean {
    const reason = rules?.foreignReason(path, (real) => this.realRoots.some((root) => isInside(real, root)));
    if (!reason) return false;
    this.listing.folders.delete(path);
    this.listing.leftOut.add(path);
    this.listing.skipped.set(path, reason);
    return true;
  }

  private entriesOf(folder: string): fs.Dirent[] {
    this.listing.folders.add(folder);
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      if (!isMissing(error)) this.listing.skipped.set(folder, `unreadable: ${causeOf(error)}`);
      return [];
    }
  }

  /** Returns whether it is in a language that is read. */
  private addFile({ root, path: file, realPath, inherited, rules }: Visit): boolean {
    if (this.seen.has(realPath) || inherited.exclusions.isExcluded) return true;
    const associated = root.associatedLanguage?.(file);
    const language = associated === undefined ? detectLanguage(file) : associated;
    if (!language) {
      const kind = unsupportedKindOf(file);
      if (kind && !rules?.verdictOn(file, inherited).skipReason)
        this.listing.unsupported.set(kind, (this.listing.unsupported.get(kind) ?? 0) + 1);
      return false;
    }
    if (root.isNeeded?.(file, language) === false) return true;
    this.seen.add(realPath);
    this.listing.files.set(file, { language, options: inherited.options, ...rules?.verdictOn(file, inherited) });
    return true;
  }
}
