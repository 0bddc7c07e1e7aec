/** Extract Copies into a Function. The function never changes what the program does; a copy that it would is declined. */
import { append } from '../../base/collections';
import type { Declined, Edit, Place, Plan } from '../plan';
import type { Candidate } from '../../extract/candidates';
import { Decline } from '../../extract/decline';
import { DIFFERS } from '../../extract/drafting';
import type { Source } from '../../extract/fragment';
import type { Project } from '../../semantics/imports/module-graph';
import { type Occurrence, searchGroup, searchSelection } from '../../extract/search';
import { TypedWriter } from '../../extract/languages/javascript/types/checking';
import type { Compiler } from '../../extract/compiler';
import { editsFor } from '../../extract/writing/edits';

export interface ExtractionRequest {
  occurrences: readonly Occurrence[];
  /** The first occurrence was chosen by the user, and is extracted whole or not at all. */
  isSelection: boolean;
  name: string;
  project: Project;
  /** Checks every TypeScript extraction. */
  compiler?: Compiler;
  /** Without that, one to turn to only if declarations leave the types in doubt. */
  reserve?: Compiler;
}

export async function planExtraction(request: ExtractionRequest): Promise<Plan> {
  const { name, project } = request;
  const { occurrences, declined } = compatible(request.occurrences);
  const search = request.isSelection ? searchSelection : searchGroup;
  if (occurrences.length < 2 && declined.length > 0) return { edits: [], declined, refusal: declined[0].reason };
  const { candidates, decline } = search(occurrences, name, project);
  const isTyped = occurrences[0].source.isTyped;
  const writer = isTyped ? new TypedWriter(project, request.compiler, request.reserve) : undefined;
  let rejection: Decline | undefined;
  for (const candidate of candidates) {
    for (const extraction of candidate.extractions) {
      if (writer?.isSpent) break;
      const edits = writer ? await writer.write(extraction) : editsFor(extraction, undefined, project);
      if (edits instanceof Decline) rejection ??= edits;
      else return { edits: bundled(edits, name), declined: [...declined, ...leftBy(candidate, occurrences)] };
    }
  }
  return { edits: [], declined, refusal: (rejection ?? decline)?.message };
}

/** Those that could call one function with the first. */
function compatible(all: readonly Occurrence[]): { occurrences: Occurrence[]; declined: Declined[] } {
  const occurrences: Occurrence[] = [];
  const declined: Declined[] = [];
  const bySource = new Map<Source, Occurrence[]>();
  for (const each of all) {
    const earlier = bySource.get(each.source) ?? [];
    let reason: string | undefined;
    if (each.source.isTyped !== all[0].source.isTyped) reason = 'Only one of it and the first copy is TypeScript.';
    else if (earlier.some(({ start, end }) => start < each.end && each.start < end))
      reason = 'It overlaps another copy.';
    if (reason) declined.push({ ...placeOf(each), reason });
    else {
      append(bySource, each.source, each);
      occurrences.push(each);
    }
  }
  return { occurrences, declined };
}

function leftBy({ extractions: [{ draft }], left }: Candidate, occurrences: readonly Occurrence[]): Declined[] {
  return occurrences.flatMap((occurrence) => {
    const holds = (part: Occurrence) =>
      part.source === occurrence.source && part.start < occurrence.end && occurrence.start < part.end;
    if (draft.copies.some(({ copy }) => holds(copy))) return [];
    return { ...placeOf(occurrence), reason: [...left].find(([fragment]) => holds(fragment))?.[1] ?? DIFFERS };
  });
}

function placeOf({ source, start, end }: Occurrence): Place {
  return { file: source.file, start, end };
}

/** The calls, the function and the imports are only right together. */
function bundled(edits: readonly Edit[], name: string): Edit[] {
  return edits.map((edit) => ({ ...edit, bundle: name }));
}
