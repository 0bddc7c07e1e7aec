/** A value whose type may change must end up where the user's does. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { ownerOf, type Variable } from '../../semantics/scopes/variables';
import { declarationAt, declaredTypeOf } from '../../semantics/types/declarations';
import { resultTypesOf } from '../../semantics/types/signatures';
import type { EditSite } from '../checks/site';
import { clauseNodeOf } from './clauses';
import { effectsOf } from './effects';
import { argumentsOf, calleeOf, formOf, keepsKind } from './forms';
import { habitKey } from './histories';
import { isTyped } from './language-traits';
import { actOn, type Mention, mentionsIn } from './mentions';
import { type Standpoint, standpointsOf } from './standpoints';
import { spell, type Testimony } from './testimony';

const destinations = new WeakMap<Variable, Map<string, Mention>>();

/** A value of a new type must also end up in the same kind of place: the same overload, variable or result. */
export function otherDestination(testimony: Testimony): string | undefined {
  for (const { mention, kind } of effectsOf(testimony)) {
    const stray = kind === 'retyped' ? strayDestination(...standpointsOf(testimony, mention)) : undefined;
    if (stray)
      return `${stray.name} may get another type, and is used in a way that your code does not use it: ${testimony.quote(stray.leaf)}`;
  }
  return undefined;
}

function strayDestination(own: Standpoint, meant: Standpoint): Mention | undefined {
  const [ours, theirs] = [own, meant].map(({ site, histories, root }) =>
    typeof root === 'string'
      ? new Map<string, Mention>()
      : ensure(destinations, root, () => {
          const mentions = [...histories.habitsOf(root, [])].flatMap((habit) => habit.mentions);
          return new Map(mentions.filter(({ declares }) => !declares).map((each) => [destinationOf(site, each), each]));
        }),
  );
  return [...ours].find(([key]) => !theirs.has(key))?.[1];
}

function destinationOf({ tree, scopes }: EditSite, mention: Mention): string {
  const clause = clauseNodeOf(scopes, mention.leaf);
  const steps: (string | undefined)[] = [habitKey(mention)];
  for (let node = tree.parents[mention.node]; node >= clause; node = tree.parents[node]) {
    const [list, form] = [argumentsOf(tree, node), formOf(tree, node)];
    if (list !== NONE && tree.contains(list, mention.leaf)) {
      const receiver = scopes.usesIn({ start: tree.starts[node], end: tree.starts[list] }).at(0)?.variable;
      return [
        ...steps,
        receiver && declaredTypeOf(scopes, receiver),
        calleeOf(tree, list).replace(/^\p{Ll}\w*\./u, ''),
      ].join();
    }
    if (form === 'a string') return steps.join();
    // TypeScript refuses to compare a constant with another value.
    if (form === 'a boolean') return [...steps, ...tree.namedChildren(node).map((each) => formOf(tree, each))].join();
  }
  const [first] = mentionsIn(scopes, tree.rangeOf(clause));
  if (first.act === 'assign' || first.act === 'update')
    steps.push(
      first.variable
        ? (declaredTypeOf(scopes, first.variable) ??
            formOf(tree, declarationAt(tree, first.variable.declaration).value))
        : spell(first),
      ...first.path,
    );
  else steps.push(resultTypesOf(tree, ownerOf(scopes.scopeOf(clause)).node)?.join());
  return steps.join();
}

/** An expression that is replaced on its own may change its type, so its value must go where the user's goes. */
export function otherValue({ before, after, model, trial, isSnippet }: Testimony): string | undefined {
  const [old, now, meant] = [before, after, model].map((site) => site.tree.covering(site));
  const isExpression = (site: EditSite, node: number) => site.holds(node) && clauseNodeOf(site.scopes, node) !== node;
  if (
    isSnippet ||
    !isTyped(after.tree) ||
    !isExpression(before, old) ||
    !isExpression(after, now) ||
    !isExpression(model, meant)
  )
    return undefined;
  const isBoolean =
    formOf(after.tree, now) === 'a boolean' ||
    trial.example.before.tree.field(trial.example.before.tree.covering(trial.example.before)) === 'condition';
  if (
    isBoolean ||
    keepsKind(before.tree, old, after.tree, now) ||
    after.tree.label(after.tree.parents[now]) === 'expression_statement'
  )
    return undefined;
  const [ours, theirs] = [destinationOfValue(after, now), destinationOfValue(model, meant)];
  return ours === theirs ? undefined : 'Its value may get another type, and is used in another way than yours';
}

function destinationOfValue({ tree, scopes }: EditSite, node: number): string {
  const { act, detail } = actOn(tree, node);
  const clause = clauseNodeOf(scopes, node);
  const target = mentionsIn(scopes, { start: tree.starts[clause], end: tree.starts[node] }).find(
    (each) => each.act === 'assign' || each.act === 'update',
  );
  const type = target?.variable && declaredTypeOf(scopes, target.variable);
  const result =
    tree.textOf(clause + 1) === 'return' ? resultTypesOf(tree, ownerOf(scopes.scopeOf(clause)).node) : undefined;
  const member = /^(?:\??\.|->)\w+/.exec(tree.text.slice(tree.ends[node], tree.ends[node] + 60))?.[0];
  return [act, detail, member, type, target?.path.join('.'), result].join(' ');
}
