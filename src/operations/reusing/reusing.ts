/** The questions that reuse answers: about a file, the whole workspace, one function, and what some work wrote. */
import { groupBy } from '../../base/collections';
import type { Written } from '../../changes/introduced';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { compareSpans, type Span } from '../../code/span';
import { isInside } from '../../files/paths';
import { functionsSpelledBy, offersIn, offersOf, type Searching } from '../../reuse/finder';
import { type Sketch, sketchesOf } from '../../reuse/functions/sketches';
import { bestOffers, byFunction, type Offer, type Reused, reuseIdOf, type ReuseLevel } from '../../reuse/offer';
import { SMALLEST_WARNING } from '../../reuse/worth';
import type { Workspace } from '../../workspace/workspace';
import { WorkspaceProject } from './reuse-project';

/** How many files are judged at once, which keeps the parsers busy. */
const FILES_AT_ONCE = 4;

/** Of two functions with one body, both get an offer unless one is the better to keep. */
export async function reuseInFile(project: WorkspaceProject, file: SourceFile, least: ReuseLevel): Promise<Offer[]> {
  const offers = await offersIn(project, file, { least });
  return bestOffers(offers.filter((offer) => (offer.twin ?? 0) >= 0 && !isIgnored(project.workspace, offer)));
}

/** Of two functions with one body, only one gets an offer, so that all can be taken together. */
export async function reuseInWorkspace(project: WorkspaceProject, searching?: Searching): Promise<Reused[]> {
  const isOneWay = ({ twin, span, function: original }: Offer) => twin !== 0 || compareSpans(original.span, span) < 0;
  const pending = [...project.workspace.index.files.values()].sort(compareFiles).reverse();
  const offers: Offer[] = [];
  const work = async () => {
    for (let file; (file = pending.pop());) {
      await project.pause();
      const all = await offersIn(project, file, searching);
      offers.push(
        ...bestOffers(
          all.filter((offer) => (offer.twin ?? 0) >= 0 && isOneWay(offer) && !isIgnored(project.workspace, offer)),
        ),
      );
    }
  };
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  return byFunction(offers);
}

/** The warnings on code that is new. A function that was there is the one to keep, whichever would be the better. */
export async function reuseInWritten(workspace: Workspace, written: Written): Promise<Reused[]> {
  const files = written.filesWith(SMALLEST_WARNING);
  if (files.size === 0) return [];
  const isNew = (span: Span) => written.isNew(span);
  const project = await WorkspaceProject.of(workspace);
  const isKept = ({ twin, span, function: original }: Offer) =>
    twin === undefined || !isNew(original.span) || (twin || compareSpans(span, original.span)) > 0;
  const offers: Offer[] = [];
  for (const file of files) {
    const all = await offersIn(project, file, { least: 'warning', isWanted: ({ match }) => isNew(match.span) });
    offers.push(...bestOffers(all.filter((offer) => isKept(offer) && !isIgnored(workspace, offer))));
  }
  return byFunction(offers);
}

/** Every place that spells out one function; or, `unasked`, those that earn a warning or a hint. */
export async function reuseOfFunction(project: WorkspaceProject, sketch: Sketch, mode?: 'unasked'): Promise<Reused> {
  const { workspace } = project;
  const offers = await offersOf(
    project,
    sketch,
    [...workspace.index.files.values()].sort(compareFiles),
    mode === 'unasked',
  );
  const best = [...groupBy(offers, ({ span }) => span.file).values()].flatMap(bestOffers);
  return { span: sketch.span, name: best.at(0)?.function.name ?? sketch.name, offers: best };
}

export interface Existing {
  span: Span;
  name: string;
  /** Otherwise only its name is the draft's. */
  isSpelledOut: boolean;
}

/** The functions that a draft spells out, and then those that have the name of one of its own. */
export async function functionsBehind(workspace: Workspace, drafts: readonly SourceFile[]): Promise<Existing[]> {
  const project = await WorkspaceProject.of(workspace);
  const spelled = new Set((await Promise.all(drafts.map((draft) => functionsSpelledBy(project, draft)))).flat());
  const isTest = ({ span }: Sketch) => Number(project.purposeOf(span) === 'test');
  // A snippet is parsed inside a function or a class named `_`.
  const names = drafts.flatMap((draft) => sketchesOf(draft).filter(({ name }) => name !== '_'));
  const namesakes = names.flatMap(({ name, span }) => project.catalog.namedLike(name, span.file.language.family));
  const all = new Set([...spelled, ...namesakes.sort((a, b) => isTest(a) - isTest(b))]);
  return Array.from(all, (sketch) => ({ span: sketch.span, name: sketch.name, isSpelledOut: spelled.has(sketch) }));
}

/** The first function with a name that starts on a line, or else the innermost around it. Lines count from 0. */
export function functionOnLine(file: SourceFile, line: number): Sketch | undefined {
  const sketches = sketchesOf(file).filter(({ span: { range } }) => range.start.line <= line && line <= range.end.line);
  return sketches.find(({ span }) => span.range.start.line === line) ?? sketches.at(-1);
}

export function isIgnored({ sources }: Workspace, offer: Offer): boolean {
  const id = reuseIdOf(offer.function);
  const lists = [...sources.listing.packages].filter(([folder]) => isInside(offer.span.path, folder));
  return sources.options.ignoreGroups.includes(id) || lists.some(([, { ignoreGroups }]) => ignoreGroups?.includes(id));
}
