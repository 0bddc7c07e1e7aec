/**
 * Checks edits by making them. A file is parsed with all its edits applied, and compared with how it was. An edit that
 * does not fit is written another way, one that fails a check gets a caution, and the rest are tried again without it.
 */
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { ensure, groupBy } from '../../base/collections';
import { Scopes } from '../../semantics/scopes/scopes';
import { applyEdits, comparePlaces, type Edit, type TextFile, withCautions } from '../plan';
import { guardSyntax, UNCHECKED } from '../syntax-guard';
import { Bindings } from './bindings';
import { controlFault } from './control';
import { typeFault } from './declared-types';
import { unassignedName } from './definite-assignment';
import { otherFunction } from './enclosing-function';
import { Example } from './example';
import { forbiddenExpression } from './expression-errors';
import { fits, otherSyntax } from './fit';
import { unlikeness } from './likeness';
import { objectFault } from './objects';
import { Origins } from './origins';
import { sharedWithOtherCells } from './other-cells';
import type { Library, Model, Proposal } from './proposal';
import { reachabilityFault } from './reachability';
import { recursion } from './recursion';
import { changedResult } from './results';
import { otherRole } from './roles';
import { changedInterface } from './signatures';
import { Site } from './site';
import { namesOf, type Trial } from './trial';
import { invisibleName } from './visibility';
import { withSemicolon, type Variant, variantsOf } from './wrapping';

const MOST_ROUNDS = 8;
/** While one file is checked, the parsers work on the next. */
const FILES_AT_ONCE = 4;
const NEEDS_NO_SEMICOLON = /^$|;(?:\s*\/\/.*)?$|^(?:if|for|while|try|switch|\{)[^]*\}$/;
const MISFIT = 'The new code would not fit the code around it';
const UNSETTLED = 'It depends on other edits of its file that were held back';

interface Candidate {
  proposal: Proposal;
  example: Example;
  site: Site;
  variants: Variant[];
  /** The index of the variant that is being tried. */
  attempt: number;
  /** What was wrong with the first variant. */
  firstFault?: string;
  caution?: string;
}

/** One edit for each proposal, in their order. */
export async function checkProposals(model: Model, proposals: readonly Proposal[], library: Library): Promise<Edit[]> {
  const [examples, origins] = [new Map<Model, Promise<Example | undefined>>(), new Origins(library)];
  const exampleOf = (proposal: Proposal) => ensure(examples, proposal.model ?? model, (it) => Example.of(it, library));
  const outcomes = new Map<Proposal, Pick<Edit, 'start' | 'end' | 'text' | 'caution'>>();
  const files = groupBy(proposals.toSorted(comparePlaces), ({ file }) => file.path).values();

  async function checkFiles(): Promise<void> {
    for (const own of files) {
      const { file } = own[0];
      const tree = await library.treeOf(file);
      const scopes = tree && new Scopes(tree);
      const candidates: Candidate[] = [];
      for (const proposal of own) {
        await library.pause();
        const example = await exampleOf(proposal);
        if (scopes && example) candidates.push(candidateOf(proposal, example, scopes));
        else outcomes.set(proposal, { ...proposal, caution: proposal.caution ?? UNCHECKED });
      }
      if (tree) await settle(file, tree, candidates, library, origins);
      for (const { proposal, variants, attempt, caution } of candidates)
        outcomes.set(proposal, { ...variants[attempt], caution });
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, checkFiles));
  const edits = proposals.map((proposal): Edit => {
    const { start, end, text, caution } = outcomes.get(proposal) ?? proposal;
    return { file: proposal.file, start, end, text, caution, within: proposal.within, bundle: proposal.bundle };
  });
  return withCautions(edits, (edit) => library.cautionOf(edit));
}

function candidateOf(proposal: Proposal, example: Example, scopes: Scopes): Candidate {
  const { file, start } = proposal;
  const site = new Site(file.path, scopes, start, withSemicolon(new Site(file.path, scopes, start, proposal.end)));
  const text = site.end > proposal.end && !NEEDS_NO_SEMICOLON.test(proposal.text) ? `${proposal.text};` : proposal.text;
  const caution = otherSyntax(site, example.before) ?? unlikeness(proposal, site, example) ?? otherRole(site, example);
  return {
    proposal,
    example,
    site,
    variants: variantsOf(site, text),
    attempt: 0,
    caution: caution ?? proposal.caution,
  };
}

async function settle(file: TextFile, tree: SyntaxTree, all: Candidate[], library: Library, origins: Origins) {
  let latest: SyntaxTree | undefined;
  const treeOf = async (text: string) =>
    text === file.text ? tree : text === latest?.text ? latest : (latest = await library.treeOf({ ...file, text }));
  for (let round = 0; ; round++) {
    const live = all.filter(({ caution }) => caution === undefined);

    if (round === MOST_ROUNDS) for (const candidate of live) candidate.caution = UNSETTLED;
    if (round === MOST_ROUNDS || live.length === 0) return;
    const edits = live.map(({ variants, attempt, proposal }) => ({
      ...variants[attempt],
      file,
      bundle: proposal.bundle,
    }));
    const guarded = await guardSyntax(
      { edits, declined: [] },
      async ({ text }) => (await treeOf(text))?.errorCost ?? Infinity,
    );
    guarded.edits.forEach(({ caution }, index) => caution && tryNextVariant(live[index], caution));
    const edited = guarded.edits.every(({ caution }) => !caution)
      ? await treeOf(applyEdits(file.text, edits))
      : undefined;
    if (!edited) continue;

    const trials = trialsOf(live, new Scopes(edited));
    const misfits = live.filter(
      ({ example, variants, attempt }, index) => !fits(trials[index], example.after, variants[attempt].isWrapped),
    );
    for (const candidate of misfits) tryNextVariant(candidate, MISFIT);
    if (misfits.length > 0) continue;

    const bindings = new Bindings(trials);
    for (const [index, trial] of trials.entries()) {
      await library.pause();
      live[index].caution =
        recursion(trial) ??
        forbiddenExpression(trial) ??
        controlFault(trial) ??
        reachabilityFault(trial) ??
        otherFunction(trial) ??
        (await invisibleName(trial, origins)) ??
        bindings.faultOf(index) ??
        sharedWithOtherCells(trial, library) ??
        (await changedInterface(trial, origins)) ??
        changedResult(trial) ??
        objectFault(trial) ??
        typeFault(trial) ??
        unassignedName(trial) ??
        doubt(trial);
    }
    if (live.every(({ caution }) => caution === undefined)) return;
  }
}

function tryNextVariant(candidate: Candidate, fault: string): void {
  candidate.firstFault ??= fault;
  candidate.attempt = (candidate.attempt + 1) % candidate.variants.length;
  if (candidate.attempt === 0) candidate.caution = candidate.firstFault;
}

function trialsOf(candidates: Candidate[], scopes: Scopes): Trial[] {
  let shift = 0;
  return candidates.map(({ proposal, example, site, variants, attempt }) => {
    const { start, end, text } = variants[attempt];
    const before = start === site.start && end === site.end ? site : new Site(site.path, site.scopes, start, end);
    const after = new Site(site.path, scopes, start + shift, start + shift + text.length);
    shift += text.length - (end - start);
    return { before, after, example, names: namesOf(proposal) };
  });
}

/** Where the scopes are unsure, only an edit that has the same names as before, and does the same to them, is safe. */
function doubt({ before, after, example, names }: Trial): string | undefined {
  const summaryOf = ({ names }: Site) =>
    names
      .map(({ name, declared, isWritten }) => `${name} ${declared} ${isWritten}`)
      .sort()
      .join();
  const bringsNames = example.added.length > 0 || summaryOf(before) !== summaryOf(after);
  // A new `locals()` or `compact('sum')` means the model's variables, which may have other names here.
  const isRenamed = [...names].some(([name, here]) => name !== here);
  const byName = () => (isRenamed ? after.scopes.doubtAbout(after) : undefined);
  const reason = bringsNames ? (before.scopes.doubtAbout(before) ?? byName()) : undefined;
  return reason && `Its names cannot be checked: ${reason.replaceAll('`', '')}`;
}
