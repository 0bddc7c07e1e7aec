/** The variables that the copies declare or assign: they must pair up one to one, and their values must get in and out. */
import type { Use, Variable } from '../semantics/scopes/variables';
import { flowOf } from './analysis/data-flow';
import { changes, isLexical } from './analysis/lifetimes';
import { isReachedAtOnce } from './analysis/paths';
import { Decline } from './decline';
import { type CallSite, type Host, isVisibleFrom, partnerOf } from './draft';
import { languageOf } from './language';
import type { ExtractionProject } from './project';
import type { Unifier } from './unifier';

export interface Owned {
  copies: CallSite[];
  shared: Variable[];
  inputs: Variable[];
  outputs: Variable[];
}

/** `uses` are the model's, outside holes and types. */
export function pairVariables(
  host: Host,
  matches: readonly Unifier[],
  uses: readonly Use[],
  project: ExtractionProject,
): Owned {
  const changing = uses.filter(changes);
  const twinUse = ({ copy, twins }: Unifier, use: Use) => copy.scopes.useAt(twins.get(use.node) ?? -1);
  const isShared = (use: Use) =>
    (!use.variable || canAssignInPlace(host, use.variable)) &&
    matches.every((match) => twinUse(match, use)?.variable === use.variable && twinUse(match, use)?.name === use.name);
  const shared = new Set(changing.filter(isShared).map((use) => use.variable));

  const copies = matches.map((match): CallSite => {
    const { copy } = match;
    const partners: CallSite['partners'] = new Map();
    const taken = new Set<Variable>();
    for (const use of changing) {
      if (shared.has(use.variable) && isShared(use)) continue;
      const [ours, theirs] = [use.variable, twinUse(match, use)?.variable];
      const known = ours && partners.get(ours)?.variable;
      if (!ours || !theirs || shared.has(ours) || (known ? known !== theirs : taken.has(theirs)))
        throw new Decline(`It assigns other variables than the first copy does, where that has \`${use.name}\`.`, copy);
      if (!known) partners.set(ours, { variable: theirs, flow: flowOf(copy, theirs, project) });
      taken.add(theirs);
    }
    return { ...match, partners };
  });

  const variables = [...copies[0].partners.keys()];
  const outputs = variables.filter((variable) => copies.some((copy) => partnerOf(copy, variable).flow.isOutput));
  const inputs = variables.filter((variable) => copies.some((copy) => needsOldValue(copy, variable)));
  for (const copy of copies) {
    for (const variable of inputs) checkInput(copy, variable);
    for (const variable of outputs) checkOutput(copy, variable, inputs.includes(variable));
  }
  return { copies, shared: [...shared].filter((variable) => variable !== undefined), inputs, outputs };
}

function canAssignInPlace(host: Host, variable: Variable): boolean {
  return isVisibleFrom(host, variable) && languageOf(host.model).variables.canAssignInPlace(host.model, variable);
}

function needsOldValue(copy: CallSite, ours: Variable): boolean {
  const { variable, flow } = partnerOf(copy, ours);
  const mayKeepIt = flow.isOutput && !flow.isAlwaysAssigned && !isLexical(copy.copy, variable);
  return flow.isInput || (mayKeepIt && variable.uses.some((use) => changes(use) && !copy.copy.has(use.node)));
}

function checkInput(match: CallSite, ours: Variable): void {
  const { copy } = match;
  const { variable, flow } = partnerOf(match, ours);
  const first = variable.uses.find((use) => copy.has(use.node));
  const { declaresByAssigning } = copy.source.dialect;
  const isReadAtOnce =
    flow.isInput && declaresByAssigning && first?.reads === true && isReachedAtOnce(copy, first.node);
  const isOwnVar = !declaresByAssigning && copy.has(variable.declaration) && flow.isOutput;
  if (!languageOf(copy).variables.isBound(copy, variable) && !isReadAtOnce && !isOwnVar)
    throw new Decline(`\`${variable.name}\` would have to be passed, and may have no value yet.`, copy);
}

function checkOutput(match: CallSite, ours: Variable, isInput: boolean): void {
  const { copy } = match;
  const { variable, flow } = partnerOf(match, ours);
  const name = `\`${variable.name}\``;
  if (copy.isExpression) throw new Decline(`It is an expression that assigns ${name}.`, copy);
  if (copy.has(variable.scope.node))
    throw new Decline(`Its ${name} is local to a block, and another copy's is not.`, copy);
  if (copy.source.dialect.declaresByAssigning && !isInput && !flow.isAlwaysAssigned)
    throw new Decline(`${name} would have to be returned, and is not assigned on every path.`, copy);
  if (languageOf(copy).variables.isDefinedIn(copy, variable))
    throw new Decline(`It defines ${name}, which is used outside it.`, copy);
}
