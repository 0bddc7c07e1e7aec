/** An import of one file, as another must write it, unless that one cannot have it. */
import { importsOf } from '../../semantics/imports/file-imports';
import type { Import } from '../../semantics/imports/import';
import type { CheckHost } from '../checks/proposal';
import { folderOf } from '../checks/origins';
import type { EditSite } from '../checks/site';
import { isStandard } from './standard-names';
import type { Supply } from './supply';

/** A Go package is followed through this many others, in search of a circle. */
const MOST_PACKAGES = 200;

export function port(wanted: Import, from: string, site: EditSite, host: CheckHost): Supply {
  const { language } = site.tree;
  const modules = host.modulesOf(language);
  const { kind, name, local, modifier } = wanted;
  const module = modules.rebase(wanted.module, { path: from }, site.path);
  const imports = [{ kind, module, name, local, modifier }];
  const label = local ?? module;
  if (isStandard(language.family, wanted)) return { imports };

  const target = modules.resolve({ path: from }, wanted.module);
  if (target === site.path) return { caution: `${label} is imported from this very file` };
  const isLoadedAlready =
    target !== undefined && importsOf(site.tree).items.some((item) => modules.resolve(site, item.module) === target);
  const isCircle =
    language.family === 'go'
      ? folderOf(from) !== folderOf(site.path) && packageReaches(module, site, host)
      : target !== undefined &&
        modifier !== 'type' &&
        !isLoadedAlready &&
        modules.reaches(target, new Set([site.path]));
  if (isCircle) return { caution: `Importing ${label} here would close a circle of imports` };
  if (language.family === 'rust' && !isRootedAlike(wanted, from, site))
    return { caution: `${label} has another path from here` };
  if (language.family === 'python' && modifier === 'type')
    return { caution: `${label} is imported for type checking alone` };
  const isKnown = importsOf(site.tree).items.some((item) => item.module === module);
  return isKnown || unitOf(from) === unitOf(site.path)
    ? { imports }
    : { imports, caution: `${label} may not be among the dependencies of this part of the project`, isTypeDoubt: true };
}

/** What is built together, by the usual layouts. Tests have dependencies of their own. */
function unitOf(path: string): string {
  const unit =
    /^.*?[\\/](?:(?:packages|crates|apps)[\\/][^\\/]+|src[\\/](?:main|test)|src)(?=[\\/])/.exec(path)?.[0] ?? '';
  return /\.(?:java|kt|rs|[cm]?[jt]sx?)$/.test(path) ? unit : '';
}

/** Rust's `super::x`, `self::x` and `child::x` start from the file that has them. */
function isRootedAlike({ module }: Import, from: string, { path }: EditSite): boolean {
  const isRoot = (each: string) => /\b(?:mod|lib|main)\.rs$/.test(each);
  if (module.startsWith('super')) return folderOf(from) === folderOf(path) && !isRoot(from) && !isRoot(path);
  if (module.startsWith('crate')) return unitOf(from) === unitOf(path);
  return !module.startsWith('self') && !isRoot(from);
}

/** A Go import ends in the folders of its package, so no `go.mod` is needed to follow it. */
function packageReaches(module: string, { path, tree: { language } }: EditSite, host: CheckHost): boolean {
  const paths = host
    .modulesOf(language)
    .filesWith('package')
    .filter((each) => !each.endsWith('_test.go'));
  const tailOf = (each: string) => folderOf(each).split(/[\\/]/).filter(Boolean).reverse();
  const overlap = (specifier: string, each: string) => {
    const [parts, folders] = [specifier.split('/').reverse(), tailOf(each)];
    const shared = parts.findIndex((part, at) => part !== folders[at]);
    return shared < 0 ? parts.length : shared;
  };
  const top = Math.min(...paths.map((each) => tailOf(each).length));
  const seen = new Set([module]);
  for (const specifier of seen) {
    const most = Math.max(...paths.map((each) => overlap(specifier, each)));
    // The package at the top is named after its module, whatever its folder is called.
    const isOwnTop = most === 0 && (specifier === module ? false : module.startsWith(`${specifier}/`));
    const files = paths.filter((each) =>
      most > 0 ? overlap(specifier, each) === most : isOwnTop && tailOf(each).length === top,
    );
    if (files.some((each) => folderOf(each) === folderOf(path)) || seen.size > MOST_PACKAGES) return true;
    for (const file of files.flatMap((each) => host.read(each) ?? []))
      for (const item of importsOf(file).items) if (!isStandard('go', item)) seen.add(item.module);
  }
  return false;
}
