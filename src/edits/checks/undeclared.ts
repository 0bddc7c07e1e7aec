/** Whether a place can see a new name that its file does not declare. The other files that have the name are the evidence. */
import { NONE } from '../../pstring/code-index';
import type { Use, Variable } from '../../semantics/scopes/variables';
import type { Example } from './example';
import { isLocal, modifiersOf } from './declarations';
import { folderOf, isBuiltin, isModule, type Origins } from './origins';
import type { Site, Transition } from './site';
import type { Trial } from './trial';

const OF_COMMONJS = /^(?:require|module|exports|__dirname|__filename)$/;
/** By family: the receivers that are no global. In Java, a lower-case one may be an inherited field or a package. */
const NEEDS_IMPORT: Partial<Record<string, RegExp>> = {
  python: /^(?!self$|cls$)/,
  go: /^/,
  java: /^\p{Lu}\p{Ll}/u,
  rust: /^(?:(?!Self$)\p{Lu}|(?:cmp|env|fmt|fs|io|iter|mem|process|ptr|thread)$)/u,
  javascript: /^(?:assert|child_process|fs|https?|os|path|querystring|url|util|zlib)$/,
};

/** `meant` is what the name means in the model, if its file declares it. */
export async function undeclared(name: string, meant: Variable | undefined, trial: Trial, origins: Origins) {
  const { before, after, example } = trial;
  const { reach, closed } = after.rules;
  const unseen = `It cannot see ${name}`;
  if (meant)
    return isShared(meant, trial, example) ||
      (!closed && isFreeIn(before, name) && !isLocal(meant) && meant.scope.kind === 'file')
      ? undefined
      : unseen;
  if (name === 'arguments' && after.tree.language.family === 'javascript')
    return hasArguments(after) ? undefined : unseen;
  if (isBuiltin(after, name) || isFreeIn(before, name)) return undefined;

  if (OF_COMMONJS.test(name) && isModule(after)) return unseen;

  const { isFree, isImported, isDeclared, isSample } = await origins.survey(name, after, 'program');
  if (isUnimportedModule(name, after) && (!isDeclared || closed)) return `${name} is not imported here`;
  // The user has yet to write it, or it is a global that nothing uses so far.
  if (!isFree && !isImported && !isDeclared && !isSample) return undefined;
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

/** A helper that is yet to be written is called. What has members, as `math` in `math.ceil(x)`, is there already. */
function isUnimportedModule(name: string, site: Site): boolean {
  const { tree, scopes } = site;
  const hasMember = ({ node }: Use) => /^(?:\.|::)/.test(tree.text.slice(tree.ends[node], tree.ends[node] + 2));
  const hasWildcard = /^(?:import .*\.|use .*::)\*;/m.test(tree.text);
  const needsImport = NEEDS_IMPORT[tree.language.family]?.test(name) === true && !hasWildcard;
  return needsImport && scopes.usesIn(site).some((use) => use.name === name && hasMember(use));
}

/** An arrow has none of its own. */
function hasArguments(site: Site): boolean {
  const { tree, scopes } = site;
  const isPlain = (node: number) => scopes.has(node, 'functions') && tree.label(node) !== 'arrow_function';
  return scopes.usesIn(site).every(({ name, node }) => name !== 'arguments' || tree.closest(node, isPlain) !== NONE);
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
