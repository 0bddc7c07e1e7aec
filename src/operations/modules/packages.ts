/** JavaScript's packages: their manifests, the workspace that they share, and the sources behind their entry points. */
import fs from 'node:fs';
import { type PathConditions, type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { ensure } from '../../base/collections';
import { attempt, realPathOf } from '../../files/file-system';
import { absolutePath, ancestors, childOf, parentOf, relativePath } from '../../files/paths';
import { matcher } from '../../workspace/rules/globs';

const DEPENDENCIES = ['dependencies', 'peerDependencies', 'optionalDependencies', 'devDependencies'] as const;
const CONDITIONS = [['source', 'import'], ['require', 'node'], ['types']];
const BUILT = /^(?:\.\/)?(?:dist|build|lib|out|esm|cjs)(?:\/(?:esm?|cjs|types|src))?\//;
/** How many folders below its root a workspace's packages are looked for. */
const DEEPEST_PACKAGE = 4;

export interface Manifest extends Partial<Record<(typeof DEPENDENCIES)[number], Record<string, string>>> {
  name?: string;
  type?: string;
  source?: string;
  module?: string;
  main?: string;
  exports?: PathConditions;
  imports?: PathConditionsMap;
  workspaces?: string[] | { packages?: string[] };
}

export class Packages {
  private readonly manifests = new Map<string, { manifest?: Manifest }>();
  private readonly workspaces = new Map<string, Map<string, string>>();

  /** The folder of the package that a file is in. */
  around(file: string): string | undefined {
    return [...ancestors(parentOf(file))].find((folder) => this.manifestOf(folder));
  }

  /** One that cannot be read still makes its folder a package. */
  manifestOf(folder: string): Manifest | undefined {
    return ensure(this.manifests, folder, () => {
      const text = attempt(() => fs.readFileSync(childOf(folder, 'package.json'), 'utf8'));
      if (text === undefined) return {};
      return { manifest: attempt(() => JSON.parse(text.replace(/^\uFEFF/, '')) as Manifest | null) ?? {} };
    }).manifest;
  }

  /** Development dependencies do not count, since the published code cannot rely on them. */
  dependsOn(folder: string, name: string): boolean {
    const manifest = this.manifestOf(folder);
    return DEPENDENCIES.some((key) => key !== 'devDependencies' && manifest?.[key]?.[name] !== undefined);
  }

  /** The files that `name/subpath` or `#name` may mean, if they are the project's own: sources before built ones. */
  targetsOf(from: string, specifier: string): string[] {
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
    const folder = specifier.startsWith('#') ? this.around(from) : this.named(name, from);
    if (folder === undefined) return [];
    const { exports, imports, source, module, main } = this.manifestOf(folder) ?? {};
    const mapped = (resolve: (conditions: string[]) => string[]) =>
      CONDITIONS.flatMap((each) => attempt(() => resolve(each)) ?? []);
    let targets = subpath
      ? [subpath]
      : [source, module, main, 'index', 'src/index'].filter((each) => typeof each === 'string');
    if (specifier.startsWith('#'))
      targets = mapped((conditions) => resolveImports(imports ?? {}, specifier, conditions));
    else if (exports) targets = mapped((conditions) => resolveExports(exports, subpath, conditions));
    const sourceOf = (target: string) => target.replace(BUILT, 'src/').replace(/(?:\.d|\.esm|\.cjs)?\.[mc]?[jt]s$/, '');
    return [...targets.filter((target) => BUILT.test(target)).map(sourceOf), ...targets].map((each) =>
      absolutePath(folder, each),
    );
  }

  /** An installed link tells best. Before an install, the workspace's own list does. */
  private named(name: string, from: string): string | undefined {
    for (const folder of ancestors(parentOf(from))) {
      const manifest = this.manifestOf(folder);
      if (manifest?.name === name && manifest.exports) return folder;
      const installed = realPathOf(absolutePath(folder, 'node_modules', name));
      if (installed) return /[\\/]node_modules[\\/]/.test(installed) ? undefined : installed;
      const member = manifest && ensure(this.workspaces, folder, () => this.membersOf(folder)).get(name);
      if (member) return member;
    }
    return undefined;
  }

  private membersOf(root: string): Map<string, string> {
    const { workspaces } = this.manifestOf(root) ?? {};
    const pnpm = attempt(() => fs.readFileSync(childOf(root, 'pnpm-workspace.yaml'), 'utf8')) ?? '';
    const listed = /^packages:.*((?:\r?\n(?:[ \t#-].*)?)*)/m
      .exec(pnpm)?.[0]
      .match(/(?<=[-[,]\s+["']?|\[["']?)[\w.*@][^\s"',\]]*/g);
    const globs = [(Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [], listed ?? []].flat();
    const wanted = globs.filter((glob) => !glob.startsWith('!')).map((glob) => glob.replace(/^\.\/|\/$/g, ''));
    const members = new Map<string, string>();
    const isMember = matcher(wanted);
    const visit = (folder: string, depth: number) => {
      const name = isMember(relativePath(root, folder)) ? this.manifestOf(folder)?.name : undefined;
      if (name !== undefined) members.set(name, folder);
      if (name !== undefined || depth === DEEPEST_PACKAGE) return;
      for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [])
        if (entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
          visit(childOf(folder, entry.name), depth + 1);
    };
    if (wanted.length > 0) visit(root, 0);
    return members;
  }
}
