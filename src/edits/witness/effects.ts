/** The variables to which an edit does something new, or stops doing something. */
import { ensure, groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import { type Declaration, declarationAt, declarationOf } from '../../semantics/types/declarations';
import { isValueType } from '../../semantics/types/type-text';
import { isBuiltin } from '../checks/origins';
import type { EditSite } from '../checks/site';
import type { Clause } from './clauses';
import { formOf, keepsKind } from './forms';
import { habitKey } from './histories';
import { hasOwners, isTyped } from './language-traits';
import { actOn, type Mention, RECEIVER } from './mentions';
import { spell, type Testimony } from './testimony';

/** That nothing may assign a variable is for its bindings to judge. */
const FIXED = /^(?:const|final|readonly|val)$/;

export interface Effect {
  /** In the new code, or in the old for what is `lost`. */
  mention: Mention;
  /**
   * - `new`: the old code did nothing like it.
   * - `swapped`: it takes the place of another of its kind, as one function for another.
   * - `retyped`: it declares the variable with another type, or leaves the type to another value.
   * - `unguarded`: a test of it is gone or has another bound, so other values may reach the code below.
   */
  kind: 'new' | 'swapped' | 'retyped' | 'moved' | 'lost' | 'unguarded';
}

const known = new WeakMap<Testimony, Effect[]>();

export function effectsOf(testimony: Testimony): Effect[] {
  return ensure(known, testimony, findEffects);
}

function findEffects(testimony: Testimony): Effect[] {
  const { own, before, after } = testimony;
  const mentionsOf = (clauses: Clause[]) => clauses.flatMap(({ mentions }) => mentions);
  const [olds, news] = [mentionsOf(own.removed), mentionsOf(own.added)];
  const computed = new Set(olds.filter(({ detail }) => /^[-*/%]$/.test(detail)).map(spell));
  const acts = (site: EditSite) => (mention: Mention) =>
    !testimony.isFresh(mention) && siteHasEffect(site, mention, computed.has(spell(mention)));
  const unmatched = groupBy(olds.filter(acts(before)), spell);
  const take = (mention: Mention, test: (old: Mention) => boolean) => {
    const candidates = unmatched.get(spell(mention)) ?? [];
    const index = candidates.findIndex(test);
    return index < 0 ? undefined : candidates.splice(index, 1)[0];
  };
  const isSame = (mention: Mention) => (old: Mention) =>
    mention.act === 'assign'
      ? old.act === 'assign' && assignsAlike(before, old, after, mention)
      : habitKey(old) === habitKey(mention);

  const effects = news
    .filter(acts(after))
    .filter((mention) => !take(mention, isSame(mention)))
    .map((mention): Effect => {
      const old = take(mention, ({ act }) => act === mention.act || (testimony.isSnippet && mention.act !== 'assign'));
      if (old && mention.declares && isRetyped(before, old, after, mention)) return { mention, kind: 'retyped' };
      if (!old && mention.declares && after.tree.language.id === 'rust') return { mention, kind: 'retyped' };
      return { mention, kind: old ? 'swapped' : 'new' };
    });
  const affected = new Set(effects.map(({ mention }) => spell(mention)));
  // That a call gets an argument less does nothing to that argument.
  const isDropped = (old: Mention) =>
    old.act !== 'store' && (old.act !== 'pass' || (isStatement(before, old) && own.added.length < own.removed.length));
  const lost = [...unmatched.values()].flat().filter((old) => isDropped(old) && !affected.has(spell(old)));
  const testOf = ({ tree }: EditSite, { node }: Mention) =>
    tree.textOf(tree.parents[node]).slice(0, 200).replace(/\s+/g, '');
  const isLoosened = (old: Mention) =>
    (old.act === 'test' || (old.act === 'read' && actOn(before.tree, old.node).act === 'test')) &&
    !news.some(
      (now) =>
        spell(now) === spell(old) &&
        (old.detail === '<'
          ? testOf(after, now) === testOf(before, old)
          : now.detail === old.detail && now.act === old.act),
    );
  return [
    ...effects,
    ...mentionsOf(own.moved)
      .filter(acts(after))
      .map((mention): Effect => ({ mention, kind: 'moved' })),
    ...olds.filter(isLoosened).map((mention): Effect => ({ mention, kind: 'unguarded' })),
    ...lost.map((mention): Effect => ({ mention, kind: 'lost' })),
  ];
}

/** Whether other code may find the variable, or what it holds, changed. */
export function siteHasEffect(site: EditSite, mention: Mention, isNumber = false): boolean {
  const { act, path, name, variable } = mention;
  if (act === 'read' || act === 'test') return false;
  if (act === 'assign' || act === 'update' || act === 'lend') return name !== '_';
  const isData = variable
    ? !variable.isImport && !site.scopes.has(variable.declaration, 'declaresAround')
    : RECEIVER.test(name) ||
      (/^(?!arguments$)[$_\p{Ll}]/u.test(name) && !isBuiltin(site, name) && mention.detail !== '()');
  // Any method of an object may change any of its fields, which would leave no edit in a method ticked.
  if (!isData || isNumber || (path.length === 0 && (RECEIVER.test(name) || holdsValue(site, mention)))) return false;
  return act !== 'store' || (site.tree.language.id === 'rust' && mention.detail !== 'return');
}

/** A number, a boolean or an immutable string, by its declared type or its first value. */
export function holdsValue({ tree, scopes }: EditSite, { variable, detail }: Mention): boolean {
  if (!variable) return false;
  const { type, value, part } = declarationOf(scopes, variable);
  if (part !== '') return false;
  // C++ copies a string, unless it is told to move it.
  if (tree.language.id === 'cpp' && /^(?:const )?(?:(?:std::)?string|QString)&?$/.test(type ?? ''))
    return !/^(?:move|swap)\(|^(?:clear|append|erase)\(/.test(detail);
  if (type !== undefined) return isValueType(type, tree.language.id);
  const form = formOf(tree, value) ?? '';
  return (
    /^an? (?:number|integer|float|boolean|character)|^len\(/.test(form) ||
    (form === 'a string' && tree.language.id !== 'ruby')
  );
}

/** Whether its call stands alone, and so is there for what it does. */
export function isStatement({ tree }: EditSite, { node }: Mention): boolean {
  const isCarrier = (each: number) =>
    /argument|call|invocation|await|try_expression|unary|pointer|reference|member|attribute|selector|field_/.test(
      tree.label(each),
    );
  const holder = tree.closest(tree.parents[node], (each) => !isCarrier(each));
  return /^(?:(?:expression|defer|go|delete|with)_statement|as_pattern|with_item|resource|block|statements|body_statement)$/.test(
    tree.label(holder),
  );
}

function assignsAlike(before: EditSite, old: Mention, after: EditSite, now: Mention): boolean {
  const [was, is] = [declarationAt(before.tree, old.node), declarationAt(after.tree, now.node)];
  const kindOf = ({ tree }: EditSite, { node }: Mention) => /as_pattern|resource/.test(tree.label(tree.parents[node]));
  if (narrows(after, was, is)) return false;
  const hasMore = is.modifiers.some((word) => !FIXED.test(word) && !was.modifiers.includes(word));
  const hasLess = was.modifiers.some((word) => !FIXED.test(word) && !is.modifiers.includes(word));
  if (was.type !== is.type || was.part !== is.part || hasMore || hasLess || kindOf(before, old) !== kindOf(after, now))
    return false;
  if (
    is.type !== undefined &&
    isValueType(is.type, after.tree.language.id) &&
    !hasOwners(after.tree) &&
    is.value !== NONE &&
    formOf(after.tree, is.value) !== 'null'
  )
    return true;
  return keepsKind(before.tree, was.value, after.tree, is.value);
}

function isRetyped(before: EditSite, old: Mention, after: EditSite, now: Mention): boolean {
  const [was, is] = [declarationAt(before.tree, old.node), declarationAt(after.tree, now.node)];
  return (
    isTyped(after.tree) &&
    (was.type !== is.type ||
      narrows(after, was, is) ||
      (is.type === undefined && !keepsKind(before.tree, was.value, after.tree, is.value)))
  );
}

/** In TypeScript, a `const` with a literal has the type of that one value. */
function narrows({ tree }: EditSite, was: Declaration, is: Declaration): boolean {
  const isLiteral = is.type === undefined && /^(?:string|number|true|false)$/.test(tree.label(is.value));
  return (
    isTyped(tree) &&
    tree.language.family === 'javascript' &&
    isLiteral &&
    is.modifiers.includes('const') &&
    !was.modifiers.includes('const')
  );
}
