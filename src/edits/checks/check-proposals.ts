/**
 * Checks edits by making them. A file is parsed with all its edits applied, and compared with how it was. An edit that
 * does not fit is written another way, one that fails a check gets a caution, and the rest are tried again without it.
 */
import { ensure, groupBy } from '../../base/collections';
import { Scopes } from '../../semantics/scopes/scopes';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { withCautions } from '../bundles';
import { applyEdits, comparePlaces, type Edit, type TextFile } from '../plan';
import { followersOf } from '../supplies/followers';
import { Supplier } from '../supplies/needs';
import type { Supply } from '../supplies/supply';
import { guardSyntax, UNCHECKED } from '../syntax-guard';
import { Bindings } from './bindings';
import { Example } from './example';
import { fits } from './fit';
import { Origins } from './origins';
import type { CheckHost, Model, Proposal } from './proposal';
import { withOwnSemicolons } from './semicolons';
import { EditSite } from './site';
import { type Objection, objectionToMatch, objectionToTrial } from './table';
import { type MatchedTokens, type NameMapping, renamingOf, type Trial } from './trial';
import { costOfErrors } from './unsure';
import { type Variant, variantsOf, withSemicolon } from './wrapping';

const MOST_ROUNDS = 8;
/** While one file is checked, the parsers work on the next. */
const FILES_AT_ONCE = 4;
const NEEDS_NO_SEMICOLON = /^$|;(?:\s*\/\/.*)?$|^(?:if|for|while|try|switch|\{)[^]*\}$/;
const MISFIT = 'The new code would not fit the code around it';
const UNSETTLED = 'It depends on other edits of its file that were held back';

interface Candidate extends MatchedTokens {
  renaming: NameMapping;
  supply: Supply;
  variants: Variant[];
  /** The index of the variant that is being tried. */
  attempt: number;
  /** What was wrong with the first variant. */
  firstFault?: string;
  objection?: Partial<Objection>;
}

/** One edit for each proposal, in their order, and then the imports and constants that follow them. */
export async function checkProposals(model: Model, proposals: readonly Proposal[], host: CheckHost): Promise<Edit[]> {
  const origins = new Origins(host);
  const examples = new Map<Model, Promise<{ example: Example; supplier: Supplier } | undefined>>();
  const read = async (each: Model) => {
    const example = await Example.of(each, host);
    return example && { example, supplier: new Supplier(example, origins, host) };
  };
  const outcomes = new Map<Proposal, Edit>();
  const followers = new Map<string, Edit[]>();
  const byFile = groupBy(proposals.toSorted(comparePlaces), ({ file }) => file.path);
  const files = byFile.values();

  async function checkFiles(): Promise<void> {
    for (const own of files) {
      const { file } = own[0];
      const tree = await host.treeOf(file);
      const scopes = tree && new Scopes(tree);
      const candidates: Candidate[] = [];
      for (const proposal of own) {
        await host.pause();
        const known = await ensure(examples, proposal.model ?? model, read);
        if (scopes && known) candidates.push(await candidateOf(proposal, known.example, known.supplier, scopes));
      }
      if (tree) await settle(file, tree, candidates, host, origins);
      const supplied = candidates.map(({ proposal, variants, attempt, objection, supply }) => {
        const edit = { ...editOf(proposal, variants[attempt]), ...objection };
        outcomes.set(proposal, edit);
        return { ...supply, edit };
      });
      followers.set(file.path, followersOf(file, supplied, host.modulesOf(file.language)));
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, checkFiles));
  const edits = proposals.map(
    (each) => outcomes.get(each) ?? { ...editOf(each, each), caution: each.caution ?? UNCHECKED },
  );
  const following = [...byFile.keys()].flatMap((path) => followers.get(path) ?? []);
  return withCautions([...edits, ...following], (edit) => host.cautionOf(edit));
}

function editOf({ file, within, bundle }: Proposal, { start, end, text }: Pick<Edit, 'start' | 'end' | 'text'>): Edit {
  return { file, start, end, text, within, bundle };
}

async function candidateOf(
  proposal: Proposal,
  example: Example,
  supplier: Supplier,
  scopes: Scopes,
): Promise<Candidate> {
  const { file, start, end, caution } = proposal;
  const site = new EditSite(file.path, scopes, start, withSemicolon(new EditSite(file.path, scopes, start, end)));
  const text = site.end > end && !NEEDS_NO_SEMICOLON.test(proposal.text) ? `${proposal.text};` : proposal.text;
  const [match, renaming] = [{ proposal, site, example }, renamingOf(proposal)];
  const [objection, given] = [objectionToMatch(match), caution === undefined ? undefined : { caution }];
  return {
    ...match,
    renaming,
    supply: await supplier.supplyFor(site, renaming.names),
    variants: variantsOf(site, text),
    attempt: 0,
    objection: objection?.isTypeDoubt ? (given ?? objection) : (objection ?? given),
  };
}

async function settle(file: TextFile, tree: SyntaxTree, all: Candidate[], host: CheckHost, origins: Origins) {
  let latest: SyntaxTree | undefined;
  const treeOf = async (text: string) =>
    text === file.text ? tree : text === latest?.text ? latest : (latest = await host.treeOf({ ...file, text }));
  const examples = [...new Set(all.map(({ example }) => example))];
  const errorCost = async ({ text }: TextFile) => costOfErrors(await treeOf(text), tree, examples);
  for (let round = 0; ; round++) {
    const live = all.filter(({ objection }) => !objection);
    if (round === MOST_ROUNDS) for (const candidate of live) candidate.objection = { caution: UNSETTLED };
    if (round === MOST_ROUNDS || live.length === 0) return;
    const edits = live.map(({ variants, attempt, proposal }) => editOf(proposal, variants[attempt]));
    const guarded = await guardSyntax({ edits, declined: [] }, errorCost);
    guarded.edits.forEach(({ caution }, index) => caution && tryNextVariant(live[index], caution));
    const edited = guarded.edits.every(({ caution }) => !caution)
      ? await treeOf(applyEdits(file.text, edits))
      : undefined;
    if (!edited) continue;

    const trials = trialsOf(live, new Scopes(edited));
    const restyled = live.filter(({ variants, attempt }, index) => {
      const text = withOwnSemicolons(trials[index]);
      if (text !== undefined) variants[attempt] = { ...variants[attempt], text };
      return text !== undefined;
    });
    if (restyled.length > 0) continue;
    const misfits = live.filter(({ variants, attempt }, index) => !fits(trials[index], variants[attempt].isWrapped));
    for (const candidate of misfits) tryNextVariant(candidate, MISFIT);
    if (misfits.length > 0) continue;

    const context = { host, origins, bindings: new Bindings(trials) };
    for (const [index, trial] of trials.entries()) {
      await host.pause();
      live[index].objection = await objectionToTrial(trial, context);
    }
    if (live.every(({ objection }) => !objection)) return;
  }
}

function tryNextVariant(candidate: Candidate, fault: string): void {
  candidate.firstFault ??= fault;
  candidate.attempt = (candidate.attempt + 1) % candidate.variants.length;
  if (candidate.attempt === 0) candidate.objection = { check: 'fit', caution: candidate.firstFault };
}

function trialsOf(candidates: Candidate[], scopes: Scopes): Trial[] {
  let shift = 0;
  return candidates.map(({ example, site, renaming, supply, variants, attempt }) => {
    const { start, end, text } = variants[attempt];
    const before = start === site.start && end === site.end ? site : new EditSite(site.path, site.scopes, start, end);
    const after = new EditSite(site.path, scopes, start + shift, start + shift + text.length);
    shift += text.length - (end - start);
    return { before, after, example, supply, ...renaming };
  });
}
