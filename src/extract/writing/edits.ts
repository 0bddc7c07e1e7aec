/** From a draft to its edits. */
import { groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Edit } from '../../edits/plan';
import type { Import } from '../../semantics/imports/import';
import { Decline } from '../decline';
import { type CallSite, type Extraction, homeOf } from '../draft';
import type { Source } from '../fragment';
import { languageOf } from '../language';
import { importEdits, importOfFunction, importsNeededBy } from '../modules/importing';
import { bindingsOf } from '../modules/imports';
import type { ExtractionProject } from '../project';
import { insertion } from './definition';
import { deadDeclarations } from './leftovers';
import { namesakeOf, removalOf } from './namesakes';

export function editsFor(extraction: Extraction, project: ExtractionProject): Edit[] {
  const { draft, reuse } = extraction;
  const { host } = draft;
  const { modules } = languageOf(host.model);
  const calls = draft.copies.filter((copy) => copy !== reuse?.copy);
  const bySource = groupBy(calls, ({ copy }) => copy.source);
  const isExported = host.kind !== 'method' && [...bySource.keys()].some((source) => source.file !== host.file);
  const exports = isExported && reuse?.variable ? modules.exportExisting(host.model.source, reuse.variable) : [];
  const definition = reuse ? exports : define(extraction, isExported, project);

  const home = host.kind === 'module' ? undefined : homeOf(host);
  const sources = new Set([...(home ? [home] : []), ...bySource.keys()]);
  const edits = [...sources].flatMap((source) => {
    const { edits, imported } = callsIn(source, bySource.get(source) ?? [], extraction, project);
    const all = source === home ? [...definition, ...edits] : edits;
    const needed = source === home && !reuse ? importsNeededBy(draft, project) : [];
    const keepsImports = source === home && needed.length === 0;
    return keepsImports ? all : [...importEdits(source, imported, needed, all, project), ...all];
  });
  return home ? edits : [...definition, ...edits];
}

function callsIn(
  source: Source,
  copies: readonly CallSite[],
  extraction: Extraction,
  project: ExtractionProject,
): { edits: Edit[]; imported: Import | undefined } {
  const { draft, reuse } = extraction;
  const { host } = draft;
  const [name, parameters] = [reuse?.name ?? extraction.name, reuse?.parameters ?? draft.parameters];
  const namesakes = copies.map((copy) => namesakeOf(extraction, copy, project));
  const others = copies.filter((_, index) => namesakes[index] === NONE);
  const isReplaced =
    others.length < copies.length &&
    others.every(({ copy }) => (source.scopes.lookup(name, copy)?.scope.kind ?? 'file') === 'file');
  const isAtHand = host.kind === 'method' || source.file === host.file;
  const { local, isImported } =
    isReplaced || isAtHand ? { local: name, isImported: isAtHand } : localName(extraction, source, copies, project);
  const edits = copies.flatMap((copy, index) =>
    isReplaced && namesakes[index] !== NONE
      ? removalOf(copy, namesakes[index], local, copies)
      : [
          ...deadDeclarations(draft, copy),
          languageOf({ source }).printer.printCall(draft, copy, {
            name: local + draft.signature.typeArguments(copy),
            parameters,
          }),
        ],
  );
  return { edits, imported: isImported ? undefined : importOfFunction(source, host.file.path, name, local, project) };
}

function define(extraction: Extraction, isExported: boolean, project: ExtractionProject): Edit[] {
  const { draft, name } = extraction;
  const { host, copies } = draft;
  const source = homeOf(host);
  const { modules, printer } = languageOf(host.model);
  const keyword = isExported ? modules.exportKeyword(source) : '';
  const namesake = namesakeOf(extraction, copies[0], project);
  const print = (margin: string) => printer.printFunction(draft, { name, margin, keyword, namesake });
  if (host.kind === 'module')
    return [{ file: host.file, start: 0, end: 0, text: modules.printModule(draft, name, print(''), project) }];
  const isInTarget = host.target?.scopes.file.variables.has(name) === true;
  if (host.kind !== 'method' && (isInTarget || !isFree(name, source, copies))) throw taken(name);
  const caution = host.kind === 'file' ? modules.cautionAbout?.(source, name) : undefined;
  return [{ ...insertion(draft, print), caution }, ...(isExported ? modules.exportNew(source, name) : [])];
}

/** What a file calls the function. It may import it already, or have something else of the same name. */
function localName(
  { draft, reuse, name }: Extraction,
  source: Source,
  copies: readonly CallSite[],
  project: ExtractionProject,
) {
  const known = reuse && source.scopes.file.variables.get(reuse.name)?.at(0);
  const binding = known && bindingsOf(source, known).at(0);
  const isImported =
    binding?.imported === known?.name &&
    binding?.isType === false &&
    project.resolve(source.file, binding.specifier) === draft.host.file.path &&
    copies.every(({ copy }) => source.scopes.lookup(binding.local, copy) === known);
  const local = isImported ? binding.local : [reuse?.name ?? name, name].find((each) => isFree(each, source, copies));
  if (local === undefined) throw taken(name);
  return { local, isImported };
}

function isFree(name: string, source: Source, copies: readonly CallSite[]): boolean {
  const isClear = ({ copy }: CallSite) =>
    !source.scopes.lookup(name, copy) && !copy.uses.some((use) => use.name === name);
  return !source.globals.has(name) && copies.filter(({ copy }) => copy.source === source).every(isClear);
}

function taken(name: string): Decline {
  return new Decline(`The name \`${name}\` is already in use there.`);
}
