/** Where a name comes from, when that is not its own file. */
import { ensure } from '../../base/collections';
import { wholeName } from '../../base/regexps';
import { Scopes } from '../../semantics/scopes/scopes';
import type { Variable } from '../../semantics/scopes/variables';
import type { Library } from './proposal';
import { Site } from './site';

/** A name is looked up in this many of the files that have it, starting with those that seem to import it. */
const MOST_WITNESSES = 8;
const STATEMENT = /^import$|(?:import_spec|statement|declaration|directive)$/;
const INDEX_FILE = /^(?:index|__init__|mod)$/;

/** How other files come by a name. */
export interface Survey {
  /** Some use it without declaring it. */
  isFree: boolean;
  isImported: boolean;
  /** Some declare it at their top level. */
  isDeclared: boolean;
  /** Not all were looked at, so others may use or declare it. */
  isSample: boolean;
}

export class Origins {
  private readonly paths = new Map<string, string[]>();
  private readonly surveys = new Map<string, Promise<Survey>>();

  constructor(private readonly library: Library) {}

  /** Of the whole workspace, or of the files beside the site's. */
  survey(name: string, { path, tree: { language } }: Site, within: 'folder' | 'program'): Promise<Survey> {
    const [key, folder] = [`${language.family} ${name}`, within === 'folder' ? folderOf(path) : undefined];
    return ensure(this.surveys, `${key} ${folder ?? ''}`, async () => {
      const all = ensure(this.paths, key, () => this.library.filesWith(name, language));
      const paths = all.filter((each) => folder === undefined || folderOf(each) === folder);
      const isSample = paths.length > MOST_WITNESSES;
      const importers = isSample ? paths.filter((each) => mayImport(this.library.read(each)?.text ?? '', name)) : [];
      const witnesses = [...new Set([...importers, ...paths])].slice(0, MOST_WITNESSES);
      // A file that seems to import it, and is not looked at, is taken to.
      const survey = { isFree: false, isImported: importers.length > MOST_WITNESSES, isDeclared: false, isSample };
      for (const site of await Promise.all(witnesses.map((each) => this.siteOf(each)))) {
        for (const { variable } of site?.mentionsOf(name) ?? []) {
          if (!variable) survey.isFree = true;
          else if (site && importSourceOf(site, variable) !== undefined) survey.isImported = true;
          else if (variable.scope.kind === 'file') survey.isDeclared = true;
        }
      }
      return survey;
    });
  }

  private async siteOf(path: string): Promise<Site | undefined> {
    const file = this.library.read(path);
    const tree = file && (await this.library.treeOf(file));
    return tree && new Site(path, new Scopes(tree), 0, 0);
  }
}

/** Whether a name stands on the line of an import, or in a list of names that goes on from one. */
function mayImport(text: string, name: string): boolean {
  const word = new RegExp(wholeName(name));
  const statements = text.match(
    /\b(?:import|use|using)\b(?:[^\n({]*[({][^)}]*)?.*|^.*\brequire\b.*|\{[^{}]*\}\s*=\s*require\b/gm,
  );
  return statements?.some((statement) => word.test(statement)) ?? false;
}

export function isBuiltin({ rules }: Site, name: string): boolean {
  return rules.builtins?.some((line) => ` ${line} `.includes(` ${name} `)) ?? false;
}

/** Whether a JavaScript file is an ECMAScript module, which may await at its top level and has no `require`. */
export function isModule({ path, tree }: Site): boolean {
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

/** The last part of the module from which a variable is imported: `b` for `./a/b.js` or `a.b`. Nothing for any other variable. */
export function importSourceOf({ tree, rules }: Site, { isImport, declaration }: Variable): string | undefined {
  const statement = tree.closest(declaration, (node) => STATEMENT.test(tree.label(node)));
  if (!isImport) {
    const calls = tree.language.importCalls?.join('|');
    const call = calls && new RegExp(`^[^=]*=\\s*(?:${calls})\\s*\\(?\\s*["'](.*?)["']`).exec(tree.textOf(statement));
    return call ? moduleNameOf(call[1]) : undefined;
  }
  const source = /["'](.*?)["']/.exec(tree.textOf(statement))?.[1];
  // Where the path itself gives the name, as in Go, it is never relative.
  if (source !== undefined) return rules.namePattern === undefined ? moduleNameOf(source) : source;
  const head = tree.text.slice(tree.starts[statement], tree.starts[declaration]);
  const qualifier = /^from\s+\S*?(\w*)\s+import\b/.exec(head) ?? /(\w+)(?:[.\\]|::)(?:\{[^}]*)?$/.exec(head);
  return qualifier?.[1] ?? /(\w+)\s+as\s+$/.exec(head)?.[1] ?? '';
}
