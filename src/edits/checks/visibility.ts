/** Whether each name that an edit brings to a place means there what it means in the model. */
import { NONE } from '../../pstring/code-index';
import { TokenKind } from '../../syntax/token-kind';
import type { NameFacts } from '../../code/scopes/scopes';
import { ownerOf, type Variable } from '../../code/scopes/variables';
import type { Example } from './example';
import { folderOf, importSourceOf, isBuiltin, moduleNameOf, type Origins } from './origins';
import type { Site, Transition } from './site';
import type { Trial } from './trial';

export const collides = (name: string) => `The new name ${name} would collide with one of its own`;

export async function invisibleName(trial: Trial, origins: Origins): Promise<string | undefined> {
  const { before, after, example, names } = trial;
  const own = new Set(before.names.map(({ name }) => name));
  const taken = example.added.find(({ kind, text }) => kind === TokenKind.Name && !names.has(text) && own.has(text));
  if (taken) return collides(taken.text);

  for (const facts of after.names) {
    const { name, variable, declared } = facts;
    if (declared === 'fragment' || own.has(name)) continue;
    const modelName = [...names].find(([, here]) => here === name)?.[0] ?? name;
    const meant = example.after.names.find((each) => each.name === modelName);
    const fault = variable
      ? ((modelName === name ? await otherMeaning(variable, meant, trial, origins) : undefined) ??
        notYetThere(facts, trial))
      : await undeclared(name, meant?.variable, trial, origins);
    if (fault) return fault;
  }
  return undefined;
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
    if (isLocal(own)) return example.model.isSnippet ? undefined : collides(name);
    const hidesGlobal =
      isBuiltin(after, name) || (after.rules.closed && (await origins.survey(name, after, 'program')).isFree);
    return hidesGlobal ? collides(name) : undefined;
  }

  return isSameThing(after, own, example.after, meant) ? undefined : `Its ${name} is not the same ${name}`;
}

function isLocal({ scope }: Variable): boolean {
  return scope.kind === 'block' || ownerOf(scope).kind === 'function';
}

/** Two locals of one name are taken to play one part. Anything else must be imported or declared alike. */
export function isSameThing(site: Site, own: Variable, model: Site, meant: Variable): boolean {
  const [source, meantSource] = [importSourceOf(site, own), importSourceOf(model, meant)];
  if (source !== undefined || meantSource !== undefined) {
    return (source ?? moduleNameOf(site.path)) === (meantSource ?? moduleNameOf(model.path));
  }
  if (isLocal(own) || isLocal(meant)) return isLocal(own) === isLocal(meant);
  const isField = (variable: Variable, { tree, scopes }: Site) =>
    variable.scope.kind === 'class' && !scopes.has(tree.parents[variable.declaration], 'functions');
  if (isField(own, site) && isField(meant, model)) return true;
  if (site.path === model.path && own.scope.kind === 'file' && meant.scope.kind === 'file') return true;
  return headOf(site, own) === headOf(model, meant);
}

/** The line that declares a variable, without its strings: each file may have a logger of its own. */
function headOf({ tree }: Site, { declaration, scope }: Variable): string {
  const line = /.*/.exec(tree.text.slice(tree.starts[declaration], tree.ends[tree.parents[declaration]]))?.[0] ?? '';
  const isFunction = /function|method|class/.test(tree.label(tree.parents[declaration]));
  const holder = scope.kind === 'class' ? tree.textOf(tree.child(scope.node, 'name')) : '';
  return isFunction && !holder ? tree.textOf(tree.parents[declaration]) : holder + line.replace(/(["']).*?\1/g, '');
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
  const isStatic = (site: Site, node: number) => node !== NONE && /\bstatic\b/.test(modifiersOf(site, node));
  const member = tree.closest(variable.declaration, (node) => tree.parents[tree.parents[node]] === variable.scope.node);
  const needsInstance =
    variable.scope.kind === 'class' &&
    !isStatic(after, member) &&
    !/\b(?:const|class|enum)\b/.test(modifiersOf(after, member));
  const inStatic = (site: Site) =>
    [...site.surroundings()].some(({ kind, node }) => kind === 'function' && isStatic(site, node));
  return needsInstance && inStatic(after) && !inStatic(example.after)
    ? `${name} cannot be used in a static method`
    : undefined;
}

/** A declaration's text up to its parameters, value or body. */
export function modifiersOf({ tree }: Site, node: number): string {
  const head =
    node === NONE ? '' : tree.text.slice(tree.starts[node], Math.min(tree.ends[node], tree.starts[node] + 400));
  return /^[^(={;]*/.exec(head.replace(/@\w+\([^)]*\)/g, ''))?.[0] ?? '';
}

async function undeclared(name: string, meant: Variable | undefined, trial: Trial, origins: Origins) {
  const { before, after, example } = trial;
  const { reach, closed } = after.rules;
  const unseen = `It cannot see ${name}`;
  if (meant)
    return isShared(meant, trial, example) ||
      (!closed && isFreeIn(before, name) && !isLocal(meant) && meant.scope.kind === 'file')
      ? undefined
      : unseen;
  if (isBuiltin(after, name) || isFreeIn(before, name)) return undefined;

  const { isFree, isImported, isDeclared } = await origins.survey(name, after, 'program');
  // The user has yet to write it, or it is a global that nothing uses so far.
  if (!isFree && !isImported && !isDeclared) return undefined;
  if (closed) return isFree && !isImported ? undefined : `${name} is not imported here`;
  const isInClass = [...after.surroundings()].some(({ kind }) => kind === 'class');
  const mayBeInherited = after.rules.inheritsNames === true && isInClass && /^[\p{Ll}_]/u.test(name);
  if (reach === 'program' && (isDeclared || (isFree && !isImported && !mayBeInherited))) return undefined;
  if (reach === 'folder') {
    const beside = await origins.survey(name, after, 'folder');
    if (beside.isDeclared || (beside.isFree && !isImported && !mayBeInherited)) return undefined;
  }
  if (isImported) return `${name} is not imported here`;
  return after.path === example.after.path ? undefined : `It may not see ${name}, which its file does not use yet`;
}

function isFreeIn(site: Site, name: string): boolean {
  return site.mentionsOf(name).some((use) => !use.variable);
}

/** Whether a declaration of the model's file can be seen from another with no import. */
function isShared(meant: Variable, { after }: Transition, { after: model }: Example): boolean {
  const { reach } = after.rules;
  const { tree } = model;
  const statement = tree.closest(meant.declaration, (node) => tree.parents[node] <= 0);
  const isHidden = /\b(?:local|private|fileprivate|static)\b/.test(modifiersOf(model, statement));
  if (meant.scope.kind !== 'file' || meant.isImport || isHidden || after.path === model.path) return false;
  const isTest = ({ path }: Site) => /_test\.\w+$/.test(path);
  const isBeside = folderOf(after.path) === folderOf(model.path) && (isTest(after) || !isTest(model));
  return reach === 'program' || (reach === 'folder' && isBeside);
}
