/** What goes out, besides results: a new exception meets the same handlers. */
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import { ownerOf } from '../../semantics/scopes/variables';
import { thrownBy } from '../../semantics/types/signatures';
import type { EditVerdict } from '../bundles';
import type { EditSite } from '../checks/site';
import type { Clause } from './clauses';
import { ARGUMENTS, calleeOf, lastName } from './forms';
import { isObserver } from './language-traits';
import type { Testimony } from './testimony';

const THROW = /^'(?:throw|raise)'$/;
const ANYTHING = /^(?:Exception|Throwable|BaseException)$/;

export function otherHandlers({ own, meant, before, after, model, isSnippet }: Testimony): EditVerdict | undefined {
  const [olds, news] = [throwersIn(before, own.removed), throwersIn(after, own.added)];
  const come = news.filter(({ name }) => !olds.some((old) => old.name === name));
  const isGone = olds.some(({ name }) => !news.some((now) => now.name === name));
  const [was, is] = [thrownIn(before, olds), thrownIn(after, news)];
  const dropped = is.some((type) => !was.includes(type)) ? was.find((type) => !is.includes(type)) : undefined;
  if (dropped && !isSnippet) return { caution: `Its callers may catch the ${dropped} that it would no longer throw` };
  if (isSnippet || (come.length === 0 && !isGone)) return undefined;
  const counterpart = throwersIn(model, meant.added).find(({ name }) => name === come.at(0)?.name);
  const ours = handlersAt(after, come.at(0)?.node ?? after.tree.covering(after));
  const theirs = handlersAt(model, counterpart?.node ?? model.tree.covering(model));

  const takes = ({ caught, declared }: typeof ours, type: string) =>
    [...caught, ...declared].some((each) => each === type || ANYTHING.test(each));
  const unhandled =
    come.length > 0 ? [...theirs.caught, ...theirs.declared].find((type) => !takes(ours, type)) : undefined;
  if (unhandled) {
    const isDeclared = !theirs.caught.includes(unhandled);
    return {
      caution: `Your code ${isDeclared ? 'declares' : 'catches'} ${unhandled}, and this code does not`,
      isTypeDoubt: isDeclared,
    };
  }
  // A handler of its own would swallow a new exception, or wait for one that no longer comes.
  const isAtStake = isGone || come.some(({ name }) => name === 'throw');
  const extra = isAtStake ? ours.caught.find((type) => !theirs.caught.includes(type)) : undefined;
  return extra === undefined ? undefined : { caution: `This code catches ${extra}, and yours does not` };
}

function thrownIn({ tree }: EditSite, throwers: { node: number; name: string }[]): string[] {
  const typeAt = (node: number) =>
    /^\w+\s+(?:new\s+)?[\w.:\\]*?(\p{Lu}\w*)(?![\w.:\\])/u.exec(tree.textOf(tree.parents[node]))?.[1];
  // Every exception is one of these, so whatever caught them still does.
  return throwers
    .flatMap(({ node, name }) => (name === 'throw' ? (typeAt(node) ?? []) : []))
    .filter((type) => !/^(?:Exception|Error|Throwable)$/.test(type));
}

/** Each `throw`, call and index. */
function throwersIn({ tree }: EditSite, clauses: Clause[]): { node: number; name: string }[] {
  return clauses.flatMap(({ leaves }) =>
    leaves.flatMap((node) => {
      const parent = tree.parents[node];
      if (THROW.test(tree.label(node))) return { node, name: 'throw' };
      if (tree.label(node) === "'['" && !tree.isFirstChild(node)) return { node, name: '[]' };
      const callee = tree.isFirstChild(node) && ARGUMENTS.test(tree.label(parent)) ? calleeOf(tree, parent) : undefined;
      const converts = /^(?:int|float)$/.test(callee ?? '');
      return callee === undefined || (isObserver(callee) && !converts) ? [] : { node, name: `${lastName(callee)}()` };
    }),
  );
}

function handlersAt({ tree, scopes }: EditSite, node: number): { caught: string[]; declared: string[] } {
  const owner = ownerOf(scopes.scopeOf(node)).node;
  const flow = Flow.of(scopes);
  const caught: string[] = [];
  for (let each = node; each > owner; each = tree.parents[each]) {
    const parent = tree.parents[each];
    if (flow.swallowsErrors(each)) caught.push('Exception');
    const isBody = (['handlers', 'finalizers', 'afterwards'] as const).every((role) => !flow.has(each, role));
    if (!flow.has(parent, 'tries') || !isBody) continue;
    for (const handler of tree.children(parent).filter((child) => flow.has(child, 'handlers'))) {
      const head = /^[^{\n]*/.exec(tree.textOf(handler))?.[0] ?? '';
      caught.push(...(head.match(/\b\p{Lu}\w*(?![\w.\\])|(?<=::)\w+(?![\w:])/gu) ?? ['Exception']));
    }
  }
  const isSealed = tree.childLabelled(tree.child(owner, 'declarator'), 'noexcept') !== NONE;
  return { caught: isSealed ? [...caught, 'every exception, by noexcept'] : caught, declared: thrownBy(tree, owner) };
}
