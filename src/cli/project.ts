/** From paths and flags to an indexed workspace. */
import type { Command } from 'commander';
import fs from 'node:fs';
import { InputError } from '../base/input-error';
import { causeOf, dotGitOf, repositoryOf } from '../files/file-system';
import { absolutePath, ancestors, childOf, isInside, nameOf, relativePath, typedGlob } from '../files/paths';
import { commonestFirst, describeUnsupported } from '../reports/unsupported';
import type { Language } from '../syntax/language';
import { CONFIG_FILE, readConfig } from '../workspace/config-file';
import { NO_LANGUAGE } from '../workspace/discovery';
import { FileLoader } from '../workspace/file-loader';
import { mergeOptions, OPTIONS, type Options } from '../workspace/options';
import { ParserPool } from '../workspace/parser-pool';
import type { Root } from '../workspace/root';
import { Exclusions, type PlacedGlob } from '../workspace/rules/exclusions';
import { isFloating } from '../workspace/rules/globs';
import { defaultCacheFolder, TokenCache } from '../workspace/token-cache';
import { type Skipped, Workspace, type WorkspaceSettings } from '../workspace/workspace';
import { tuneOptimizerForShortRuns } from './optimizer';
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
    ...placed(flags.exclude, root, folder, [absolutePath(), root]).map((glob) => ({ ...glob, staysLast: true })),
  ]);
  return { path: root, options: mergeOptions(stored, flags), overrides: flags, exclusions };
}

/** A glob that matches at any depth starts at the project's top, so that the folders around that do not count. */
function placed(globs: string[] | undefined, root: string, configured: string, bases: string[]): PlacedGlob[] {
  if (!globs) return [];
  const isConfigured = isInside(root, configured) && fs.existsSync(childOf(configured, CONFIG_FILE));
  const top = isConfigured ? configured : (repositoryOf(root) ?? root);
  return globs.map((glob) => ({ glob, bases: isFloating(glob.replace(/^!/, '')) ? [top] : bases }));
}

/** The nearest folder with a configuration, within the repository. */
export function configFolder(from: string): string | undefined {
  for (const folder of ancestors(from)) {
    if (fs.existsSync(childOf(folder, CONFIG_FILE))) return folder;
    if (fs.existsSync(dotGitOf(folder))) break;
  }
  return undefined;
}

/** Refuses a project that has nothing to read. */
export function withFilledWorkspace(...[project, needs, use]: Parameters<typeof withWorkspace>): Promise<void> {
  return withWorkspace(project, needs, (workspace) => {
    const isCode = ({ path, reason }: Skipped) => reason !== NO_LANGUAGE && nameOf(path) !== CONFIG_FILE;
    if (workspace.fileCount > 0 || workspace.skipped.some(isCode)) return use(workspace);
    const places = project.roots.map((root) => display(root.path)).join(', ');
    const others = describeUnsupported(commonestFirst(workspace.sources.listing.unsupported));
    throw new InputError(
      `Nothing to read: ${places} has no file that is in a supported language and not ignored.${others}`,
    );
  });
}

interface Needs extends Pick<WorkspaceSettings, 'searches' | 'duplicates'> {
  /** Those that will be parsed even if every file is in the cache. Their grammars load meanwhile. */
  languages?: Iterable<Language>;
  /** Files that may need a parser. They are read first, so that it starts while the rest come from the cache. */
  first?: readonly string[];
}

export async function withWorkspace(
  { roots, options, usesCache }: Project,
  { languages = [], first, ...needs }: Needs,
  use: (workspace: Workspace) => void | Promise<void>,
): Promise<void> {
  tuneOptimizerForShortRuns();
  const loader = new FileLoader(new ParserPool(), usesCache ? new TokenCache(defaultCacheFolder()) : undefined);
  const bar = new ProgressBar(process.stderr);
  const workspace = new Workspace({ ...needs, loader, onProgress: (done, total) => bar.show(done, total) });
  try {
    for (const language of languages) loader.pool.prepare(language);
    if (first) {
      workspace.onListed = function* () {
        workspace.sources.queue.favour(first);
        yield;
      };
    }
    workspace.configure(roots, options);
    await workspace.idle().finally(() => bar.clear());
    if (workspace.overflow) throw new InputError(workspace.overflow);
    await use(workspace);
  } finally {
    workspace.dispose();
  }
}
