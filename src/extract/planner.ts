/** Extract Copies into a Function. The function never changes what the program does; a copy that it would is declined. */
import { append } from '../base/collections';
import type { Declined, Edit, Place, Plan, TextFile } from '../edits/plan';
import { type Attempt, candidateFor, NAMELESS } from './candidates';
import type { Checkers } from './compiler';
import { Decline } from './decline';
import { type Draft, type Extraction, homeOf, type Host } from './draft';
import { DIFFERS } from './drafting';
import { flawsOf } from './flaws';
import type { Fragment, Source } from './fragment';
import { languageOf } from './language';
import { namesFor } from './names/suggestion';
import type { ExtractionProject } from './project';
import { type RankedDraft, type Findings, type FoundFragment, searchGroup, searchSelection } from './search';
import { loadHosts } from './surroundings';
import { editsFor } from './writing/edits';

export interface ExtractionRequest {
  occurrences: readonly FoundFragment[];
  /** The first occurrence was chosen by the user, and is extracted whole or not at all. */
  isSelection: boolean;
  /** The file that the function must go in. */
  into?: TextFile;
  project: ExtractionProject;
}

/** Where the function can go, for a user to choose. */
export interface Placement {
  id: string;
  kind: Host['kind'];
  path: string;
  /** The class of a method, or the function that is called in place of a new one. */
  owner?: string;
  reused?: string;
}

/** What the copies can share. The search is the costly part of a plan and needs no name, so it is done once. */
export class SharedParts {
  private constructor(
    private readonly request: ExtractionRequest,
    private readonly occurrences: readonly FoundFragment[],
    private readonly declined: Declined[],
    private readonly findings: Findings,
  ) {}

  static async of(request: ExtractionRequest): Promise<SharedParts> {
    const { into, project } = request;
    const { occurrences, declined } = compatible(request.occurrences);
    if (occurrences.length < 2 && declined.length > 0)
      return new SharedParts(request, occurrences, declined, {
        candidates: [],
        decline: new Decline(declined[0].reason),
      });
    await loadHosts(occurrences, project);
    const search = request.isSelection ? searchSelection : searchGroup;
    return new SharedParts(request, occurrences, declined, search(occurrences, { name: NAMELESS, into }, project));
  }

  /** Whether a reviewer would take the result as it is, so that it is worth offering unasked. */
  get isGood(): boolean {
    return this.findings.candidates.at(0)?.isGood === true;
  }

  /** The first that leaves the function where it would best go. */
  get suggestedName(): string | undefined {
    const best = this.findings.candidates.at(0);
    if (!best) return undefined;
    const [first] = best.extractions;
    const { dialect } = first.draft.host.model.source;
    const fits = (name: string) => {
      const attempt = this.named(best, name);
      const [extraction] = attempt instanceof Decline ? [] : attempt.extractions;
      return (
        !(attempt instanceof Decline) &&
        (extraction.reuse ?? extraction.draft.host.kind === first.draft.host.kind) &&
        extraction.draft.copies.length === first.draft.copies.length
      );
    };
    return namesFor(first).find((name) => dialect.functionName.test(name) && !dialect.reserved.has(name) && fits(name));
  }

  /** The good ones, best first. */
  placementsFor(name: string): Placement[] {
    const best = this.findings.candidates.at(0);
    const attempt = best && this.named(best, name);
    const all = !attempt || attempt instanceof Decline ? [] : attempt.extractions;
    const good = all.filter((extraction) => flawsOf(extraction).length === 0);
    // A function inside another is no choice worth a question, unless it is the best.
    return good.filter(({ draft }, index) => index === 0 || draft.host.kind !== 'nested').map(placementOf);
  }

  /** `placement` is the id of one from `placementsFor`. */
  async plan(name: string, checkers: Checkers, placement?: string): Promise<Plan> {
    const {
      occurrences,
      declined,
      findings,
      request: { project },
    } = this;
    const [{ source }] = occurrences;
    const writer = languageOf({ source }).writer(source, project, checkers);
    let rejection: Decline | undefined;
    for (const candidate of findings.candidates) {
      const attempt = this.named(candidate, name);
      if (attempt instanceof Decline) rejection ??= attempt;
      for (const extraction of attempt instanceof Decline ? [] : attempt.extractions) {
        if (writer?.isSpent || (placement !== undefined && placementOf(extraction).id !== placement)) continue;
        const edits = writer ? await writer.write(extraction) : editsFor(extraction, project);
        if (edits instanceof Decline) rejection ??= edits;
        else {
          const left = new Map([...candidate.left, ...(attempt instanceof Decline ? [] : attempt.left)]);
          const remark = remarkOn(extraction, candidate.isScrap);
          return {
            edits: bundled(edits, name),
            declined: [...declined, ...leftBy(extraction.draft, left, occurrences)],
            remark,
          };
        }
      }
    }
    return { edits: [], declined, refusal: (rejection ?? findings.decline)?.message };
  }

  /** The name decides which places are free, and what the parameters may be called. */
  private named({ extractions: [{ draft }] }: RankedDraft, name: string): Attempt | Decline {
    const { into, project } = this.request;
    const rankOf = (copy: Fragment) => this.occurrences.findIndex((occurrence) => overlaps(copy, occurrence));
    const fragments = draft.copies.map(({ copy }) => copy).sort((a, b) => rankOf(a) - rankOf(b));
    return candidateFor(fragments, { name, into }, project);
  }
}

function placementOf({ draft: { host }, reuse }: Extraction): Placement {
  const { kind, file } = host;
  const { tree, scopes } = homeOf(host);
  const owner =
    kind === 'method' ? tree.textOf(tree.child(scopes.scopeOf(tree.parents[host.anchor]).node, 'name')) : undefined;
  return { id: [kind, file.path, reuse?.name].join('\n'), kind, path: file.path, owner, reused: reuse?.name };
}

function remarkOn(extraction: Extraction, isScrap: boolean): string | undefined {
  const flaws = [...flawsOf(extraction), ...(isScrap ? ['leaves most of the duplicate in place'] : [])];
  return flaws.length > 0
    ? `The result is awkward: the function ${new Intl.ListFormat('en').format(flaws)}.`
    : undefined;
}

function overlaps(a: FoundFragment, b: FoundFragment): boolean {
  return a.source === b.source && a.start < b.end && b.start < a.end;
}

/** Those that could call one function with the first. */
function compatible(all: readonly FoundFragment[]): { occurrences: FoundFragment[]; declined: Declined[] } {
  const occurrences: FoundFragment[] = [];
  const declined: Declined[] = [];
  const bySource = new Map<Source, FoundFragment[]>();
  for (const each of all) {
    const earlier = bySource.get(each.source) ?? [];
    let reason: string | undefined;
    if (languageOf(each) !== languageOf(all[0])) reason = 'Only one of it and the first copy is TypeScript.';
    else if (earlier.some((other) => overlaps(other, each))) reason = 'It overlaps another copy.';
    if (reason) declined.push({ ...placeOf(each), reason });
    else {
      append(bySource, each.source, each);
      occurrences.push(each);
    }
  }
  return { occurrences, declined };
}

function leftBy(draft: Draft, left: Attempt['left'], occurrences: readonly FoundFragment[]): Declined[] {
  return occurrences.flatMap((occurrence) => {
    const holds = (part: FoundFragment) => overlaps(part, occurrence);
    if (draft.copies.some(({ copy }) => holds(copy))) return [];
    return { ...placeOf(occurrence), reason: [...left].find(([fragment]) => holds(fragment))?.[1] ?? DIFFERS };
  });
}

function placeOf({ source, start, end }: FoundFragment): Place {
  return { file: source.file, start, end };
}

/** The calls, the function and the imports are only right together. */
function bundled(edits: readonly Edit[], name: string): Edit[] {
  return edits.map((edit) => ({ ...edit, bundle: name }));
}
