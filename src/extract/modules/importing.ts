/** The imports that an extraction adds, and those that only the copies used. */
import type { Edit } from '../../edits/plan';
import { importsOf } from '../../semantics/imports/file-imports';
import type { Import } from '../../semantics/imports/import';
import { isImportedInTurn } from '../../semantics/imports/reexports';
import { unusedAfter } from '../../semantics/imports/unused';
import { importChanges, printImports } from '../../semantics/imports/writer';
import { Decline } from '../decline';
import { type Draft, leavesFile } from '../draft';
import type { Source } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { Style } from '../writing/style';
import { bindingsOf } from './imports';

/** The import that gives a file the function. */
export function importOfFunction(
  { file }: Source,
  path: string,
  name: string,
  local: string,
  project: ExtractionProject,
): Import {
  const module = project.specifierOf(file, path);
  if (module === undefined) throw new Decline('Its file cannot import the function.');
  return { kind: 'name', module, name, local };
}

/** `own` is that of the function, whose file may not exist yet. `edits` are all the others of this file. */
export function importEdits(
  source: Source,
  own: Import | undefined,
  needed: readonly Import[],
  edits: readonly Edit[],
  project: ExtractionProject,
): Edit[] {
  const { tree, file } = source;
  const imports = importsOf(tree);
  const changes = importChanges(imports, {
    path: file.path,
    add: [...(own ? [own] : []), ...needed],
    remove: unusedAfter(imports, edits).filter(({ local = '' }) => !isImportedInTurn(file, local, project)),
    isOwn: (module) => module === own?.module || project.resolve(file, module) !== undefined,
    width: Style.of(source).width,
  });
  return changes?.map((change) => ({ file, ...change })) ?? [];
}

/** The head of a new file, in the style of the model's. */
export function importsForNewFile(draft: Draft, project: ExtractionProject): string {
  const { model, file } = draft.host;
  return printImports(importsOf(model.tree), importsNeededBy(draft, project), {
    path: model.source.file.path,
    isOwn: (module) => project.resolve(file, module) !== undefined,
    width: Style.of(model.source).width,
  });
}

/** What the function's file must import for it. */
export function importsNeededBy({ host, kept, signature }: Draft, project: ExtractionProject): Import[] {
  const { model, target, file } = host;
  const { source } = model;
  const { modules } = languageOf(model);
  const variables = leavesFile(host) ? [...new Set([...kept, ...signature.imports])] : [];
  const items = [
    ...variables.flatMap((variable) => bindingsOf(source, variable).map(({ item }) => item)),
    // In a file that exists, one that names nothing would change the code that is there.
    ...(leavesFile(host) ? modules.impliedImports(model) : []).filter(
      ({ kind, module }) => !target || (kind !== 'all' && module !== '__future__'),
    ),
  ].filter((item) => !target?.scopes.file.variables.has(item.local ?? '') || modules.bindsPackage(item));
  return [
    ...items.map((item) => ({ ...item, module: project.rebase(item.module, source.file, file.path) })),
    ...signature.added,
  ];
}
