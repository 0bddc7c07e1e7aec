/** Puts the client's settings and each folder's `.paramatch.json` together. */
import fs from 'node:fs';
import { isKnownEncoding } from '../files/decoding';
import { causeOf } from '../files/file-system';
import { absolutePath, childOf, isInside, nameOf, parentOf, relativePath, withSlashes } from '../files/paths';
import { readBaseline } from '../reports/baselines/baseline-file';
import { adviceOn, type Baseline } from '../reports/baselines/baseline';
import { languageById } from '../syntax/language';
import { CONFIG_FILE, faultOf, readConfig } from '../workspace/config-file';
import {
  type OptionDeclaration,
  defaultsOf,
  expectation,
  mergeOptions,
  OPTIONS,
  type Options,
} from '../workspace/options';
import type { Root } from '../workspace/root';
import { Exclusions } from '../workspace/rules/exclusions';
import { globTest, matcher, type PathTest } from '../workspace/rules/globs';
import { EDITOR_OPTIONS, type EditorOptions } from './settings';

/** The sections of the client's settings that count, as it sends them. */
export interface ClientSettings {
  paramatch?: Record<string, unknown> | null;
  files?: { exclude?: Record<string, unknown>; associations?: Record<string, string>; encoding?: unknown } | null;
}

export interface Folder {
  path: string;
  settings: ClientSettings;
}

export class Configuration {
  readonly roots: Root[] = [];
  /** One index serves all folders. Where their files disagree on what matches, the first wins. */
  readonly options: Options;
  readonly editor: EditorOptions;
  readonly baselines: Baseline[] = [];
  /** What the user should know, though nothing is wrong. */
  readonly notes = new Set<string>();
  /** The files that it was made from. */
  readonly inputs = new Set<string>();
  readonly problems = new Set<string>();

  constructor(settings: ClientSettings, folders: readonly Folder[]) {
    const stored = folders.map((folder) => this.addFolder(folder));
    const own = this.validSettings(settings);
    const ignoreGroups = this.roots.flatMap((root) => root.options.ignoreGroups);
    this.options = mergeOptions(own, ...stored.reverse(), { ignoreGroups });
    // A client that knows nothing of Paramatch cannot show a copy's extent in any other way.
    this.editor = { ...defaultsOf(EDITOR_OPTIONS), underline: 'copy', ...own };
  }

  /** The innermost one. */
  folderOf(file: string): string | undefined {
    const holding = this.roots.map((root) => root.path).filter((root) => isInside(file, root));
    return holding.sort((a, b) => b.length - a.length).at(0);
  }

  /** Relative to its folder, and with that folder's name if there are several. */
  readonly display = (file: string): string => {
    const folder = this.folderOf(file);
    if (folder === undefined) return file;
    return relativePath(this.roots.length > 1 ? parentOf(folder) : folder, file);
  };

  private addFolder({ path: folder, settings }: Folder): Partial<Options> {
    const { options: stored, problems } = readConfig(folder);
    this.inputs.add(childOf(folder, CONFIG_FILE));
    for (const { line, message } of problems)
      this.problems.add(`${nameOf(folder)}/${CONFIG_FILE}:${line + 1}: ${message}`);

    const options = mergeOptions(this.validSettings(settings), stored);
    this.roots.push({
      path: folder,
      options,
      exclusions: Exclusions.at(folder, options.exclude),
      isHidden: hiddenFiles(folder, settings),
      associatedLanguage: associations(folder, settings),
    });
    if (options.baseline) this.addBaseline(absolutePath(folder, options.baseline), options.baseline);
    return stored;
  }

  private addBaseline(file: string, shownAs: string): void {
    this.inputs.add(file);
    try {
      const baseline = readBaseline(file, shownAs);
      this.baselines.push(baseline);
      const advice = adviceOn(baseline, shownAs);
      if (advice) this.notes.add(advice);
    } catch (error) {
      this.problems.add(causeOf(error));
    }
  }

  private validSettings({ paramatch, files }: ClientSettings): Partial<Options & EditorOptions> {
    const valid = Object.entries(paramatch ?? {}).filter(([name, value]) => {
      const editorOption = (EDITOR_OPTIONS as Partial<Record<string, OptionDeclaration>>)[name];
      if (!editorOption && !(name in OPTIONS)) return false;
      const expected = editorOption && expectation(editorOption, value);
      const fault = editorOption ? expected && `"${name}" must be ${expected}.` : faultOf(name, value);
      if (fault) this.problems.add(`In the settings, ${fault}`);
      return !fault;
    });
    return withEditorEncoding(Object.fromEntries(valid), files?.encoding);
  }
}

/** VS Code's `files.encoding` names the code page, unless `paramatch.encoding` has been set. UTF-8 and UTF-16 show by themselves. */
function withEditorEncoding<Settings extends Partial<Options>>(settings: Settings, encoding: unknown): Settings {
  const isSet = settings.encoding !== undefined && settings.encoding !== OPTIONS.encoding.default;
  const isCodePage = typeof encoding === 'string' && !encoding.startsWith('utf') && isKnownEncoding(encoding);
  return isCodePage && !isSet ? { ...settings, encoding } : settings;
}

/** VS Code's `files.exclude`: globs from the folder's top, each always or only `when` a sibling exists. */
function hiddenFiles(folder: string, { files }: ClientSettings): PathTest {
  const tests = Object.entries(files?.exclude ?? {}).flatMap(([glob, condition]) => {
    const matches = globTest(folder, glob.includes('/') ? glob : `/${glob}`);
    const sibling = (condition as { when?: unknown } | null)?.when;
    if (typeof sibling !== 'string') return condition === true ? [matches] : [];
    const siblingOf = (file: string) =>
      sibling.replace('$(basename)', () => nameOf(file).replace(/(?<=.)\.[^.]*$/, ''));
    return (file: string) => matches(file) && fs.existsSync(absolutePath(parentOf(file), siblingOf(file)));
  });
  return (file) => tests.some((test) => test(file));
}

/** VS Code's `files.associations`: the longest glob wins, case does not matter, and a glob may match the whole path. */
function associations(folder: string, { files }: ClientSettings): Root['associatedLanguage'] {
  const rules = Object.entries(files?.associations ?? {})
    .filter(([glob]) => glob)
    .sort(([a], [b]) => b.length - a.length)
    .map(([glob, id]) => ({
      matches: matcher((glob.includes('/') ? glob : `**/${glob}`).toLowerCase()),
      language: languageById(id) ?? null,
    }));
  if (rules.length === 0) return undefined;
  return (file) => {
    const spellings = [relativePath(folder, file), withSlashes(file)].map((each) => each.toLowerCase());
    return rules.find(({ matches }) => spellings.some((each) => matches(each)))?.language;
  };
}
