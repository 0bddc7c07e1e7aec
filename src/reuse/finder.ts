/**
 * Finds the code that spells out a function, in three steps that each cost more and see less: the catalog picks
 * functions by their words, the matcher finds their forms among a file's tokens, and the checks read both trees.
 *
 * Invariant: what is remembered depends only on versions of files, which never change. Whatever depends on a third
 * file, such as an import cycle or a type, is judged again each time.
 */
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { hasFlagAt } from '../code/structure';
import { folderOf } from '../edits/checks/origins';
import { UnitFlag } from '../syntax/unit-flags';
import { callText, changesFor } from './calls/call';
import { calleeAt } from './calls/callee';
import { twinRemovalOf, twinPreference } from './calls/twins';
import { objectionTo, worseOf } from './checks/checks';
import { objection, type Subject, Weight } from './checks/objection';
import { writesCallsIn } from './dialects';
import { type Definition, definitionOf } from './functions/definition';
import { type Form, formsOf } from './functions/forms';
import type { Reach } from './functions/head';
import type { Sketch } from './functions/sketches';
import type { Offer, ReuseLevel } from './offer';
import { type Hit, hitsIn } from './places/hits';
import { occurrenceOf } from './places/occurrence';
import { surroundingsOf } from './places/surroundings';
import type { ReuseProject } from './project';
import { levelOf, mayEarn, measureOf } from './worth';

interface Compiled {
  forms: Form[];
  reach: Reach;
  isCallable: boolean;
}

const compiledBySketch = new WeakMap<Sketch, Compiled>();
const silencing = new WeakMap<SourceFile, boolean>();
const hitsByFile = new WeakMap<SourceFile, WeakMap<Sketch, Hit[]>>();

export interface Searching {
  /** The lowest level that is wanted. Most of the work is for hints. */
  least?: ReuseLevel;
  isWanted?: (hit: Hit) => boolean;
  /** Earlier verdicts, for a caller to whom one that a third file has outdated does no harm. It is added to. */
  verdicts?: WeakMap<object, Offer[]>;
}

/** The offers for one file that have a level. They may overlap. */
export async function offersIn(
  project: ReuseProject,
  file: SourceFile,
  { least = 'hint', isWanted = () => true, verdicts }: Searching = {},
): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const sketch of project.catalog.candidatesFor(file)) {
    if (!mayEarn(least, sketch, file) || !maySee(project, file, sketch, compiledBySketch.get(sketch))) continue;
    const compiled = await compile(project, sketch);
    if (!compiled || !maySee(project, file, sketch, compiled)) continue;
    const known = ensure(hitsByFile, file, () => new WeakMap<Sketch, Hit[]>());
    const hits = ensure(known, sketch, () =>
      hitsIn(file, compiled.forms, sketch.span).filter((hit) => !isSilenced(hit.match.span)),
    );
    const judged = verdicts?.get(hits) ?? (await judge(project, sketch, hits.filter(isWanted), Weight.Unfit));
    offers.push(...judged);
    await project.pause();
    verdicts?.set(hits, judged);
  }
  return offers.filter(({ level }) => level === 'warning' || level === least);
}

/** Every place in some files that spells out one function, whatever its size and whether or not it can be called there, unless nobody asked. */
export async function offersOf(
  project: ReuseProject,
  sketch: Sketch,
  files: Iterable<SourceFile>,
  isUnasked = false,
): Promise<Offer[]> {
  const { forms = [] } = (await compile(project, sketch)) ?? {};
  const offers: Offer[] = [];
  for (const file of files) {
    const hits = hitsIn(file, forms, sketch.span).filter((hit) => !isUnasked || !isSilenced(hit.match.span));
    offers.push(...(await judge(project, sketch, hits, isUnasked ? Weight.Unfit : Weight.OtherCode)));
    await project.pause();
  }
  return offers.filter(({ level }) => !isUnasked || level);
}

/** Of a draft that is in no file, so that nothing is known of what its names mean: the functions that it spells out. */
export async function functionsSpelledBy(project: ReuseProject, draft: SourceFile): Promise<Sketch[]> {
  const found = [];
  for (const sketch of project.catalog.candidatesFor(draft)) {
    const compiled = await compile(project, sketch);
    if (compiled?.isCallable && hitsIn(draft, compiled.forms, sketch.span).length > 0) found.push(sketch);
  }
  return found.sort((a, b) => b.size - a.size);
}

export async function readDefinition(project: ReuseProject, sketch: Sketch): Promise<Definition | undefined> {
  const parsed = await project.parse(sketch.span.file);
  return parsed && definitionOf(parsed, sketch);
}

async function compile(project: ReuseProject, sketch: Sketch): Promise<Compiled | undefined> {
  const known = compiledBySketch.get(sketch);
  const parsed = known ? undefined : await project.parse(sketch.span.file);
  if (!parsed) return known;
  const definition = definitionOf(parsed, sketch);
  const compiled: Compiled = definition
    ? { forms: formsOf(definition), reach: definition.reach, isCallable: definition.obstacle === undefined }
    : { forms: [], reach: 'block', isCallable: false };
  compiledBySketch.set(sketch, compiled);
  return compiled;
}

/** A quick first test, which spares reading the files. */
function maySee(
  project: ReuseProject,
  file: SourceFile,
  { span, name }: Sketch,
  compiled: Compiled | undefined,
): boolean {
  if (compiled?.isCallable === false || isSilenced(span)) return false;
  if (span.file === file) return true;
  if (project.purposeOf(span) === 'test' && file.purpose !== 'test') return false;
  const reach = compiled?.reach ?? (file.language.id === 'go' && !/^\p{Lu}/u.test(name) ? 'folder' : 'project');
  if (reach === 'folder' && file.language.id === 'go') return folderOf(file.path) === folderOf(span.path);
  return reach !== 'block' && reach !== 'file' && (reach !== 'class' || folderOf(file.path) === folderOf(span.path));
}

function isSilenced({ file, start }: Sketch['span']): boolean {
  const hasAny = ensure(silencing, file, () => file.syntax.units.flags.some((flags) => flags & UnitFlag.silenced));
  return hasAny && hasFlagAt(file, start, UnitFlag.silenced);
}

/** A place gives no offer if an objection to it weighs `tooMuch`. */
async function judge(project: ReuseProject, sketch: Sketch, hits: readonly Hit[], tooMuch: Weight): Promise<Offer[]> {
  if (hits.length === 0) return [];
  const [definition, parsed] = await Promise.all([
    readDefinition(project, sketch),
    project.parse(hits[0].match.span.file),
  ]);
  const offers: Offer[] = [];
  for (const hit of hits) {
    const occurrence = definition && parsed && occurrenceOf(parsed, definition, hit);
    const offer = occurrence && (await offerAt({ ...occurrence, ...surroundingsOf(occurrence), project }, tooMuch));
    if (offer) offers.push(offer);
  }
  return offers;
}

async function offerAt(subject: Subject, tooMuch: Weight): Promise<Offer | undefined> {
  const { definition, parsed, span, isTwin, caller } = subject;
  const { name, owner, obstacle } = definition;
  const measure = measureOf(subject);
  if (tooMuch <= Weight.Unfit && !levelOf(subject, measure, undefined)) return undefined;
  const checked = await objectionTo(subject, tooMuch);
  if (checked && checked.weight >= tooMuch) return undefined;

  const callee = await calleeAt(subject);
  const call = await callText(subject, callee.text);
  const own = isTwin ? caller : undefined;
  const written = own?.name === name && !owner && !own.owner ? twinRemovalOf(subject, own) : changesFor(subject, call);
  const { language } = parsed.tree;
  const unwritten = writesCallsIn(language)
    ? undefined
    : objection(
        definition.parsed === parsed ? Weight.Doubtful : Weight.Unfit,
        `Calls are not written in ${language.name}`,
      );
  const blocked = obstacle === undefined ? undefined : objection(Weight.Unfit, obstacle);
  const worst = [blocked, callee.objection, unwritten, checked, written.objection].reduce(worseOf);
  const hasChanges = !blocked && !unwritten && !callee.isOutOfReach;
  return {
    function: { span: definition.span, name: owner?.name ? `${owner.name}.${name}` : name },
    span: own?.name === name ? own.span : span,
    file: parsed.file,
    call,
    level: levelOf(subject, measure, worst?.weight, callee.isNewDependency),
    size: measure.size,
    changes: hasChanges ? written.changes : [],
    imports: callee.imports,
    caution: worst?.reason,
    isTypeDoubt: worst?.weight === Weight.TypeDoubt,
    twin: own && twinPreference(subject, own),
  };
}
