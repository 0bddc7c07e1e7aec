/** Whether each name that an edit brings to a place means there what it means in the model. */
import { NONE } from '../../base/none';
import type { NameFacts } from '../../semantics/scopes/scopes';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import { TokenKind } from '../../syntax/token-kind';
import { isLocal, isSameThing, modifiersOf } from './declarations';
import { isBuiltin, type Origins } from './origins';
import type { EditSite } from './site';
import type { Trial } from './trial';

export const collides = (name: string) => `The new name ${name} would collide with one of its own`;

export async function invisibleName(trial: Trial, origins: Origins): Promise<string | undefined> {
  const { before, after, example, names } = trial;
  const own = new Set(before.names.map(({ name }) => name));
  const taken = example.added.find(({ kind, text }) => kind === TokenKind.Name && !names.has(text) && own.has(text));
  if (taken) return collides(taken.text);
  // The model calls `max`, and `max` is this place's name for the model's `limit`.
  const counterparts = new Set(names.values());
  const captured = example.after.names.find(
    ({ name, declared }) => declared !== 'fragment' && !names.has(name) && counterparts.has(name),
  );
  if (captured) return collides(captured.name);

  for (const facts of after.names) {
    const { name, variable, declared } = facts;
    if (declared === 'fragment' || own.has(name)) continue;
    const modelName = [...names].find(([, here]) => here === name)?.[0] ?? name;
    const meant = example.after.names.find((each) => each.name === modelName);
    const fault = variable
      ? ((modelName === name ? await otherMeaning(variable, meant, trial, origins) : undefined) ??
        notYetThere(facts, trial))
      : outOfSight(name, meant?.variable, after);
    if (fault) return fault;
  }
  return undefined;
}

/** No import brings a local variable of the user's. What else a place lacks is for its `Supply` to say. */
function outOfSight(name: string, meant: Variable | undefined, site: EditSite): string | undefined {
  const isUnseen = meant
    ? isLocal(meant)
    : name === 'arguments' && site.tree.language.family === 'javascript' && !hasArguments(site);
  return isUnseen ? `It cannot see ${name}` : undefined;
}

/** An arrow has none of its own. */
function hasArguments(site: EditSite): boolean {
  const { tree, scopes } = site;
  const isPlain = (node: number) => scopes.has(node, 'functions') && tree.label(node) !== 'arrow_function';
  return scopes.usesIn(site).every(({ name, node }) => name !== 'arguments' || tree.closest(node, isPlain) !== NONE);
}

async function otherMeaning(
  own: Variable,
  facts: NameFacts | undefined,
  { before, after, example }: Trial,
  origins: Origins,
) {
  const { name } = own;
  const meant = facts?.variable;
  // Each of two edits of one function may assign a temporary variable that neither found there.
  if (facts?.declared === 'fragment') return before.scopes.lookup(name, before) ? collides(name) : undefined;
  if (!meant) {
    if (isLocal(own)) return example.model.isSnippet && !callsBuiltin(after, name) ? undefined : collides(name);
    const hidesGlobal =
      isBuiltin(after, name) || (after.rules.closed && (await origins.survey(name, after, 'program')).isFree);
    return hidesGlobal ? collides(name) : undefined;
  }

  return isSameThing(after, own, example.after, meant) ? undefined : `Its ${name} is not the same ${name}`;
}

function callsBuiltin(site: EditSite, name: string): boolean {
  const { tree, scopes } = site;
  const isCalled = (use: Use) => use.name === name && tree.text[tree.ends[use.node]] === '(';
  return isBuiltin(site, name) && scopes.usesIn(site).some(isCalled);
}

/** A variable can be visible and have no value yet, or belong to an instance where there is none. */
function notYetThere({ name, variable }: NameFacts, { after, example }: Trial): string | undefined {
  if (!variable) return undefined;
  const { tree, rules, owner } = after;
  const holder = tree.parents[variable.declaration];
  const isHoisted =
    rules.hoisted?.includes(tree.label(holder)) === true || (variable.isImport && !rules.emptyStatement);
  const runsInOrder = ownerOf(variable.scope) === owner && (owner.kind === 'function' || rules.runsTopDown);
  const isLater = tree.starts[variable.declaration] >= after.end;
  const isItsValue =
    tree.ends[holder] >= after.end && !isLater && /declarat|assignment|_spec|_item|property/.test(tree.label(holder));
  if (isItsValue && owner === ownerOf(variable.scope) && !after.scopes.has(holder, 'classes'))
    return `It is the definition of ${name}`;
  if (isLater && !isHoisted && (runsInOrder || (rules.declaresBeforeUse && variable.scope.kind === 'file')))
    return `${name} is declared only further down`;
  const isStatic = (site: EditSite, node: number) => node !== NONE && /\bstatic\b/.test(modifiersOf(site, node));
  const member = tree.closest(variable.declaration, (node) => tree.parents[tree.parents[node]] === variable.scope.node);
  const needsInstance =
    variable.scope.kind === 'class' &&
    !isStatic(after, member) &&
    !/\b(?:const|class|enum)\b/.test(modifiersOf(after, member));
  const inStatic = (site: EditSite) =>
    [...site.surroundings()].some(({ kind, node }) => kind === 'function' && isStatic(site, node));
  return needsInstance && inStatic(after) && !inStatic(example.after)
    ? `${name} cannot be used in a static method`
    : undefined;
}
