/** How imports name files, and JavaScript's way. Aliases that a bundler or tsconfig.json sets up are not followed. */
import fs from 'node:fs';
import type { TextFile } from '../../edits/plan';
import { absolutePath, ancestors, childOf, extensionOf, parentOf, relativePath } from '../../files/paths';

export interface ModuleNames {
  /** Every module that loading this text may load, by its specifier. */
  specifiersIn(text: string): string[];
  /** The files that a specifier may mean, likeliest first. */
  pathsOf(from: string, specifier: string): string[];
  /** Files can import each other only if this is the same for both. */
  rootOf(file: string): string | undefined;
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

  rootOf: packageOf,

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
