/** Imports that do not name what they bring: includes, `using` lines, wildcards, and the traits of Rust. */
import { wholeName } from '../../base/regexps';
import { importsOf } from '../../semantics/imports/file-imports';
import { type Import, importKey } from '../../semantics/imports/import';
import { TokenKind } from '../../syntax/token-kind';
import type { Example } from '../checks/example';
import type { CheckHost } from '../checks/proposal';
import type { EditSite } from '../checks/site';
import { port } from './porting';
import { BASIC_HEADER, standardImportOf, standardImportOfMethod } from './standard-names';
import { joinSupplies, type Supply } from './supply';

const MOST_HEADERS = 300;

/** Those of the user's file that the place lacks. */
export function missingOpenImports(site: EditSite, { after: model }: Example, host: CheckHost): Import[] {
  const isSilentTrait = ({ local = '' }: Import) =>
    model.tree.language.id === 'rust' &&
    (local === '_' || (/^\p{Lu}/u.test(local) && model.mentionsOf(local).length === 1));
  return importsOf(model.tree)
    .visibleAt(model.start)
    .flatMap(({ items }) => items)
    .filter(
      (item) =>
        (item.kind === 'all' || isSilentTrait(item)) && !hasImport(site, rebased(item, model, site, host), host),
    );
}

/** Whether the user's change added it. */
export function isFresh(wanted: Import, { before }: Example): boolean {
  return !importsOf(before.tree).items.some((item) => importKey(item) === importKey(wanted));
}

function rebased(wanted: Import, from: EditSite, to: EditSite, host: CheckHost): Import {
  return { ...wanted, module: host.modulesOf(to.tree.language).rebase(wanted.module, from, to.path) };
}

/** Also by a wildcard, or through the project's own headers. */
export function hasImport(site: EditSite, wanted: Import, host: CheckHost): boolean {
  const imports = importsOf(site.tree);
  if (imports.has(wanted, site.start)) return true;
  if (site.tree.language.family !== 'c')
    return (
      wanted.kind === 'name' &&
      imports.has({ kind: 'all', module: wanted.module, modifier: wanted.modifier }, site.start)
    );
  const { system, own } = includesOf(site, host);
  const stem = (header: string) => header.replace(/^<c(\w+)>$/, '<$1.h>');
  const target = host.modulesOf(site.tree.language).resolve(site, wanted.module);
  if (stem(wanted.module) === '<stddef.h>') return system.some((header) => BASIC_HEADER.test(header));
  return (
    system.some((header) => stem(header) === stem(wanted.module)) || (target !== undefined && own.includes(target))
  );
}

/** All that a C file includes, through the project's own headers too. */
export function includesOf(site: EditSite, host: CheckHost, roots?: Import[]): { system: string[]; own: string[] } {
  const modules = host.modulesOf(site.tree.language);
  const [system, own] = [new Set<string>(), new Set<string>()];
  const follow = (path: string, items: readonly Import[]) => {
    for (const { module } of items) {
      const target = modules.resolve({ path }, module);
      if (target === undefined) system.add(module);
      else if (own.size < MOST_HEADERS) own.add(target);
    }
  };
  follow(
    site.path,
    roots ??
      importsOf(site.tree)
        .visibleAt(site.start)
        .flatMap(({ items }) => items),
  );
  for (const path of own) {
    const file = host.read(path);
    if (file)
      follow(
        path,
        importsOf(file).statements.flatMap(({ items, level }) => (level === 'top' ? items : [])),
      );
  }
  return { system: [...system], own: [...own] };
}

/** The project's header that gives the user's file a name. Nothing if there is none. */
export function headerSupply(name: string, site: EditSite, example: Example, host: CheckHost): Supply | undefined {
  const holders = new Set(host.filesWith(name, site.tree.language));
  const gives = ({ own }: { own: string[] }) => own.some((path) => holders.has(path));
  if (gives(includesOf(site, host))) return {};
  const header = missingOpenImports(site, example, host)
    .map((each) => ({ each, reach: includesOf(example.after, host, [each]) }))
    .filter(({ reach }) => gives(reach))
    .sort((a, b) => a.reach.own.length - b.reach.own.length)
    .at(0);
  return header && port(header.each, example.after.path, site, host);
}

/** For the new members: extension methods, the methods of traits, and what C++ writes after `std::`. */
export function memberSupply(site: EditSite, example: Example, host: CheckHost): Supply {
  const { added, newWords, after: model } = example;
  const { language } = site.tree;
  if (!/^(?:csharp|rust|kotlin|cpp)$/.test(language.id)) return {};
  const lacking = (wanted: Import | undefined): Supply =>
    wanted && !hasImport(site, wanted, host) ? { imports: [wanted] } : {};
  const supplies = added.map((word): Supply => {
    const at = newWords.indexOf(word);
    const [receiver, next] = [newWords[at - 2]?.text, newWords.at(at + 1)?.text ?? ''];
    if (language.id === 'cpp')
      return receiver === 'std' ? lacking(standardImportOf(language, `std::${word.text}`, false)) : {};
    if (word.kind !== TokenKind.Member && !/^write(?:ln)?$/.test(word.text)) return {};
    if (language.id === 'kotlin') {
      const extension = importsOf(model.tree).bindingOf(word.text, model.start);
      return extension && !hasImport(site, extension, host) ? port(extension, model.path, site, host) : {};
    }
    if (!/^(?:[(<!]|::)$/.test(next) || (/^\p{Lu}\w*$/u.test(receiver) && language.id === 'csharp')) return {};
    const [missing, standard] = [
      missingOpenImports(site, example, host),
      standardImportOfMethod(language.family, word.text),
    ];
    const known = missing.filter(
      (each) => isFresh(each, example) || (importKey(each) === importKey(standard ?? each) && standard),
    );
    if (known.length > 0) return joinSupplies(known.map((each) => port(each, model.path, site, host)));
    if (standard && !example.model.isWritten && !/^(?:Count|ToArray|flush|seek)$/.test(word.text))
      return lacking(standard);
    if (new RegExp(String.raw`\.${wholeName(word.text)}[(<:]`).test(site.tree.text)) return {};
    const suspect = missing.find((each) =>
      language.id === 'rust' ? each.kind === 'name' : extendsWith(each, word.text, site, host),
    );
    if (!suspect) return {};
    const supply = port(suspect, model.path, site, host);
    return language.id === 'rust'
      ? {
          caution: `${word.text} may be a method of ${suspect.name ?? ''}, which is not imported here`,
          isTypeDoubt: true,
          ...supply,
        }
      : supply;
  });
  return joinSupplies(supplies);
}

/** Whether a C# namespace of the project has an extension method. */
function extendsWith({ module }: Import, method: string, { tree: { language } }: EditSite, host: CheckHost): boolean {
  const declaration = new RegExp(String.raw`${wholeName(method)}(?:<[^(]*>)?\(\s*this\s`);
  return host.filesWith(method, language).some((path) => {
    const text = host.modulesOf(language).textOf(path);
    return declaration.test(text) && packageOf(text) === module;
  });
}

/** The package or namespace that a file declares. */
export function packageOf(text: string): string {
  return /^[ \t\uFEFF]*(?:<\?php\s+)?(?:package|namespace)\s+([\w.\\]+)/m.exec(text)?.[1] ?? '';
}
