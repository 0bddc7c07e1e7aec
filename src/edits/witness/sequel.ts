/**
 * What follows, and what came before: whatever else the place does with a variable that the edit acts on, the user's code
 * does too. That covers a second `free`, a closed file, a moved value and a wider type, without knowing any of them.
 */
import { NONE } from '../../base/none';
import { ownerOf } from '../../semantics/scopes/variables';
import { declarationAt } from '../../semantics/types/declarations';
import { clauseNodeOf } from './clauses';
import { type Effect, effectsOf, holdsValue, isStatement } from './effects';
import { formOf } from './forms';
import { type Habit, habitKey, rootOf } from './histories';
import { hasOwners, isTyped } from './language-traits';
import { type Mention, mentionsIn, reachesInto } from './mentions';
import { type Standpoint, standpointsOf } from './standpoints';
import type { Testimony } from './testimony';

const RELEASING =
  /^(?:with|using|delete|\w*(?:close|free|dispose|release|destroy|shutdown)\w*\(\)|(?:clear|sort|reverse|shuffle)\(\))$/i;

export function otherSequel(testimony: Testimony): string | undefined {
  for (const effect of effectsOf(testimony)) {
    const { mention, kind } = effect;
    // What was typed on its own is meant for every match, so only what it adds is in question.
    if ((testimony.isSnippet && kind !== 'new') || (kind === 'retyped' && holdsValue(testimony.after, mention)))
      continue;
    const [own, meant] = standpointsOf(testimony, mention, kind === 'lost' || kind === 'unguarded');
    const parameter = callersOwn(testimony, effect);
    if (parameter) return `It changes what happens to ${parameter}, which its callers may use later`;
    const stray = unmatched(testimony, effect, own, meant) ?? throughAlias(testimony, effect, own, meant);
    if (stray)
      return `${stray.name} is used later in a way that your code does not use it: ${testimony.quote(stray.leaf)}`;
  }
  return undefined;
}

function laterOf({ histories, later }: Standpoint, habit: Habit | undefined): Mention | undefined {
  return histories.firstIn(habit, later) ?? habit?.deferred;
}

function unmatched(testimony: Testimony, effect: Effect, own: Standpoint, meant: Standpoint): Mention | undefined {
  const { mention, kind } = effect;
  const { scopes } = own.site;
  const isCollected = kind === 'swapped' && !hasOwners(own.site.tree);
  // Handed to another function, it is only in question whether the value is still of use.
  if (isCollected && mention.act === 'pass' && isStillUsed(meant, own.translate(mention.path))) return undefined;
  const actsOnWhole =
    mention.act !== 'assign' &&
    isStatement(kind === 'lost' || kind === 'unguarded' ? testimony.before : own.site, mention);
  for (const habit of own.histories.habitsOf(own.root, mention.path)) {
    const next = laterOf(own, habit);
    if (
      !next ||
      (testimony.isSnippet && own.site.holds(next.leaf)) ||
      (isCollected && habitKey(next) === habitKey(mention))
    )
      continue;
    const isOnWhole = next.path.length < mention.path.length;
    if (kind === 'unguarded' && !mayFail(next, mention)) continue;
    // Only what holds it directly is likely to release or use it in turn.
    const isHolder =
      next.path.length === mention.path.length - 1 && ownerOf(scopes.scopeOf(next.leaf)) === own.site.owner;
    if (isOnWhole && !(actsOnWhole && isHolder && (next.act === 'pass' || next.act === 'call'))) continue;
    if (next.act === 'assign' && next.path.length === mention.path.length && kind !== 'retyped') continue;
    const counterpart = meant.histories.habit(meant.root, { ...next, path: own.translate(next.path) });
    if (!laterOf(meant, counterpart)) return next;
  }
  return undefined;
}

/** What follows in the callers cannot be seen, so their values are not newly released or reordered, nor left as they were. */
function callersOwn({ own, before, after }: Testimony, { mention, kind }: Effect): string | undefined {
  const site = kind === 'lost' ? before : after;
  const { tree, scopes } = site;
  if (tree.language.id === 'rust' || kind === 'moved' || kind === 'unguarded' || mention.path.length > 0)
    return undefined;
  const isParameter = ({ variable }: Mention) => variable?.isParameter === true && !site.holds(variable.declaration);
  // A further loop may use up an iterator.
  const isUsedUp =
    mention.detail === 'for' &&
    kind === 'new' &&
    !own.removed.some(({ mentions }) => mentions.some(({ name }) => name === mention.name)) &&
    !isTyped(tree) &&
    declarationAt(tree, mention.variable?.declaration ?? mention.leaf).type === undefined;
  if (isParameter(mention)) return isUsedUp || RELEASING.test(mention.detail) ? mention.name : undefined;
  // What wraps a parameter closes it too.
  const { value, modifiers } = declarationAt(tree, mention.variable?.declaration ?? mention.leaf);
  const isWrapper = /^\p{Lu}/u.test(formOf(tree, value) ?? '');
  const isClosed = isWrapper && /^(?:close|dispose)\(/i.test(mention.detail);
  const isResource =
    modifiers.includes('using') ||
    /^(?:using_statement|resource_specification)$/.test(
      tree.label(tree.closest(tree.parents[mention.leaf], (node) => !/declarat|^resource$/.test(tree.label(node)))),
    );
  const wrapped =
    (isClosed || (isResource && mention.declares)) && value !== NONE ? mentionsIn(scopes, tree.rangeOf(value)) : [];
  return wrapped.find(
    (each) => isParameter(each) && each.path.length === 0 && each.act !== 'call' && !holdsValue(site, each),
  )?.name;
}

/** Whether a use relies on what a test of the same variable made sure of. */
function mayFail(use: Mention, test: Mention): boolean {
  if (/^(?:[/%]|\/\/|\[\])$/.test(use.detail)) return true;
  return test.detail === '<'
    ? false
    : use.act === 'pass' || reachesInto({ ...use, path: use.path.slice(test.path.length) });
}

function isStillUsed(meant: Standpoint, path: string[]): boolean {
  for (const habit of meant.histories.habitsOf(meant.root, path)) {
    const next = laterOf(meant, habit);
    if (next && next.act !== 'assign' && next.act !== 'test' && next.path.length >= path.length) return true;
  }
  return false;
}

/** A variable that was made from this one may be a view of it, as a pointer into a buffer or the reader of a file. */
function throughAlias(testimony: Testimony, { mention, kind }: Effect, own: Standpoint, meant: Standpoint) {
  if (kind !== 'new' || mention.act === 'update' || !isStatement(own.site, mention) || holdsValue(own.site, mention))
    return undefined;
  const { tree, scopes } = own.site;
  for (const habit of own.histories.habitsOf(own.root, mention.path)) {
    for (const source of habit.mentions.slice(0, MOST_ALIASES)) {
      if (
        tree.starts[source.leaf] >= own.earlier.end ||
        /^(?:test|assign)$/.test(source.act) ||
        /^[rR]ead/.test(source.detail)
      )
        continue;
      const clause = clauseNodeOf(scopes, source.leaf);
      for (const alias of mentionsIn(scopes, { start: tree.starts[clause], end: tree.starts[source.leaf] })) {
        if (
          alias.act !== 'assign' ||
          !alias.variable ||
          holdsValue(own.site, alias) ||
          (source.act === 'read' && source.detail.endsWith('()'))
        )
          continue;
        const [here, there] = [
          { ...own, root: alias.variable },
          { ...meant, root: rootOf(testimony.modelRoot(alias.name)) },
        ];
        const stray = unmatched(testimony, { mention: { ...alias, path: [] }, kind }, here, there);
        if (stray) return stray;
      }
    }
  }
  return undefined;
}

const MOST_ALIASES = 20;
