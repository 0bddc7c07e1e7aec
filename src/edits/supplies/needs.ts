/** Each new free name must mean at a place what it means in the user's code, if need be by an import or a declaration. */
import { ensure } from '../../base/collections';
import { importsOf } from '../../semantics/imports/file-imports';
import { type Import, importKey } from '../../semantics/imports/import';
import type { NameFacts, Scopes } from '../../semantics/scopes/scopes';
import type { Variable } from '../../semantics/scopes/variables';
import { isLocal, modifiersOf } from '../checks/declarations';
import type { Example } from '../checks/example';
import { folderOf, isBuiltin, isModule, type NameSurvey, type Origins } from '../checks/origins';
import type { CheckHost } from '../checks/proposal';
import type { EditSite } from '../checks/site';
import { insertionOf, newConstantOf } from './constants';
import { hasImport, headerSupply, isFresh, memberSupply, missingOpenImports, packageOf } from './open-imports';
import { baseClassOf, HAS_PACKAGES, isInReach, sees } from './packages';
import { port } from './porting';
import { standardImportOf } from './standard-names';
import { joinSupplies, type Supply } from './supply';

const OF_COMMONJS = /^(?:require|module|exports|__dirname|__filename)$/;
/** By family: the receivers that are no global. In Java, a lower-case one may be an inherited field or a package. */
const NEEDS_IMPORT: Partial<Record<string, RegExp>> = {
  python: /^(?!self$|cls$)/,
  go: /^/,
  java: /^\p{Lu}\p{Ll}/u,
  rust: /^(?!Self$)\p{Lu}/u,
};

/** Answers for the edits that repeat one change. */
export class Supplier {
  private readonly known = new WeakMap<Scopes, Map<string, Promise<Supply>>>();
  /** The file that got each constant, by folder and name, where a folder's files share their names. */
  private readonly declarers = new Map<string, string>();

  constructor(
    private readonly example: Example,
    private readonly origins: Origins,
    private readonly host: CheckHost,
  ) {}

  /** `names` has what the user's names are called at the place. */
  async supplyFor(site: EditSite, names: ReadonlyMap<string, string>): Promise<Supply> {
    const { example, host } = this;
    const own = new Set(site.names.map(({ name }) => name));
    const isNew = ({ name, declared }: NameFacts) =>
      declared !== 'fragment' && !own.has(names.get(name) ?? name) && (names.get(name) ?? name) === name;
    const supplies = await Promise.all([
      ...example.after.names.filter(isNew).map((facts) => this.supplyOf(facts, example.after, site)),
      this.once(site, '.', () => Promise.resolve(memberSupply(site, example, host))),
    ]);
    return joinSupplies(supplies);
  }

  private once(site: EditSite, name: string, find: () => Promise<Supply>): Promise<Supply> {
    const known = ensure(this.known, site.scopes, () => new Map<string, Promise<Supply>>());
    return ensure(known, `${site.owner.node} ${name}`, find);
  }

  /** `model` is the code of the user's file that has the name. */
  private async supplyOf(facts: NameFacts, model: EditSite, site: EditSite): Promise<Supply> {
    const { name, variable } = facts;
    const own = site.scopes.lookup(name, site);
    if (own && !own.isImport) return {};
    return this.once(site, name, async () => {
      const imports = importsOf(model.tree);
      const isImported = !variable || variable.isImport || variable.scope.kind === 'file';
      const meant =
        (variable && imports.itemAt(model.tree, variable.declaration)) ??
        (isImported ? imports.bindingOf(name, model.start) : undefined);
      // Python's `import a.b` and `import a.c` both bind `a`.
      const isSubmodule = meant?.kind === 'module' && meant.module.startsWith(`${name}.`);
      if (own ?? importsOf(site.tree).bindingOf(name, site.start))
        return meant && isSubmodule && !hasImport(site, meant, this.host)
          ? port(meant, model.path, site, this.host)
          : {};
      if (meant) return this.imported(name, meant, model.path, site);
      return variable ? this.declared(variable, site) : this.undeclared(facts, model, site);
    });
  }

  private async imported(name: string, wanted: Import, from: string, site: EditSite): Promise<Supply> {
    const { family } = site.tree.language;
    const isAtHome = HAS_PACKAGES.test(family) && wanted.module === packageOf(site.tree.text) && wanted.name === name;
    if (isAtHome || hasImport(site, wanted, this.host)) return {};
    // The import would take the name from what the file, or its package, means by it now.
    const isTaken =
      isFreeIn(site, name) ||
      (site.rules.reach === 'folder' && (await this.origins.survey(name, site, 'folder')).declarers.length > 0);
    return isTaken ? { caution: `Its ${name} is not the same ${name}` } : port(wanted, from, site, this.host);
  }

  /** The user's own file declares it. */
  private async declared(variable: Variable, site: EditSite): Promise<Supply> {
    const { name, scope } = variable;
    const { after: model } = this.example;
    const { language } = site.tree;
    const unseen = { caution: `It cannot see ${name}` };
    // A place in the user's file may get its own variable of that name from the edit.
    if (isLocal(variable)) return {};
    const statement = model.tree.closest(variable.declaration, (node) => model.tree.parents[node] <= 0);
    const modifiers = modifiersOf(model, statement);
    const isPublic =
      scope.kind === 'file' && !/\b(?:local|private|fileprivate|static)\b/.test(modifiers) && site.path !== model.path;
    if (isPublic && isInReach(model, site)) return {};
    if (isFreeIn(site, name)) return scope.kind === 'file' && !site.rules.closed && isPublic ? {} : unseen;

    const constant = newConstantOf(variable, this.example);
    const insertion = constant && insertionOf(constant, variable, site);
    if (constant && insertion) {
      // In a circle of imports, the file's functions may be called before its top level has run.
      if (site.rules.closed && this.host.modulesOf(language).reaches(site.path, new Set([site.path]))) return unseen;
      if (scope.kind === 'file' && site.rules.reach !== undefined) {
        const isTaken = (await this.origins.survey(name, site, 'folder')).declarers.length > 0;
        if (isTaken || ensure(this.declarers, folderOf(site.path) + name, () => site.path) !== site.path) return unseen;
      }
      const parts = constant.names.filter(({ declared }) => declared !== 'fragment');
      if (parts.some((part) => part.variable && !part.variable.isImport)) return unseen;
      const supplies = await Promise.all(parts.map((part) => this.supplyOf(part, constant, site)));
      return joinSupplies([...supplies, { constants: [insertion] }]);
    }
    if (!isPublic) return unseen;
    if (language.family === 'c') return headerSupply(name, site, this.example, this.host) ?? unseen;
    if (HAS_PACKAGES.test(language.family)) return this.fromPackage(name, model.path, site) ?? unseen;
    const isExported = language.family === 'python' ? !name.startsWith('_') : /^export (?!default)/.test(modifiers);
    const module = isExported
      ? this.host.modulesOf(language).specifierOf({ path: site.path, text: site.tree.text }, model.path)
      : undefined;
    const modifier = variable.isValue ? undefined : 'type';
    return module === undefined
      ? unseen
      : port({ kind: 'name', module, name, local: name, modifier }, site.path, site, this.host);
  }

  /** The user's file neither declares nor imports it. The other files that have the name are the evidence. */
  private async undeclared({ name, uses }: NameFacts, model: EditSite, site: EditSite): Promise<Supply> {
    const { example, host } = this;
    const { language } = site.tree;
    const { reach, closed, inheritsNames } = site.rules;
    if (name === 'arguments' || isBuiltin(site, name) || (isFreeIn(site, name) && language.id !== 'go')) return {};
    if (OF_COMMONJS.test(name) && isModule(site)) return { caution: `It cannot see ${name}` };
    const hasMember = uses.some(({ node }) =>
      /^(?:\.|::)/.test(model.tree.text.slice(model.tree.ends[node], model.tree.ends[node] + 2)),
    );
    const header = language.family === 'c' ? headerSupply(name, site, example, host) : undefined;
    const standard = standardImportOf(language, name, hasMember);
    if (header && !standard) return header;

    const survey = await this.origins.survey(name, site, 'program');
    const missing = missingOpenImports(site, example, host);
    const isDeclared = survey.declarers.length > 0;
    if (reach === 'program' && language.id !== 'php' && isDeclared) return {};
    if (language.id === 'go' && (await this.origins.survey(name, site, 'folder')).declarers.length > 0) return {};
    if (HAS_PACKAGES.test(language.family) && isDeclared) {
      const supplies = survey.declarers
        .filter((path) => sees(model, packageOf(host.read(path)?.text ?? '')) || !example.model.isWritten)
        .map((path) => this.fromPackage(name, path, site));
      const supply =
        supplies.find((each) => each && !each.imports) ?? (supplies.length === 1 ? supplies[0] : undefined);
      if (supply) return supply;
    }
    // Unlike a function, a global class of PHP is not seen from a namespace.
    const isGlobalClass =
      language.id === 'php' &&
      /^\p{Lu}\p{Ll}/u.test(name) &&
      packageOf(model.tree.text) === '' &&
      survey.imports.every(({ wanted }) => wanted.module === '');
    if (isGlobalClass && packageOf(site.tree.text) !== '')
      return { imports: [{ kind: 'name', module: '', name, local: name }] };
    // Code that the user has only typed may lack its import in the user's file too.
    const lacksImport = !example.model.isWritten || missing.length > 0 || language.family === 'c';
    const usual = lacksImport && language.family !== 'c' ? unanimous(survey) : undefined;
    if (usual && !(closed && survey.isFree && !standard && survey.users.some((path) => path !== model.path)))
      return this.imported(name, usual.wanted, usual.path, site);
    if (standard && lacksImport && survey.imports.length === 0 && !(isDeclared && language.family !== 'c' && !closed))
      return hasImport(site, standard, host) ? {} : { imports: [standard] };
    const fresh = missing.filter((each) => each.kind === 'all' && isFresh(each, example));
    if (fresh.length > 0) return joinSupplies(fresh.map((each) => port(each, model.path, site, host)));

    const isOpen = importsOf(site.tree).items.some(({ kind }) => kind === 'all');
    const isUnimported =
      !example.model.isWritten && hasMember && !isOpen && NEEDS_IMPORT[language.family]?.test(name) === true;
    if (isUnimported || (survey.imports.length > 0 && (lacksImport || !closed) && !survey.isFree))
      return { caution: `${name} is not imported here` };
    // The user has yet to write it, or it is a global that nothing uses so far.
    if (!survey.isFree && !isDeclared && !survey.isSample) return {};
    if (closed && !survey.isFree) return { caution: `${name} is not imported here` };
    const suspect = missing.find(({ kind }) => kind === 'all');
    if (suspect)
      return { caution: `${name} may come from ${suspect.module}, which is not imported here`, isTypeDoubt: true };
    const mayBeInherited =
      inheritsNames === true &&
      (/^[\p{Ll}_]/u.test(name) || language.id === 'csharp') &&
      baseClassOf(site) !== baseClassOf(model);
    const isElsewhere = isDeclared && !closed && reach !== 'program' && folderOf(site.path) !== folderOf(model.path);
    const isUnknown = mayBeInherited || isElsewhere || (!closed && !reach && !importsOf(site.tree).syntax);
    return isUnknown && site.path !== model.path
      ? { caution: `It may not see ${name}, which its file does not use yet`, isTypeDoubt: true }
      : {};
  }

  /** A class or function at the top of a file, in a language where that file declares its package. */
  private fromPackage(name: string, path: string, site: EditSite): Supply | undefined {
    const { family } = site.tree.language;
    const text = this.host.read(path)?.text ?? '';
    const module = packageOf(text);
    if (sees(site, module) || (family === 'php' && module === '' && !/^\p{Lu}\p{Ll}/u.test(name))) return {};
    const isPublic = family !== 'java' || new RegExp(String.raw`\bpublic\b[\w\s@]*\b${name}\b`).test(text);
    if (!isPublic || (module === '' && family !== 'php') || (family === 'php' && !/^\p{Lu}\p{Ll}/u.test(name)))
      return undefined;
    return port(
      family === 'csharp' ? { kind: 'all', module } : { kind: 'name', module, name, local: name },
      path,
      site,
      this.host,
    );
  }
}

function isFreeIn(site: EditSite, name: string): boolean {
  return site.mentionsOf(name).some((use) => !use.variable);
}

/** The import by which every file that imports a name does so. */
function unanimous({ imports, isSample }: NameSurvey): NameSurvey['imports'][number] | undefined {
  const keyOf = ({ wanted, target }: NameSurvey['imports'][number]) =>
    importKey({ ...wanted, module: target ?? wanted.module });
  return new Set(imports.map(keyOf)).size === 1 && !(isSample && imports.length === 0) ? imports[0] : undefined;
}
