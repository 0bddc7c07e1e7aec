/** The imports and declarations that a file's edits bring, and the imports that they leave unused, as edits that follow them. */
import { append, groupBy } from '../../base/collections';
import { wholeName } from '../../base/regexps';
import { FileImports, importsOf } from '../../semantics/imports/file-imports';
import { type Import, type ImportItem, importKey, provides, type TextChange } from '../../semantics/imports/import';
import type { ModuleGraph } from '../../semantics/imports/module-graph';
import { isImportedInTurn } from '../../semantics/imports/reexports';
import { unusedAfter } from '../../semantics/imports/unused';
import { importChanges } from '../../semantics/imports/writer';
import { comparePlaces, type Edit, isSafe, type TextFile } from '../plan';
import type { Supply } from './supply';

const DECLARING =
  /^\s*(?:#\s*(?:include|define)|import|from|use|using|(?:\w+ )*(?:const|final|static|va[lr])|[A-Z_]+ =)/m;

/** An edit with what it needs. */
export interface Supplied extends Pick<Supply, 'imports' | 'constants'> {
  edit: Edit;
}

/** What comes or goes under one condition. */
interface Request {
  when: 'any' | 'all';
  edits: Edit[];
  add: Import[];
  remove: ImportItem[];
}

/**
 * For the edits of one file, which must not overlap. Those that call for a follower are given a bundle. Where the changes
 * for different edits meet in one line, the safe edits become one bundle. Pass the result through `withCautions`.
 */
export function followersOf(file: TextFile, wishes: readonly Supplied[], modules: ModuleGraph): Edit[] {
  const supplied = withoutWhatEditsBring(file, wishes);
  const all = supplied.map(({ edit }) => edit);
  let requests = requestsOf(file, supplied, modules);
  let changes = requests.map((request) => changesFor(file, request, modules));
  const ranges = changes
    .flatMap((own, request) => own.map((change) => ({ ...change, request })))
    .sort((a, b) => a.start - b.start);
  if (
    ranges.some(
      (each, index) => index > 0 && each.request !== ranges[index - 1].request && each.start <= ranges[index - 1].end,
    )
  ) {
    const safe = requestsOf(
      file,
      supplied.filter(({ edit }) => isSafe(edit)),
      modules,
    );
    const edits = [...new Set(safe.flatMap((request) => request.edits))];
    const tied = new Set(edits.map(bundleOf));
    for (const edit of all) if (edit.bundle !== undefined && tied.has(edit.bundle)) edit.bundle = bundleOf(edits[0]);
    requests =
      edits.length === 0
        ? []
        : [{ when: 'any', edits, add: safe.flatMap(({ add }) => add), remove: safe.flatMap(({ remove }) => remove) }];
    changes = requests.map((request) => changesFor(file, request, modules));
  }

  const follower = (change: TextChange, when: Request['when'], edits: Edit[]): Edit => ({
    ...change,
    file,
    follows: { when, bundles: [...new Set(edits.map(bundleOf))] },
  });
  const constants = supplied.flatMap(({ edit, constants = [] }) => constants.map((change) => ({ change, edit })));
  const followers = [
    ...requests.flatMap(({ when, edits }, index) => changes[index].map((change) => follower(change, when, edits))),
    ...Array.from(groupBy(constants, ({ change }) => `${change.start} ${change.text}`).values(), (same) =>
      follower(
        same[0].change,
        'any',
        same.map(({ edit }) => edit),
      ),
    ),
  ];
  return followers.filter(({ start, end, follows }) => {
    if (!all.some((edit) => edit.start < end && start < edit.end)) return true;
    for (const edit of all.filter(({ bundle }) => follows?.when === 'any' && follows.bundles.includes(bundle ?? '')))
      Object.assign(edit, { caution: 'It needs an import in lines that are being edited', isTypeDoubt: false });
    return false;
  });
}

/** The line of an import or a constant may be carried as a change of its own. Whatever needs it is then tied to that edit. */
function withoutWhatEditsBring(file: TextFile, supplied: readonly Supplied[]): Supplied[] {
  const givers = supplied.flatMap(({ edit }) => (isSafe(edit) && DECLARING.test(edit.text) ? edit : []));
  const itemsOf = (edit: Edit) => new FileImports(edit.text, file.language).items;
  return supplied.map(({ edit, imports = [], constants = [] }) => {
    const isBrought = (brings: (giver: Edit) => boolean) => {
      const giver = givers.find(brings);
      if (giver && isSafe(edit)) edit.bundle = bundleOf(giver);
      return giver !== undefined;
    };
    return {
      edit,
      imports: imports.filter(
        (wanted) =>
          !isBrought(
            (giver) => /import|us|include/.test(giver.text) && itemsOf(giver).some((item) => provides(item, wanted)),
          ),
      ),
      constants: constants.filter(
        ({ text }) => !isBrought((giver) => giver.text.includes(text.trim().split('\n').at(-1)?.trim() ?? text)),
      ),
    };
  });
}

function bundleOf(edit: Edit): string {
  return (edit.bundle ??= `${edit.file.path}:${edit.start}`);
}

function requestsOf(file: TextFile, supplied: readonly Supplied[], modules: ModuleGraph): Request[] {
  const imports = importsOf(file);
  const wishes = new Map<string, { wanted: Import; edit: Edit }[]>();
  for (const { edit, imports: wanted = [] } of supplied) {
    const place = wanted.length > 0 && imports.syntax?.sealsModules ? imports.moduleAt(edit.start).start : 0;
    for (const each of wanted) append(wishes, `${place} ${importKey(each)}`, { wanted: each, edit });
  }
  const requests = Array.from(wishes.values(), (same): Request => {
    return { when: 'any', edits: [...new Set(same.map(({ edit }) => edit))], add: [same[0].wanted], remove: [] };
  });

  const all = supplied.map(({ edit }) => edit).sort(comparePlaces);
  const isInImport = (edit: Edit) => imports.statements.some(({ start, end }) => edit.start < end && start < edit.end);
  const unused = new Set(
    [all, all.filter(isSafe)].flatMap((edits) => (edits.some(isInImport) ? [] : unusedAfter(imports, edits))),
  );
  for (const item of unused) {
    const word = new RegExp(wholeName(item.local ?? ''));
    const edits = all.filter(({ start, end }) => word.test(file.text.slice(start, end)));
    if (!isImportedInTurn(file, item.local ?? '', modules) && !mayBeTrait(file, item, edits))
      requests.push({ when: edits.length === 1 ? 'any' : 'all', edits, add: [], remove: [item] });
  }
  const keyOf = ({ when, edits }: Request) =>
    `${when} ${edits
      .map(({ start }) => start)
      .sort()
      .join()}`;
  return Array.from(groupBy(requests, keyOf).values(), (same) => ({
    ...same[0],
    add: same.flatMap(({ add }) => add),
    remove: same.flatMap(({ remove }) => remove),
  }));
}

/** Other code may call a trait's methods without naming it. What is only ever built, as in `Name::new`, is none. */
function mayBeTrait({ language, text }: TextFile, { local = '' }: ImportItem, edits: Edit[]): boolean {
  const built = new RegExp(String.raw`${wholeName(local)}(?:::(?:<|new\b|with_|from|\p{Lu})|[({]| \{)`, 'u');
  return (
    language.id === 'rust' &&
    /^\p{Lu}\p{Ll}/u.test(local) &&
    !edits.some(({ start, end }) => built.test(text.slice(start, end)))
  );
}

function changesFor(file: TextFile, { edits, add, remove }: Request, modules: ModuleGraph): TextChange[] {
  const isOwn = (module: string) => modules.resolve(file, module) !== undefined;
  return importChanges(importsOf(file), { path: file.path, add, remove, at: edits[0].start, isOwn }) ?? [];
}
