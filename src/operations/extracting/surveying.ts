/** From a selection or a group, and a name, to the plan that the editor, the command line and agents all show. */
import { cellOf } from '../../code/cells';
import { ensure } from '../../base/collections';
import { functionNameAt, isWholeFunction } from '../../code/function-names';
import { Scopes } from '../../semantics/scopes/scopes';
import { touchedTokens } from '../../code/selection';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import { canExtractFrom } from '../../extract/languages/javascript/dialect';
import { Source } from '../../extract/fragment';
import { faultOfName } from '../../edits/extract/function-name';
import { planExtraction } from '../../edits/extract/planner';
import { type Declined, type Edit, placeOf, type Plan } from '../../edits/plan';
import { soughtPart } from '../../search/readings';
import { assetPath } from '../../syntax/assets';
import { InputError } from '../../base/input-error';
import { causeOf } from '../../files/file-system';
import { ParseFailure } from '../../workspace/parser-pool';
import { guarded } from '../planning';
import { readText, searchWorkspace } from '../queries';
import type { Workspace } from '../../workspace/workspace';
import { Compilers, type CompilerSettings } from './compilers';
import { ProjectFiles } from '../modules/project-modules';

/** A selection is extracted as it is, with its matches. Of a group, the largest part that its copies can share is. */
export type ExtractionTarget =
  { selection: Span; matches?: readonly Span[] } | { groupId: string } | { copies: readonly Span[] };

const MOST_COPIES = 1000;
/** Some of the planner's work grows with the square of a copy's size. */
const MOST_TOKENS = 10_000;
const compilers = new WeakMap<Workspace, Compilers>();

/** A selection needs a workspace that searches, and a group's id one that keeps duplicates. */
export async function planExtractionIn(
  workspace: Workspace,
  target: ExtractionTarget,
  name: string,
  settings: CompilerSettings = {},
): Promise<Plan> {
  const copies = await copiesOf(workspace, target);
  const { language, path } = copies[0].file;
  if (!canExtractFrom(language))
    return {
      edits: [],
      declined: [],
      refusal: `Extract writes JavaScript, TypeScript and Python; for ${language.name}, use Replace.`,
    };
  const fault = faultOfName(name, language);
  if (fault) throw new InputError(fault);

  const texts = new Map<string, string>();
  const places = copies.map((span) =>
    placeOf({ span, text: ensure(texts, span.path, () => readText(workspace, span.path)) }),
  );
  const reasons = copies.map((span, index) => obstacleTo(workspace, span, places[index].file.text, index));
  const declined = places.flatMap((place, index): Declined[] =>
    reasons[index] ? [{ ...place, reason: reasons[index] }] : [],
  );
  const usable = places.filter((_, index) => !reasons[index]);
  if ('selection' in target ? reasons[0] : usable.length < 2)
    return { edits: [], declined, refusal: declined[0].reason };

  const sources = new Map<string, Promise<Source>>();
  const sourceOf = async ({ file }: (typeof places)[number]) =>
    new Source(
      file,
      new Scopes(await workspace.settings.loader.pool.parseTree(file.text, file.language).catch(refuse)),
    );
  const threads = ensure(compilers, workspace, () => new Compilers(workspace.sources));
  const plan = await planExtraction({
    occurrences: await Promise.all(
      usable.map(async (place) => ({
        ...place,
        source: await ensure(sources, place.file.path, () => sourceOf(place)),
      })),
    ),
    isSelection: 'selection' in target,
    name,
    project: new ProjectFiles(workspace, language),
    compiler: threads.compilerFor(path, settings),
    reserve: settings.usesReserve ? threads.compilerFor(assetPath('cli.js'), settings) : undefined,
  });
  const files = new Map(copies.map(({ file }) => [file.path, file]));
  const edits = plan.edits.map((edit) => ({ ...edit, within: functionOf(edit, files.get(edit.file.path)) }));
  return guarded(workspace, { ...plan, edits, declined: [...declined, ...plan.declined] });
}

/** The name of copies that are all whole functions of one name, if it can be the shared function's and so replace them. */
export async function suggestedName(workspace: Workspace, target: ExtractionTarget): Promise<string | undefined> {
  const copies = await copiesOf(workspace, target);
  const { language } = copies[0].file;
  const [name, ...others] = new Set(copies.map((copy) => (isWholeFunction(copy) ? functionNameAt(copy) : undefined)));
  if (name === undefined || others.length > 0 || copies.length < 2 || faultOfName(name, language)) return undefined;
  const { edits } = await planExtractionIn(workspace, { copies }, name, { trustsProject: false });
  // Methods stay, and would only call a function of their own name.
  const leavesWrapper = edits.some(({ start, end, text }) => start < end && text.includes(`${name}(`));
  return edits.length > 0 && !leavesWrapper ? name : undefined;
}

async function copiesOf(workspace: Workspace, target: ExtractionTarget): Promise<readonly Span[]> {
  if ('copies' in target) return target.copies;
  if ('groupId' in target) {
    const group = workspace.groups.find(({ id }) => id === target.groupId);
    if (!group)
      throw new InputError(`There is no group with the id "${target.groupId}"; it may have changed since the scan.`);
    return group.copies;
  }
  const { selection, matches } = target;
  if (matches) return [selection, ...matches];
  const result = await searchWorkspace(workspace, [...new Set([selection, soughtPart(selection)])]);
  const near =
    result?.near.filter(
      ({ part }) => part.startOffset <= selection.startOffset && part.endOffset >= selection.endOffset,
    ) ?? [];
  return [selection, ...(result?.matches ?? []), ...near.map(({ span }) => span)];
}

function obstacleTo(workspace: Workspace, span: Span, text: string, index: number): string | undefined {
  if (index >= MOST_COPIES)
    return `It is past the limit of ${MOST_COPIES.toLocaleString('en')} copies for one extraction.`;
  if (span.tokens > MOST_TOKENS)
    return `It has over ${MOST_TOKENS.toLocaleString('en')} tokens, which is the limit for one function.`;
  if (cellOf(span.path)) return 'It is in a notebook, whose cells share their names.';
  const isStale = workspace.sources.queue.has(span.path) || text.length < span.endOffset;
  return isStale ? 'Its file has changed since it was read.' : undefined;
}

function functionOf({ start, end }: Edit, file: SourceFile | undefined): string | undefined {
  const span = file && start < end ? touchedTokens(file, start, end) : undefined;
  return span && functionNameAt(span);
}

function refuse(error: unknown): never {
  throw error instanceof ParseFailure ? new InputError(`The code cannot be extracted: ${causeOf(error)}.`) : error;
}
