/** Whether code can move to another file, and to which. Loading the files must do what it did, in the same order. */
import { NONE } from '../../base/none';
import { folderOf } from '../../edits/checks/origins';
import type { TextFile } from '../../edits/plan';
import { Decline, quoted } from '../decline';
import type { Host, Wish } from '../draft';
import type { Fragment, Source } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { leadingImportsOf } from './imports';

export function hostsAcrossFiles(
  fragments: readonly Fragment[],
  { name, into }: Wish,
  project: ExtractionProject,
): Host[] {
  for (const copy of fragments) checkMovable(copy);
  const sources = [...new Set(fragments.map((copy) => copy.source))];
  const inFile = (source: Source): Host => {
    const [model] = fragments.filter((copy) => copy.source === source).sort((a, b) => a.first - b.first);
    return {
      kind: 'file',
      model,
      file: source.file,
      anchor: source.topStatement(model.first),
      scope: source.scopes.file,
    };
  };
  const othersThan = (host: Source) => sources.filter((source) => source !== host);
  const isLoaded = (host: Source) => othersThan(host).every((source) => loadedBy(source, project).has(host.file.path));
  const canServe = (host: Source) =>
    languageOf({ source: host }).modules.canExport(host) &&
    othersThan(host).every(
      (source) => styleOf(source) === styleOf(host) && project.specifierOf(source.file, host.file.path),
    ) &&
    !project.reaches(host.file.path, new Set(othersThan(host).map(({ file }) => file.path)));
  const isHarmless = (host: Source) =>
    isInert(host) &&
    othersThan(host).every((source) =>
      [...loadedBy(host, project)].every((each) => loadedBy(source, project).has(each)),
    );

  // Another package's entry point has loaded it.
  const isPassedOn = (host: Source) =>
    othersThan(host).every((source) => {
      const entry = project.resolve(source.file, project.specifierOf(source.file, host.file.path) ?? '');
      return entry !== undefined && loadedBy(source, project).has(entry);
    });

  // A file in CommonJS can be imported in either style.
  const model = fragments.find((copy) => styleOf(copy.source) === 'commonjs') ?? fragments[0];
  const files = sources.map((source) => source.file);
  const inNewFile = (file: TextFile | undefined): Host[] =>
    file ? [{ kind: 'module', model, file, anchor: NONE, scope: undefined }] : [];
  const inOtherFile = (target: Source): Host[] => {
    const { modules } = languageOf(model);
    const anchor = target.tree.namedChildren(0).findLast((statement) => !modules.closesFile(target, statement));
    const isAlike = languageOf({ source: target }) === languageOf(model) && canServe(target);
    return isAlike && anchor !== undefined
      ? [{ kind: 'file', model, file: target.file, target, anchor, scope: undefined }]
      : [];
  };
  if (into) {
    const target = project.sourceOf(into.path);
    const isReachable = files.every((file) => project.specifierOf(file, into.path) !== undefined);
    const isOwn = target !== undefined && sources.includes(target);
    const hosts = target
      ? isOwn
        ? [target].filter(canServe).map(inFile)
        : inOtherFile(target)
      : inNewFile(isReachable ? into : undefined);
    if (hosts.length === 0) throw new Decline(UNFIT);
    return hosts;
  }

  const few = sources.length <= MOST_CANDIDATES ? sources : [];
  const toolboxes = toolboxesOf(sources, project).flatMap((path) => project.sourceOf(path) ?? []);
  const hosts = [
    ...few.filter((host) => isLoaded(host) && canServe(host)).map(inFile),
    ...toolboxes.flatMap(inOtherFile).map((host) => ({ ...host, isRemote: !isNearestToolbox(host.file, files) })),
    ...inNewFile(project.newModule(files, model.source.file, name)),
    ...few
      .filter((host) => !isLoaded(host) && (isHarmless(host) || isPassedOn(host)) && canServe(host))
      .map((host) => ({ ...inFile(host), isRemote: !isPassedOn(host) && !areBelow(folderOf(host.file.path), files) })),
  ];
  if (hosts.length === 0)
    throw new Decline(
      'There is no file that all the copies can import: they are in different packages, or its name is taken.',
    );
  return hosts;
}

/** Among more files than this, the function gets a file of its own. */
const MOST_CANDIDATES = 8;

const UNFIT =
  'The copies cannot all import that file: it loads one of them, exports in another way, or is in another package.';
const TOOLBOX = /^(.*[\\/])_?(?:util(?:s|ities)?|helpers?|common|shared|tools)(?:[\\/](?:index|__init__))?\.\w+$/;

/** The files of odds and ends that the file of some copy imports, and that those of all load before they need the function. */
export function toolboxesOf(sources: readonly Source[], project: ExtractionProject): string[] {
  const paths = sources.length > 1 ? new Set(sources.flatMap((source) => [...loadedBy(source, project)])) : [];
  // One in another part of the project has another subject.
  const isAbove = (path: string) =>
    areBelow(
      TOOLBOX.exec(path)?.[1] ?? '\n',
      sources.map(({ file }) => file),
    );
  const loads =
    (path: string) =>
    ({ file }: Source) =>
      file.path !== path && project.reaches(file.path, new Set([path]));
  return [...paths].filter((path) => isAbove(path) && sources.every(loads(path)));
}

function areBelow(folder: string, files: readonly TextFile[]): boolean {
  return files.every(({ path }) => path.startsWith(folder));
}

/** Code that only one folder two levels down needs is that folder's own subject. */
function isNearestToolbox({ path }: TextFile, files: readonly TextFile[]): boolean {
  const top = TOOLBOX.exec(path)?.[1] ?? '';
  const below = /^(?:[^\\/]+[\\/]){2}/.exec(files[0].path.slice(top.length))?.[0];
  return below === undefined || !areBelow(top + below, files);
}

/** The first code in a copy that would mean something else in another file. */
export function tieOf(copy: Fragment): string | undefined {
  const { modules } = languageOf(copy);
  const node = copy.find((each) => modules.isTiedToFile(copy.source, each)).at(0);
  return node === undefined ? undefined : copy.tree.textOf(node);
}

function checkMovable(copy: Fragment): void {
  if (!styleOf(copy.source)) throw new Decline('Its file is not a module, and so cannot import a function.', copy);
  const tie = tieOf(copy);
  if (tie) throw new Decline(`It uses ${quoted(tie)}, which would mean something else in another file.`, copy);
}

/** The files, and other modules by their names, that a file loads before it does anything else. */
export function loadedBy(source: Source, project: ExtractionProject): Set<string> {
  const loads = leadingImportsOf(source).filter(({ isType }) => !isType);
  return new Set(loads.map(({ specifier }) => project.resolve(source.file, specifier) ?? specifier));
}

/** Loading it, after its imports, only defines things. */
function isInert(source: Source): boolean {
  const { tree, scopes } = source;
  const imports = new Set(leadingImportsOf(source).map(({ statement }) => statement));
  const acts =
    /^(?:call|call_expression|new_expression|await_expression|decorator|class_static_block|superclasses|import.*|(?:if|for|for_in|while|try|with|throw|raise)_statement)$/;
  for (
    let node = 1;
    node < tree.count;
    node =
      imports.has(node) || (scopes.has(node, 'functions') && !source.is(node, 'class_static_block'))
        ? tree.nexts[node]
        : node + 1
  ) {
    const changesAnother =
      scopes.has(node, 'writes') &&
      !scopes.useAt(node) &&
      !/^(?:module\.)?exports\b|^\w+(?:, \w+)+$/.test(tree.textOf(node));
    if (!imports.has(node) && (acts.test(tree.label(node)) || changesAnother || source.is(node, "'from'")))
      return false;
  }
  return true;
}

function styleOf(source: Source): string | undefined {
  return languageOf({ source }).modules.styleOf(source);
}
