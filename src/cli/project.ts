/** From paths and flags to an indexed workspace. */
import type { Command } from 'commander';
import fs from 'node:fs';
import { InputError } from '../base/input-error';
import type { Language } from '../syntax/language';
import { CONFIG_FILE, readConfig } from '../workspace/config-file';
import { NO_LANGUAGE, type Root } from '../workspace/discovery';
import { FileLoader } from '../workspace/file-loader';
import { causeOf, repositoryOf } from '../files/file-system';
import { mergeOptions, OPTIONS, type Options } from '../workspace/options';
import { ParserPool } from '../workspace/parser-pool';
import { absolutePath, ancestors, childOf, isInside, relativePath, typedGlob } from '../files/paths';
import { Exclusions, type PlacedGlob } from '../workspace/rules/exclusions';
import { isFloating } from '../workspace/rules/globs';
import { defaultCacheFolder, TokenCache } from '../workspace/token-cache';
import { Workspace, type WorkspaceSettings } from '../workspace/workspace';
import { ProgressBar } from './progress-bar';

export interface Project {
  roots: Root[];
  /** Those of the first path. Its `baseline` is absolute. */
  options: Options;
  usesCache: boolean;
}

export function display(file: string): string {
  return relativePath(absolutePath(), file) || '.';
}

export function resolveProject(paths: string[], command: Command): Project {
  const given = Object.keys(OPTIONS).filter((name) => command.getOptionValueSource(name) === 'cli');
  const flags: Partial<Options> = Object.fromEntries(
    given.map((name) => [name, command.getOptionValue(name) as unknown]),
  );
  if (flags.baseline) flags.baseline = absolutePath(flags.baseline);
  flags.exclude &&= flags.exclude.map(typedGlob);
  const roots = (paths.length > 0 ? paths : ['.']).map((each) => resolveRoot(each, flags));
  const ignoreGroups = roots.flatMap((root) => root.options.ignoreGroups);
  return {
    roots,
    options: { ...roots[0].options, ignoreGroups },
    usesCache: command.getOptionValue('cache') !== false,
  };
}

function resolveRoot(given: string, flags: Partial<Options>): Root {
  const root = absolutePath(given);
  try {
    fs.statSync(root);
  } catch (error) {
    throw new InputError(`${given} cannot be read: ${causeOf(error)}.`);
  }
  const folder = configFolder(root) ?? configFolder(absolutePath()) ?? absolutePath();
  const { options: stored, problems } = readConfig(folder);
  for (const { line, message } of problems)
    throw new InputError(`${display(childOf(folder, CONFIG_FILE))}:${line + 1}: ${message}`);
  if (stored.baseline) stored.baseline = absolutePath(folder, stored.baseline);

  const exclusions = Exclusions.of([
    ...placed(stored.exclude, root, folder, [folder]),
    ...placed(flags.exclude, root, folder, [absolutePath(), root]),
  ]);
  return { path: root, options: mergeOptions(stored, flags), exclusions };
}

/** A glob that matches at any depth starts at the project's top, so that the folders around that do not count. */
function placed(globs: string[] | undefined, root: string, configured: string, bases: string[]): PlacedGlob[] {
  if (!globs) return [];
  const isConfigured = isInside(root, configured) && fs.existsSync(childOf(configured, CONFIG_FILE));
  const top = isConfigured ? configured : (repositoryOf(root) ?? root);
  return globs.map((glob) => ({ glob, bases: isFloating(glob.replace(/^!/, '')) ? [top] : bases }));
}

/** The nearest folder with a configuration, within the repository. */
function configFolder(from: string): string | undefined {
  for (const folder of ancestors(from)) {
    if (fs.existsSync(childOf(folder, CONFIG_FILE))) return folder;
    if (fs.existsSync(childOf(folder, '.git'))) break;
  }
  return undefined;
}

/** Refuses a project that has nothing to read. */
export function withFilledWorkspace(...[project, needs, use]: Parameters<typeof withWorkspace>): Promise<void> {
  return withWorkspace(project, needs, (workspace) => {
    if (workspace.fileCount > 0 || workspace.skipped.some(({ reason }) => reason !== NO_LANGUAGE))
      return use(workspace);
    const places = project.roots.map((root) => display(root.path)).join(', ');
    throw new InputError(`Nothing to read: ${places} has no file that is in a supported language and not ignored.`);
  });
}

interface Needs extends Pick<WorkspaceSettings, 'searches' | 'duplicates'> {
  /** Those that will be parsed even if every file is in the cache. Their grammars load meanwhile. */
  languages?: Iterable<Language>;
}

export async function withWorkspace(
  { roots, options, usesCache }: Project,
  { languages = [], ...needs }: Needs,
  use: (workspace: Workspace) => void | Promise<void>,
): Promise<void> {
  const loader = new FileLoader(new ParserPool(), usesCache ? new TokenCache(defaultCacheFolder()) : undefined);
  const bar = new ProgressBar(process.stderr);
  const workspace = new Workspace({ ...needs, loader, onProgress: (done, total) => bar.show(done, total) });
  try {
    for (const language of languages) loader.pool.prepare(language);
    workspace.configure(roots, options);
    await workspace.idle().finally(() => bar.clear());
    if (workspace.overflow) throw new InputError(workspace.overflow);
    await use(workspace);
  } finally {
    workspace.dispose();
  }
}
