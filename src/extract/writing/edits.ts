/** From a draft to its edits. */
import { groupBy } from '../../base/collections';
import type { Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import type { Edit } from '../../edits/plan';
import { Decline } from '../decline';
import type { Copy, Draft } from '../draft';
import type { Source } from '../fragment';
import { checkHookName } from '../languages/javascript/frameworks';
import { exportExisting, exportNew } from '../languages/javascript/exporting';
import { importEdits } from '../../edits/extract/modules/importing';
import { bindingsOf, moduleStyleOf } from '../modules/imports';
import { newModuleText } from '../../edits/extract/modules/new-module';
import type { Project } from '../../semantics/imports/module-graph';
import type { Reuse } from '../existing-function';
import type { Typing } from '../languages/javascript/types/typing';
import { callFor } from './calls';
import { definitionOf, insertion } from '../../edits/extract/writing/definition';
import { deadDeclarations } from '../../edits/extract/writing/leftovers';
import { documentationOf, namesakeOf, removalOf } from './namesakes';

export interface Extraction {
  draft: Draft;
  /** The function that exists already, if one does. */
  reuse: Reuse | undefined;
  name: string;
}

export function editsFor(extraction: Extraction, typing: Typing | undefined, project: Project): Edit[] {
  const { draft, reuse } = extraction;
  const { host } = draft;
  checkHookName(host.model, reuse?.name ?? extraction.name);
  const bySource = groupBy(
    draft.copies.filter((copy) => copy !== reuse?.copy),
    ({ copy }) => copy.source,
  );
  const uses = Array.from(bySource).flatMap(([source, copies]) => editsIn(source, copies, extraction, typing, project));
  const isExported = [...bySource.keys()].some((source) => source.file !== host.file);
  if (!reuse) return [...define(extraction, typing, isExported, project), ...uses];
  return [...(isExported && reuse.variable ? exportExisting(host.model.source, reuse.variable) : []), ...uses];
}

function editsIn(
  source: Source,
  copies: readonly Copy[],
  extraction: Extraction,
  typing: Typing | undefined,
  project: Project,
): Edit[] {
  const { draft, reuse } = extraction;
  const { path } = draft.host.file;
  const [imported, parameters] = [reuse?.name ?? extraction.name, reuse?.parameters ?? draft.parameters];
  const namesakes = copies.map((copy) => namesakeOf(draft, copy, imported, parameters));
  const others = copies.filter((_, index) => namesakes[index] === NONE);
  const isReplaced =
    others.length < copies.length &&
    others.every(({ copy }) => source.scopes.lookup(imported, copy)?.scope.kind === 'file');
  const { local, isImported } = isReplaced
    ? { local: imported, isImported: false }
    : localName(extraction, source, copies, project);
  const edits = copies.flatMap((copy, index) =>
    isReplaced && namesakes[index] !== NONE
      ? removalOf(copy, namesakes[index], local)
      : [
          ...deadDeclarations(draft, copy),
          callFor(draft, copy, { name: local + (typing?.typeArguments(copy) ?? ''), parameters }),
        ],
  );
  return source.file.path === path || isImported
    ? edits
    : [...importEdits(source, { path, imported, local }, edits, project), ...edits];
}

function define(
  { draft, name }: Extraction,
  typing: Typing | undefined,
  isExported: boolean,
  project: Project,
): Edit[] {
  const { host } = draft;
  const { source } = host.model;
  if (host.kind === 'module') {
    const needed = [...draft.kept, ...((typing ?? draft.annotations)?.imports ?? [])];
    const { above, inside } = documentationOf(
      draft.copies[0],
      namesakeOf(draft, draft.copies[0], name, draft.parameters),
    );
    const definition =
      above + (moduleStyleOf(source) === 'esm' ? 'export ' : '') + definitionOf(draft, name, typing, '', inside);
    return [{ file: host.file, start: 0, end: 0, text: newModuleText(host, name, definition, needed, project) }];
  }
  if (host.kind !== 'method' && !isFree(name, source, draft.copies)) throw taken(name);
  const isLeftOver = host.kind === 'file' && deletesItsFunctions(source);
  const caution = isLeftOver
    ? `The module ends by deleting its helpers, and may have to delete \`${name}\` too.`
    : undefined;
  const keyword = isExported && moduleStyleOf(source) === 'esm' ? 'export ' : '';
  return [
    { ...insertion(draft, (margin) => keyword + definitionOf(draft, name, typing, margin)), caution },
    ...(isExported ? exportNew(source, name) : []),
  ];
}

/** Some Python modules end with a `del` of their helpers, so that only what is public remains. */
function deletesItsFunctions(source: Source): boolean {
  const { tree, scopes } = source;
  const isDeleted = (node: number) => tree.closest(node, (each) => source.is(each, 'delete_statement')) !== NONE;
  const isDeletedFunction = ({ declaration, uses }: Variable) =>
    source.is(tree.parents[declaration], 'function_definition') &&
    uses.some((use) => use.writes && isDeleted(use.node));
  return [...scopes.file.variables.values()].flat().filter(isDeletedFunction).length > 1;
}

/** What a file calls the function. It may import it already, or have something else of the same name. */
function localName({ draft, reuse, name }: Extraction, source: Source, copies: readonly Copy[], project: Project) {
  if (source.file === draft.host.file) return { local: reuse?.name ?? name, isImported: false };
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

function isFree(name: string, source: Source, copies: readonly Copy[]): boolean {
  const isClear = ({ copy }: Copy) => !source.scopes.lookup(name, copy) && !copy.uses.some((use) => use.name === name);
  return !source.globals.has(name) && copies.filter(({ copy }) => copy.source === source).every(isClear);
}

function taken(name: string): Decline {
  return new Decline(`The name \`${name}\` is already in use there.`);
}
