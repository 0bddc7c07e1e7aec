/** From a selection or a group to what its copies can share. */
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { InputError } from '../../base/input-error';
import { cellOf } from '../../code/cells';
import type { Span } from '../../code/span';
import { type Declined, placeOf, type TextFile } from '../../edits/plan';
import { canExtractFrom } from '../../extract/languages/function-name';
import { SharedParts } from '../../extract/planner';
import { causeOf } from '../../files/file-system';
import { nameOf, parentOf } from '../../files/paths';
import { soughtPart } from '../../search/readings';
import { type Language, languageOfPath } from '../../syntax/language';
import { ParseFailure } from '../../workspace/parser-pool';
import type { Workspace } from '../../workspace/workspace';
import { readText, searchWorkspace } from '../queries';
import { ProjectFiles } from './project-files';

/** A selection is extracted as it is, with its matches. Of a group, the best part that its copies can share is. */
export type ExtractionTarget =
  { selection: Span; matches?: readonly Span[] } | { groupId: string } | { copies: readonly Span[] };

const MOST_COPIES = 1000;

/** Some of the planner's work grows with the square of a copy's size. */
const MOST_TOKENS = 10_000;

export interface Surveyed {
  copies: readonly Span[];
  declined: Declined[];
  /** Or why there is none. */
  survey: SharedParts | string;
}

/** A name is suggested, a place chosen and the edit made by separate requests, for which the copies are searched once. */
const latest = new WeakMap<Workspace, { key: string; surveyed: Promise<Surveyed> }>();

export function surveyOnce(workspace: Workspace, target: ExtractionTarget, into?: string): Promise<Surveyed> {
  const spans =
    'copies' in target ? target.copies : 'selection' in target ? [target.selection, ...(target.matches ?? [])] : [];
  const kind =
    'groupId' in target ? target.groupId : 'selection' in target && (target.matches ? 'matches' : 'selection');
  const key = JSON.stringify([workspace.revision, kind, into, spans.map(({ path, start, end }) => [path, start, end])]);
  const known = latest.get(workspace);
  if (known?.key === key) return known.surveyed;
  const surveyed = surveyOf(workspace, target, into);
  latest.set(workspace, { key, surveyed });
  return surveyed;
}

export async function surveyOf(workspace: Workspace, target: ExtractionTarget, intoPath?: string): Promise<Surveyed> {
  const copies = await copiesOf(workspace, target);
  const { language } = copies[0].file;
  if (!canExtractFrom(language))
    return {
      copies,
      declined: [],
      survey: `Extract writes JavaScript, TypeScript and Python; for ${language.name}, use Replace.`,
    };

  const texts = new Map<string, string>();
  const places = copies.map((span) =>
    placeOf({ span, text: ensure(texts, span.path, () => readText(workspace, span.path)) }),
  );
  const reasons = copies.map((span, index) => obstacleTo(workspace, span, places[index].file.text, index));
  const declined = places.flatMap((place, index): Declined[] =>
    reasons[index] ? [{ ...place, reason: reasons[index] }] : [],
  );
  const usable = places.filter((_, index) => !reasons[index]);
  if ('selection' in target ? reasons[0] : usable.length < 2) return { copies, declined, survey: declined[0].reason };

  const project = new ProjectFiles(workspace, language);
  const occurrences = await Promise.all(
    usable.map(async (place) => ({ ...place, source: await project.open(place.file).catch(refuse) })),
  );
  const into = intoPath === undefined ? undefined : await destinationOf(intoPath, language, project);
  return {
    copies,
    declined,
    survey: await SharedParts.of({ occurrences, isSelection: 'selection' in target, into, project }),
  };
}

async function destinationOf(path: string, language: Language, project: ProjectFiles): Promise<TextFile> {
  const [own, name] = [languageOfPath(path), nameOf(path)];
  const isAlike =
    own?.family === language.family && own.id.startsWith('typescript') === language.id.startsWith('typescript');
  if (!own || !isAlike) throw new InputError(`The function cannot go in ${name}, which is not ${language.name}.`);
  if (!fs.existsSync(parentOf(path))) throw new InputError(`The folder of ${name} does not exist.`);
  if (!fs.existsSync(path)) return { path, language: own, text: '', isNew: true };
  await project.load(path);
  const source = project.sourceOf(path);
  if (!source)
    throw new InputError(`The function cannot go in ${name}, which is excluded or outside the paths that are read.`);
  return source.file;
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

function refuse(error: unknown): never {
  throw error instanceof ParseFailure ? new InputError(`The code cannot be extracted: ${causeOf(error)}.`) : error;
}
