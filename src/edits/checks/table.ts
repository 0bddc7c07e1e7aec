/** Every check of an edit, by name. docs/editing.md has a row for each, and test/edits/checks.test.ts an example. */
import type { EditVerdict } from '../bundles';
import { otherDestination, otherValue } from '../witness/destinations';
import { otherHandlers } from '../witness/handlers';
import { otherInput } from '../witness/inputs';
import { otherPrelude } from '../witness/prelude';
import { otherResult } from '../witness/results';
import { otherSequel } from '../witness/sequel';
import { skippedDeed } from '../witness/skipping';
import { Testimony } from '../witness/testimony';
import type { Bindings } from './bindings';
import { controlFault } from './control';
import { unassignedName } from './definite-assignment';
import { otherFunction } from './enclosing-function';
import { forbiddenExpression } from './expression-errors';
import { otherSyntax } from './fit';
import { unlikeness } from './likeness';
import { objectFault } from './objects';
import type { Origins } from './origins';
import { sharedWithOtherCells } from './other-cells';
import type { CheckHost } from './proposal';
import { reachabilityFault } from './reachability';
import { recursion } from './recursion';
import { changedResult } from './results';
import { otherRole } from './roles';
import { changedInterface } from './signatures';
import type { MatchedTokens, Trial } from './trial';
import { uncheckedMarkup, unparsedChange, unsureScopes } from './unsure';
import { invisibleName } from './visibility';

/** What is shared by the checks of one file's edits. */
export interface CheckContext {
  host: CheckHost;
  origins: Origins;
  bindings: Bindings;
}

type Finding = string | EditVerdict | undefined;

/** Of the place as it is. They need no parse. */
const MATCH_CHECKS = {
  'same-syntax': ({ site, example }) => (example.model.isPattern ? undefined : otherSyntax(site, example.before)),
  'same-work': ({ proposal, site, example }) => unlikeness(proposal, site, example),
  'same-role': ({ site, example }) => otherRole(site, example),
  template: (match) => typeDoubt(uncheckedMarkup(match)),
} satisfies Record<string, (match: MatchedTokens) => Finding>;

/** Of the file with its edits in place: what the language and the code around demand. */
const LANGUAGE_CHECKS = {
  recursion,
  grammar: forbiddenExpression,
  control: (trial) => controlFault(trial) ?? otherFunction(trial),
  reachability: reachabilityFault,
  names: async (trial, { origins }) => (await invisibleName(trial, origins)) ?? objectFault(trial) ?? trial.supply,
  bindings: (trial, { bindings, host }) => bindings.faultOf(trial) ?? sharedWithOtherCells(trial, host),
  callers: async (trial, { origins }) => (await changedInterface(trial, origins)) ?? changedResult(trial),
  assigned: unassignedName,
  scopes: (trial) => unsureScopes(trial) ?? unparsedChange(trial),
} satisfies Record<string, (trial: Trial, context: CheckContext) => Finding | Promise<Finding>>;

/** Whether the user's own edit is a witness for this one. */
const WITNESS_CHECKS = {
  'types-in': (testimony) => typeDoubt(otherInput(testimony)),
  'types-out': (testimony) => typeDoubt(otherResult(testimony) ?? otherValue(testimony) ?? otherDestination(testimony)),
  exceptions: otherHandlers,
  skipped: skippedDeed,
  later: otherSequel,
  earlier: otherPrelude,
} satisfies Record<string, (testimony: Testimony) => Finding>;

/** `fit` is the search for a way to write the edit that parses as it should, in `check-proposals.ts`. */
export const CHECK_NAMES = [MATCH_CHECKS, { fit: undefined }, LANGUAGE_CHECKS, WITNESS_CHECKS].flatMap(Object.keys);

export interface Objection extends EditVerdict {
  check: string;
}

export function objectionToMatch(match: MatchedTokens): Objection | undefined {
  for (const [check, run] of Object.entries(MATCH_CHECKS)) {
    const verdict = verdictOf(run(match));
    if (verdict.caution) return { ...verdict, check };
  }
  return undefined;
}

/** The first that is more than a doubt about types, or else the first such doubt. */
export async function objectionToTrial(trial: Trial, context: CheckContext): Promise<Objection | undefined> {
  let doubt: Objection | undefined;
  const weigh = (check: string, finding: Finding) => {
    const { caution, isTypeDoubt } = verdictOf(finding);
    if (caution && isTypeDoubt) doubt ??= { check, caution, isTypeDoubt };
    return caution && !isTypeDoubt ? { check, caution } : undefined;
  };
  for (const [check, run] of Object.entries(LANGUAGE_CHECKS)) {
    const objection = weigh(check, await run(trial, context));
    if (objection) return objection;
  }
  if (trial.example.isAt(trial.before)) return doubt;
  const testimony = new Testimony(trial);
  for (const [check, run] of Object.entries(WITNESS_CHECKS)) {
    const objection = weigh(check, run(testimony));
    if (objection) return objection;
  }
  return doubt;
}

function typeDoubt(caution: string | undefined): EditVerdict {
  return { caution, isTypeDoubt: true };
}

function verdictOf(finding: Finding): EditVerdict {
  return typeof finding === 'string' ? { caution: finding } : (finding ?? {});
}
