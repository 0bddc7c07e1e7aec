/** Where a name comes from, when that is not its own file. */
import { importsOf } from '../../semantics/imports/file-imports';
import type { Import } from '../../semantics/imports/import';
import { ensure } from '../../base/collections';
import { wholeName } from '../../base/regexps';
import { Scopes } from '../../semantics/scopes/scopes';
import type { Variable } from '../../semantics/scopes/variables';
import type { CheckHost } from './proposal';
import { EditSite } from './site';

/** The imports of this many of the files that have a name are read. */
const MOST_IMPORTERS = 300;
/** Of the rest this many are parsed, starting with those that seem to declare it. */
const MOST_WITNESSES = 8;
const INDEX_FILE = /^(?:index|__init__|mod)$/;

/** How other files come by a name. */
export interface NameSurvey {
  /** Some use it without declaring it. */
  isFree: boolean;
  /** Those files. */
  users: string[];
  /** Each import of it, with the file of the project that it names. */
  imports: { path: string; wanted: Import; target: string | undefined }[];
  /** The files that declare it at their top level. */
  declarers: string[];
  /** Not all were looked at, so others may use or declare it. */
  isSample: boolean;
}

export class Origins {
  private readonly surveys = new Map<string, Promise<NameSurvey>>();

  constructor(private readonly library: CheckHost) {}

  /** Of the whole workspace, or of the files beside the site's. */
  survey(name: string, { path, tree: { language } }: EditSite, within: 'folder' | 'program'): Promise<NameSurvey> {
    const [key, folder] = [`${language.family} ${name}`, within === 'folder' ? folderOf(path) : undefined];
    return ensure(this.surveys, `${key} ${folder ?? ''}`, async () => {
      const { library } = this;
      const paths = library
        .filesWith(name, language)
        .filter((each) => folder === undefined || folderOf(each) === folder);
      const imports = paths.slice(0, MOST_IMPORTERS).flatMap((each) => {
        const file = library.read(each);
        const wanted = file && importsOf(file).bindingOf(name, file.text.length);
        return wanted ? { path: each, wanted, target: library.modulesOf(language).resolve(file, wanted.module) } : [];
      });
      const others = paths.filter((each) => !imports.some((importer) => importer.path === each));
      const declaration = new RegExp(
        String.raw`\b(?:class|interface|enum|struct|record|type|object|fun|func|function|def|const|va[lr])\s+${wholeName(name)}`,
      );
      const likely =
        others.length > MOST_WITNESSES ? others.filter((each) => declaration.test(library.read(each)?.text ?? '')) : [];
      const witnesses = [...new Set([...likely, ...others])].slice(0, MOST_WITNESSES);
      const [users, declarers] = [new Set<string>(), new Set<string>()];
      for (const site of await Promise.all(witnesses.map((each) => this.siteOf(each)))) {
        for (const { variable } of site?.mentionsOf(name) ?? []) {
          if (site && !variable) users.add(site.path);
          else if (site && variable?.scope.kind === 'file' && !variable.isImport) declarers.add(site.path);
        }
      }
      return {
        isFree: users.size > 0,
        users: [...users],
        imports,
        declarers: [...declarers],
        isSample: others.length > MOST_WITNESSES,
      };
    });
  }

  private async siteOf(path: string): Promise<EditSite | undefined> {
    const file = this.library.read(path);
    const tree = file && (await this.library.treeOf(file));
    return tree && new EditSite(path, new Scopes(tree), 0, 0);
  }
}

export function isBuiltin({ rules }: EditSite, name: string): boolean {
  return rules.builtins?.some((line) => ` ${line} `.includes(` ${name} `)) ?? false;
}

/** Whether a JavaScript file is an ECMAScript module, which may await at its top level and has no `require`. */
export function isModule({ path, tree }: EditSite): boolean {
  return /\.m[jt]s$/.test(path) || (/\.jsx?$/.test(path) && /^(?:import|export)\s/m.test(tree.text));
}

export function folderOf(path: string): string {
  return path.replace(/[^\\/]*$/, '');
}

/** What an import of this file ends in. */
export function moduleNameOf(path: string): string {
  const parts = path.replace(/\.\w+$/, '').split(/[\\/]/);
  return parts.findLast((part) => !INDEX_FILE.test(part)) ?? '';
}

/** The import that declares a variable, if one does. */
export function importOf({ tree }: EditSite, { declaration, isImport, scope }: Variable): Import | undefined {
  const item = isImport || scope.kind === 'file' ? importsOf(tree).itemAt(tree, declaration) : undefined;
  if (item || !isImport) return item;
  // Of a language whose imports are not read, only the text is known.
  return { kind: 'module', module: tree.textOf(tree.parents[declaration]) };
}

/** The parts of a module's name, with those of the importing file's folder if it is relative. */
export function partsOfModule(module: string, from?: string): string[] {
  const dots = /^\.+(?=\w|$)/.exec(module)?.[0].length ?? 0;
  const isPath = module.includes('/') || from === undefined;
  const written = isPath
    ? module.replace(/^node:|\.[cm]?[jt]sx?$|\.\w+$(?<=\.(?:py|rs|rb|php|java|kt))/g, '').split(/[\\/]/)
    : [...Array<string>(Math.max(0, dots - 1)).fill('..'), ...module.replace(/^node:/, '').split(/\.|::|\\/)];
  const parts: string[] = [];
  for (const part of [...(module.startsWith('.') ? folderOf(from ?? '').split(/[\\/]/) : []), ...written]) {
    if (part === '..') parts.pop();
    else if (!/^(?:|\.|[@~]|crate|self|super)$/.test(part)) parts.push(part);
  }
  return INDEX_FILE.test(parts.at(-1) ?? '') ? parts.slice(0, -1) : parts;
}
