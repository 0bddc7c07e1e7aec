/** A new way out of a function or loop skips nothing that the user's does not. */
import { firstWhere } from '../../base/arrays';
import { append, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import type { Scopes } from '../../semantics/scopes/scopes';
import { ownerOf } from '../../semantics/scopes/variables';
import type { EditSite } from '../checks/site';
import type { Clause } from './clauses';
import { argumentsOf, bare, calleeOf, lastName } from './forms';
import { isObserver } from './language-traits';
import type { Testimony } from './testimony';

const JUMP = /^'(?:return|throw|raise|break|continue|goto)'$/;

const deedsByScopes = new WeakMap<Scopes, Map<number, Map<string, number[]>>>();

/** A new `return`, `throw` or `continue` may pass by an `unlock()`, a `free` or an `i++` that the user's code does not have. */
export function skippedDeed(testimony: Testimony): string | undefined {
  const { own, meant, before, after, model } = testimony;
  const [olds, news, theirs] = [jumpsIn(before, own.removed), jumpsIn(after, own.added), jumpsIn(model, meant.added)];
  if (news.length <= olds.length || testimony.isSnippet) return undefined;
  for (const [index, jump] of news.entries()) {
    const ours = skippedBy(after, jump);
    if (after.holds(ours.within)) continue;
    const yours = skippedBy(model, theirs.at(index) ?? model.tree.covering(model));
    for (const name of ours.deeds.keys()) {
      const node = ours.first(name);
      if (
        node !== undefined &&
        yours.first(name) === undefined &&
        (name.endsWith('()') || ours.isInLoop || name.includes('.'))
      )
        return `Its new ${after.tree.textOf(jump)} would skip what your code does not have: ${testimony.quote(node)}`;
    }
  }
  return undefined;
}

function jumpsIn({ tree }: EditSite, clauses: Clause[]): number[] {
  const isJump = (leaf: number) =>
    JUMP.test(tree.label(leaf)) || (tree.label(leaf) === "'?'" && tree.label(tree.parents[leaf]) === 'try_expression');
  return clauses.flatMap(({ leaves }) => leaves.filter(isJump));
}

function skippedBy({ tree, scopes }: EditSite, jump: number) {
  const flow = Flow.of(scopes);
  const owner = ownerOf(scopes.scopeOf(jump)).node;
  const within = Math.max(owner, flow.isJump(tree.parents[jump]) ? flow.targetOf(tree.parents[jump]) : NONE);
  const deeds = ensure(
    ensure(deedsByScopes, scopes, () => new Map<number, Map<string, number[]>>()),
    owner,
    () => deedsOf(scopes, owner),
  );
  const first = (name: string) => {
    const nodes = deeds.get(name) ?? [];
    const node = nodes.at(firstWhere(0, nodes.length, (at) => nodes[at] > jump));
    return node !== undefined && node < tree.nexts[within] ? node : undefined;
  };
  return { within, isInLoop: tree.textOf(jump) === 'continue', deeds, first };
}

/** The statements of a function that are there for what they do: `close()` for a call, `.busy` or `++` for a change. */
function deedsOf(scopes: Scopes, owner: number): Map<string, number[]> {
  const { tree } = scopes;
  const flow = Flow.of(scopes);
  const deeds = new Map<string, number[]>();
  for (let node = owner + 1; node < tree.nexts[owner]; node++) {
    const label = tree.label(node);
    if (scopes.has(node, 'functions') || flow.has(node, 'finalizers') || flow.has(node, 'handlers'))
      node = tree.nexts[node] - 1;
    if (!/^(?:expression|assignment|inc|dec|send)_statement$/.test(label)) continue;
    let action = label === 'expression_statement' ? bare(tree, tree.namedChildren(node).at(0) ?? NONE) : node;
    if (/^(?:await|try_)/.test(tree.label(action))) action = tree.namedChildren(action).at(0) ?? NONE;
    const list = argumentsOf(tree, action);
    if (list !== NONE) {
      if (!isObserver(calleeOf(tree, list))) append(deeds, `${lastName(calleeOf(tree, list))}()`, node);
    } else if (/assignment|update|unary|inc|dec|delete|send/.test(tree.label(action))) {
      const target = /^[^=+\n]*/.exec(tree.textOf(action).replace(/^(?:\+\+|--)/, ''))?.[0] ?? '';
      const use = scopes.usesIn(tree.rangeOf(action)).at(0);
      const isLocal = use?.variable !== undefined && ownerOf(use.variable.scope).node === owner;
      const isOwnMember = /^(?:\$?this|self)\b/.test(target) || !isLocal || /delete|send/.test(tree.label(action));
      append(
        deeds,
        isOwnMember
          ? `.${/(\w+)\W*$/.exec(target)?.[1] ?? ''}`
          : /\+\+|--|[-+]= 1\b/.test(tree.textOf(action))
            ? '++'
            : '=',
        node,
      );
    }
  }
  return deeds;
}
