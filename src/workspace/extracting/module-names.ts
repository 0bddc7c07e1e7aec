/** How imports name files, in JavaScript and in Python. Aliases that a bundler or tsconfig.json sets up are not followed. */
import fs from 'node:fs';
import type { TextFile } from '../../edits/plan';
import { absolutePath, ancestors, childOf, extensionOf, isInside, nameOf, parentOf, relativePath } from '../paths';

export interface ModuleNames {
  /** Every module that loading this text may load, by its specifier. */
  specifiersIn(text: string): string[];
  /** The files that a specifier may mean, likeliest first. */
  pathsOf(from: string, specifier: string): string[];
  specifierOf(from: TextFile, to: string): string | undefined;
  rebase(specifier: string, from: string, to: string): string;
  /** The name of a new file in `folder`, without its extension. */
  fileNameFor(words: readonly string[], folder: string): string;
}

const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs'];
const SCRIPT_IMPORT =
  /^\s*(?:import|export)\s(?!type\s+[{*\w]+(?!\s*from))[^;'"()]*?\bfrom\s*["']([^"']+)|^\s*import\s*["']([^"']+)|\brequire\(\s*["']([^"']+)/gm;

const withoutExtension = (file: string) => file.slice(0, file.length - extensionOf(file).length);
const dotted = (relative: string) => (relative.startsWith('../') ? relative : `./${relative}`);
const packageOf = (file: string) =>
  [...ancestors(parentOf(file))].find((folder) => fs.existsSync(childOf(folder, 'package.json')));

export const SCRIPT_NAMES: ModuleNames = {
  specifiersIn: (text) => Array.from(text.matchAll(SCRIPT_IMPORT), (match) => match.slice(1).join('')),

  pathsOf(from, specifier) {
    if (!specifier.startsWith('.')) return [];
    const path = absolutePath(parentOf(from), specifier);
    const stems = [path, childOf(path, 'index')];
    const source = path.replace(/\.([mc]?)js(x?)$/, '.$1ts$2');
    return [
      path,
      source,
      `${source}x`,
      ...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension)),
    ];
  },

  specifierOf(from, to) {
    if (packageOf(from.path) !== packageOf(to)) return undefined;
    const path = dotted(relativePath(parentOf(from.path), to));
    const examples = Array.from(
      from.text.matchAll(/(?:from|require\(|import)\s*["'](\.[^"']*)["']/g),
      ([, specifier]) => specifier,
    );
    const code = examples.filter((specifier) => !/\.(?:json|s?css|svg|png|vue|svelte)$/.test(specifier));
    if (code.some((specifier) => /\.[mc]?tsx?$/.test(specifier))) return path;
    // Node needs the extension in an ES module, and all tools accept it there.
    const isBare =
      code.length > 0
        ? !code.some((each) => /\.[mc]?jsx?$/.test(each))
        : !/^\s*(?:im|ex)port\b/m.test(from.text) || (/\.tsx?$/.test(to) && !isNativeModule(to));
    return isBare && !/\.[mc][jt]s$/.test(to) ? withoutExtension(path) : path.replace(/\.([mc]?)tsx?$/, '.$1js');
  },

  rebase(specifier, from, to) {
    if (!specifier.startsWith('.') || parentOf(from) === parentOf(to)) return specifier;
    return dotted(relativePath(parentOf(to), absolutePath(parentOf(from), specifier))).replace(
      /^\.\/(\.\.)?$/,
      (_, up?: string) => up ?? '.',
    );
  },

  fileNameFor(words, folder) {
    const names = fs.readdirSync(folder).map(withoutExtension);
    const count = (pattern: RegExp) => names.filter((name) => pattern.test(name)).length;
    const styles = [
      { count: count(/[a-z]-[a-z]/), name: words.join('-') },
      {
        count: count(/^[a-z]+[A-Z]/),
        name: words.map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word)).join(''),
      },
      { count: count(/[a-z]_[a-z]/), name: words.join('_') },
    ];
    return styles.sort((a, b) => b.count - a.count)[0].name;
  },
};

function isNativeModule(file: string): boolean {
  const folder = packageOf(file);
  return folder !== undefined && /"type"\s*:\s*"module"/.test(fs.readFileSync(childOf(folder, 'package.json'), 'utf8'));
}

const isPackage = (folder: string) => fs.existsSync(childOf(folder, '__init__.py'));
/** The folder from which absolute imports find a file. */
const importRootOf = (file: string) =>
  [...ancestors(parentOf(file))].find((folder) => !isPackage(folder)) ?? parentOf(file);
const moduleOf = (folder: string, file: string) =>
  relativePath(folder, file)
    .replace(/(?:(?:^|\/)__init__)?\.py$/, '')
    .replaceAll('/', '.');

export const PYTHON_NAMES: ModuleNames = {
  specifiersIn(text) {
    // An import in a function does not run when its module is loaded.
    const atLoad = text.replace(/^(?:async def|def|class) .*(?:\r?\n(?:[ \t)#].*)?)*/gm, '');
    return Array.from(atLoad.matchAll(/^[ \t]*(?:from ([\w.]+) )?import (\([^)]*|.*)/gm)).flatMap(
      ([, from = '', list]) => {
        const names = list.match(/(?<!as )\b[\w.]+/g) ?? [];
        return from ? [from, ...names.map((name) => from + (from.endsWith('.') ? '' : '.') + name)] : names;
      },
    );
  },

  pathsOf(from, specifier) {
    const [, dots, name] = /^(\.*)(.*)$/.exec(specifier) ?? ['', '', ''];
    const roots = dots
      ? [absolutePath(from, ...Array.from(dots, () => '..'))]
      : [importRootOf(from), parentOf(importRootOf(from))];
    const stems = roots.map((root) => absolutePath(root, ...name.split('.')));
    return stems.flatMap((stem) => [childOf(stem, '__init__.py'), `${stem}.py`]);
  },

  specifierOf(from, to) {
    const root = importRootOf(from.path);
    const folder = parentOf(from.path);
    if (root !== importRootOf(to) || !/^[\w.]+$/.test(moduleOf(root, to))) return undefined;
    const common = [...ancestors(folder)].find((each) => isInside(to, each)) ?? root;
    if (/^from \./m.test(from.text) && (common !== root || folder === root))
      return '.'.repeat(1 + relativePath(common, folder).split('/').filter(Boolean).length) + moduleOf(common, to);
    // A folder with no __init__.py can still be a package, and its files then say so.
    const isInNamespace =
      new RegExp(`^(?:from|import) ${nameOf(root).replace(/\W/g, '\\$&')}\\b`, 'm').test(from.text) &&
      !fs.existsSync(childOf(root, nameOf(root)));
    return moduleOf(isInNamespace ? parentOf(root) : root, to);
  },

  rebase(specifier, from, to) {
    if (!specifier.startsWith('.') || parentOf(from) === parentOf(to)) return specifier;
    return moduleOf(importRootOf(from), this.pathsOf(from, specifier)[0]);
  },

  /** Outside a package, a plain name could hide one of the standard library's. */
  fileNameFor: (words, folder) => (isPackage(folder) ? `_${words.join('_')}` : [...words, 'helper'].join('_')),
};
