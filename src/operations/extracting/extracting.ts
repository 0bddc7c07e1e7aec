/** From a selection or a group, and a name, to the plan that the editor, the command line and agents all show. */
import { ensure } from '../../base/collections';
import { InputError } from '../../base/input-error';
import { functionNameAt } from '../../code/function-names';
import { touchedTokens } from '../../code/selection';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import type { Group } from '../../duplicates/results';
import { type Edit, editsByFile, type Plan } from '../../edits/plan';
import { canExtractFrom, faultOfName } from '../../extract/languages/function-name';
import type { Placement } from '../../extract/planner';
import { reformatted } from '../../extract/writing/reformatting';
import { assetPath } from '../../syntax/assets';
import type { Workspace } from '../../workspace/workspace';
import { guarded } from '../planning';
import { Compilers, type CompilerSettings } from './compilers';
import { ProjectConventions } from './conventions';
import { formatterFor } from './formatters';
import { type ExtractionTarget, surveyOf, surveyOnce } from './surveying';

const compilers = new WeakMap<Workspace, Compilers>();

export interface ExtractionOptions extends CompilerSettings {
  /** The path of the file that the function must go in, which may be new. */
  into?: string;
  /** The id of one of `placementsIn`. */
  placement?: string;
}

const verdicts = new WeakMap<Span, { files: SourceFile[]; isGood: boolean }>();

/** A selection needs a workspace that searches, and a group's id one that keeps duplicates. Without a name, the suggested one is used. */
export async function planExtractionIn(
  workspace: Workspace,
  target: ExtractionTarget,
  givenName: string | undefined,
  options: ExtractionOptions = {},
): Promise<Plan> {
  const { copies, declined, survey } = await surveyOnce(workspace, target, options.into);
  const { language, path } = copies[0].file;
  const fault = givenName !== undefined && canExtractFrom(language) && faultOfName(givenName, language);
  if (fault) throw new InputError(fault);
  if (typeof survey === 'string') return { edits: [], declined, refusal: survey };

  const threads = ensure(compilers, workspace, () => new Compilers(workspace.sources));
  const checkers = {
    compiler: threads.compilerFor(path, options),
    reserve: options.usesReserve ? threads.compilerFor(assetPath('cli.js'), options) : undefined,
  };
  const plan = await survey.plan(givenName ?? survey.suggestedName ?? 'shared', checkers, options.placement);
  const files = new Map(copies.map(({ file }) => [file.path, file]));
  const named = plan.edits.map((edit) => ({ ...edit, within: functionOf(edit, files.get(edit.file.path)) }));
  const edits = options.trustsProject === false ? named : await formatted(named);
  return guarded(workspace, { ...plan, edits, declined: [...declined, ...plan.declined] });
}

export async function suggestedName(workspace: Workspace, target: ExtractionTarget): Promise<string | undefined> {
  const { survey } = await surveyOnce(workspace, target);
  return typeof survey === 'string' ? undefined : survey.suggestedName;
}

/** The good places for a function of this name, best first. */
export async function placementsIn(workspace: Workspace, target: ExtractionTarget, name: string): Promise<Placement[]> {
  const { survey } = await surveyOnce(workspace, target);
  return typeof survey === 'string' ? [] : survey.placementsFor(name);
}

/** Whether a group has a good extraction. No compiler is asked, and the answer is kept while the copies' files stay as they are. */
export async function isExtractable(
  workspace: Workspace,
  { copies, slip }: Pick<Group, 'copies' | 'slip'>,
): Promise<boolean> {
  if (slip || !canExtractFrom(copies[0].file.language)) return false;
  const files = copies.map(({ file }) => file);
  const known = verdicts.get(copies[0]);
  if (known?.files.length === files.length && known.files.every((file, index) => file === files[index]))
    return known.isGood;
  // A file that cannot be read or parsed is reported when an extraction is asked for.
  const surveyed = await surveyOf(workspace, { copies }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  const isGood = typeof surveyed?.survey === 'object' && surveyed.survey.isGood;
  verdicts.set(copies[0], { files, isGood });
  return isGood;
}

export async function extractableAmong(workspace: Workspace, groups: readonly Group[]): Promise<Set<Group>> {
  const found = new Set<Group>();
  for (const group of groups) if (await isExtractable(workspace, group)) found.add(group);
  return found;
}

/** With the lines that they write as the project's formatter would have them, where that is installed. */
async function formatted(edits: readonly Edit[]): Promise<Edit[]> {
  const conventions = new ProjectConventions();
  const all: Edit[] = [];
  for (const [file, own] of editsByFile(edits)) {
    const { formatter } = conventions.of(file);
    const format = formatter && formatterFor(formatter, file.path);
    all.push(...(format ? await reformatted(own, format) : own));
  }
  return all;
}

function functionOf({ start, end }: Edit, file: SourceFile | undefined): string | undefined {
  const span = file && start < end ? touchedTokens(file, start, end) : undefined;
  return span && functionNameAt(span);
}
