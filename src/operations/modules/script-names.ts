/** How JavaScript's imports name files: by a relative path, an alias of tsconfig.json, or a package of the workspace. */
import { absolutePath, childOf, extensionOf, parentOf, relativePath } from '../../files/paths';
import type { FileImports } from '../../semantics/imports/file-imports';
import type { ModuleGraph, ModuleText } from '../../semantics/imports/module-graph';
import { Aliases } from './aliases';
import type { ModuleNames } from './module-names';
import { Packages } from './packages';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs'];
const ASSET = /\.(?:json|s?css|svg|png|vue|svelte)$/;

const isRelative = (specifier: string) => specifier.startsWith('.');
const dotted = (relative: string) => (relative.startsWith('../') ? relative : `./${relative}`);

function filesFor(path: string): string[] {
  const source = path.replace(/\.([mc]?)js(x?)$/, '.$1ts$2');
  const stems = [path, childOf(path, 'index')];
  return [path, source, `${source}x`, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
}

export class ScriptNames implements ModuleNames {
  private readonly packages = new Packages();
  private readonly aliases = new Aliases();

  constructor(private readonly project: Pick<ModuleGraph, 'resolve'> & { importsOf(path: string): FileImports }) {}

  specifiersIn(file: string): string[] {
    const { source, statements } = this.project.importsOf(file);
    const loads = statements.filter((statement) => !/^\w+\s+type\b(?!\s*(?:from\b|,))/.test(source.codeOf(statement)));
    return loads.map(({ items }) => items[0].module);
  }

  pathsOf(from: string, specifier: string): string[] {
    if (isRelative(specifier)) return filesFor(absolutePath(parentOf(from), specifier));
    return [...this.aliases.targetsOf(from, specifier), ...this.packages.targetsOf(from, specifier)].flatMap(filesFor);
  }

  rootOf(file: string): string | undefined {
    return this.packages.around(file);
  }

  specifierOf(from: ModuleText, to: string): string | undefined {
    const known = this.project.importsOf(from.path).items.map(({ module }) => module);
    const present = known.find((specifier) => this.project.resolve(from, specifier) === to);
    if (present !== undefined) return present;
    if (this.rootOf(from.path) !== this.rootOf(to)) return this.nameAcrossPackages(from, to, known);

    const examples = known.filter(
      (specifier) => !ASSET.test(specifier) && (isRelative(specifier) || this.isAlias(from, specifier)),
    );
    const relative = dotted(relativePath(parentOf(from.path), to));
    // A file that never climbs out of its folder by dots does so by an alias.
    const prefersAlias =
      examples.some((each) => !isRelative(each)) &&
      !examples.some((each) => isRelative(each) && each.startsWith('..') === relative.startsWith('..'));
    const sharesStart = (name: string) => examples.some((each) => each.split('/')[0] === name.split('/')[0]);
    const alias = prefersAlias
      ? this.aliases.namesOf(from.path, to).find((name) => name.endsWith(extensionOf(to)) && sharesStart(name))
      : undefined;
    return this.withExtension(alias ?? relative, from, to, examples);
  }

  rebase(specifier: string, from: string, to: string): string {
    if (!isRelative(specifier) || parentOf(from) === parentOf(to)) return specifier;
    const relative = dotted(relativePath(parentOf(to), absolutePath(parentOf(from), specifier)));
    return relative.replace(/^\.\/(\.\.)?$/, (_, up?: string) => up ?? '.');
  }

  private isAlias(from: ModuleText, specifier: string): boolean {
    const path = this.project.resolve(from, specifier);
    return path !== undefined && this.rootOf(path) === this.rootOf(from.path);
  }

  /** Another package is named only as the file's own already does, and only for what its entry point passes on. */
  private nameAcrossPackages(from: ModuleText, to: string, known: readonly string[]): string | undefined {
    const [own, other] = [this.rootOf(from.path), this.rootOf(to)];
    const name = other === undefined ? undefined : this.packages.manifestOf(other)?.name;
    const declared = name !== undefined && own !== undefined && this.packages.dependsOn(own, name) ? [name] : [];
    const entries = [...known.filter((specifier) => !isRelative(specifier)), ...declared];
    const entry = entries.find((specifier) => this.passesOn(this.project.resolve(from, specifier), to, new Set()));
    if (entry !== undefined) return entry;

    // A file that reaches into the package by a path may do so again.
    const deep = known.filter(
      (each) =>
        !isRelative(each) && each !== name && this.rootOf(this.project.resolve(from, each) ?? from.path) === other,
    );
    const paths = [
      ...this.aliases.namesOf(from.path, to),
      ...(name && other ? [`${name}/${relativePath(other, to)}`] : []),
    ];
    const candidates = deep.length > 0 ? paths.map((path) => this.withExtension(path, from, to, deep)) : [];
    return candidates.find((specifier) => this.pathsOf(from.path, specifier).includes(to));
  }

  /** Whether all that `to` exports, `entry` does too. */
  private passesOn(entry: string | undefined, to: string, visited: Set<string>): boolean {
    if (entry === undefined || visited.has(entry)) return false;
    visited.add(entry);
    const stars = this.project.importsOf(entry).items.filter(({ kind, modifier }) => kind === 'all' && !modifier);
    return (
      entry === to ||
      stars.some(({ module }) => this.passesOn(this.project.resolve({ path: entry }, module), to, visited))
    );
  }

  /** As the examples have it. Node needs the extension in an ES module, and all tools accept it there. */
  private withExtension(path: string, from: ModuleText, to: string, examples: readonly string[]): string {
    if (!path.endsWith(extensionOf(to)) || examples.some((specifier) => /\.[mc]?tsx?$/.test(specifier))) return path;
    const isNativeModule = () => this.packages.manifestOf(this.rootOf(to) ?? parentOf(to))?.type === 'module';
    const isBare =
      examples.length > 0
        ? !examples.some((each) => /\.[mc]?jsx?$/.test(each))
        : !/^\s*(?:im|ex)port\b/m.test(from.text) || (/\.tsx?$/.test(to) && !isNativeModule());
    return isBare && !/\.[mc][jt]s$/.test(to)
      ? path.replace(/\.[jt]sx?$/, '')
      : path.replace(/\.([mc]?)tsx?$/, '.$1js');
  }
}
