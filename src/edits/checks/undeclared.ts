/** Whether a place can see a new name that its file does not declare. The other files that have the name are the evidence. */
import type { Variable } from '../../code/scopes/variables';
import type { Example } from './example';
import { isLocal, modifiersOf } from './declarations';
import { folderOf, isBuiltin, isModule, type Origins } from './origins';
import type { Site, Transition } from './site';
import type { Trial } from './trial';

const OF_COMMONJS = /^(?:require|module|exports|__dirname|__filename)$/;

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
  if (isBuiltin(after, name) || isFreeIn(before, name)) return undefined;

  if (OF_COMMONJS.test(name) && isModule(after)) return unseen;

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
