/** Whether what the new code does to the flow of control can be done in its place. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import { ownerOf } from '../../semantics/scopes/variables';
import { isWholeSite } from './fit';
import { isBuiltin, isModule } from './origins';
import type { EditSite } from './site';
import type { Trial } from './trial';

const gotosByScopes = new WeakMap<object, RegExpExecArray[]>();

export function controlFault(trial: Trial): string | undefined {
  return (
    awaiting(trial) ??
    yielding(trial) ??
    jumping(trial) ??
    unknownLabel(trial) ??
    jumpedOver(trial) ??
    returning(trial) ??
    lastValue(trial)
  );
}

/** The nodes of a site that run as part of the function around it, and not of one inside it. */
function ownNodes(site: EditSite, test: (node: number) => boolean): number[] {
  const { tree, scopes } = site;
  const isOwn = (node: number) =>
    !site.holds(ownerOf(scopes.scopeOf(tree.parents[node])).node) ||
    ownerOf(scopes.scopeOf(tree.parents[node])).kind === 'file';
  return [...site.nodes()].filter((node) => node > 0 && test(node) && isOwn(node));
}

function keywords(site: EditSite, pattern: RegExp): number[] {
  const { tree, scopes } = site;
  const isKeyword = (node: number) =>
    scopes.has(node, 'names')
      ? isBuiltin(site, tree.textOf(node))
      : !/identifier|string|content|fragment|text/.test(tree.label(node));
  return ownNodes(site, (node) => tree.nexts[node] === node + 1 && pattern.test(tree.textOf(node)) && isKeyword(node));
}

function awaiting({ before, after }: Trial): string | undefined {
  const misplaced = (site: EditSite) =>
    [...site.withOpenedFunctions().nodes()].filter((node) => {
      if (!site.scopes.has(node, 'awaits')) return false;
      const owner = ownerOf(site.scopes.scopeOf(site.tree.parents[node]));
      return owner.kind === 'file' ? !isModule(site) : !site.scopes.has(owner.node, 'async');
    });
  return misplaced(after).length > 0 && misplaced(before).length === 0 ? 'It is not in an async function' : undefined;
}

function yielding({ before, after }: Trial): string | undefined {
  const [did, does] = [before, after].map(
    (site) => ownNodes(site, (node) => site.scopes.has(node, 'yields')).length > 0,
  );
  if (did === does) return undefined;
  if (does) return before.scopes.placeOf(before).isGenerator ? undefined : 'It is not in a generator';
  return after.scopes.placeOf(after).isGenerator ? undefined : 'Its function would stop being a generator';
}

/** What each `break` and `continue` that leaves the site would leave. */
function targetsOf(site: EditSite): string[] {
  const { tree, scopes } = site;
  const flow = Flow.of(scopes);
  return ownNodes(site, (node) => flow.has(node, 'breaks') || flow.has(node, 'continues')).flatMap((jump) => {
    const [target, [keyword, label]] = [flow.targetOf(jump), tree.textOf(jump).split(/[^\w']+/) as [string, string?]];
    if (target !== NONE && site.holds(target)) return [];
    // A label is for `unknownLabel` to find.
    if (
      target === NONE
        ? /^'?[^\d]/.test(label ?? '') && /^(?:javascript|java|go|rust)$/.test(tree.language.family)
        : flow.has(target, 'labelled')
    )
      return [];
    return `${keyword} ${target === NONE ? 'nothing' : scopes.has(target, 'loops') ? 'a loop' : 'a switch'}`;
  });
}

function jumping({ before, after, example }: Trial): string | undefined {
  const [old, meant] = [targetsOf(before), targetsOf(example.after)];
  const isMeant = (target: string) =>
    !target.endsWith('nothing') && (example.model.isSnippet === true || meant.includes(target));
  const stray = targetsOf(after).find((target) => !old.includes(target) && !isMeant(target));
  return stray && `Its new ${stray.replace(' ', ' would leave ')}`;
}

function unknownLabel({ before, after }: Trial): string | undefined {
  const unknownIn = (site: EditSite) =>
    keywords(site, /^(?:break|continue|goto)$/).flatMap((keyword) => {
      const { tree, scopes } = site;
      const node = tree.nextSibling(keyword);
      const isLabel =
        /^(?:label|label_name|statement_identifier)$/.test(tree.label(node)) ||
        (tree.language.id === 'java' && tree.label(node) === 'identifier');
      if (!isLabel) return [];
      const [label, owner] = [tree.textOf(node), ownerOf(scopes.scopeOf(node)).node];
      const declares = (each: number) => tree.text.startsWith(`${label}:`, tree.starts[each]);
      if (tree.textOf(keyword) === 'goto') return new RegExp(`\\b${label}\\s*:`).test(tree.textOf(owner)) ? [] : label;
      return tree.closest(node, declares) > owner ? [] : label;
    });
  const label = unknownIn(after).find((each) => !unknownIn(before).includes(each));
  return label && `It cannot see the label ${label}`;
}

/** Go and C++ refuse a `goto` that passes a declaration, and in C the variable would have no value. */
function jumpedOver({ before, after }: Trial): string | undefined {
  const { tree, scopes, owner } = after;
  const declares = (site: EditSite) =>
    site.names.filter(
      ({ declared, variable }) => declared === 'fragment' && variable && !site.holds(variable.scope.node),
    );
  const fresh = declares(after).find(({ name }) => !declares(before).some((old) => old.name === name));
  if (!fresh?.variable || !/^(?:go|cpp)$/.test(tree.language.id)) return undefined;
  const flow = Flow.of(scopes);
  const labels = ensure(gotosByScopes, scopes, () => [...tree.text.matchAll(/\bgoto\s+(\w+)/g)]);
  const block = fresh.variable.scope.node;
  const isPassed = ({ 1: label, index }: RegExpExecArray) =>
    tree.starts[owner.node] < index &&
    index < after.start &&
    flow.has(tree.parents[tree.covering({ start: index, end: index + 1 })], 'gotos') &&
    new RegExp(`\\b${label}:`).test(tree.text.slice(after.end, tree.ends[block]));
  return labels.some(isPassed) ? `A goto would jump over its new ${fresh.name}` : undefined;
}

function returning({ before, after }: Trial): string | undefined {
  const isStray =
    after.owner.kind !== 'function' && keywords(after, /^return$/).length > keywords(before, /^return$/).length;
  return isStray ? 'It is not in a function, so it cannot return' : undefined;
}

/** Where a function's last expression is its result, code added after that takes its place. */
function lastValue({ before, after, example }: Trial): string | undefined {
  if (!before.rules.returnsLastValue || !isWholeSite(before) || example.isAt(before)) return undefined;
  if (!isLast(before) || isLast(example.before)) return undefined;
  const lastLine = ({ tree, start, end }: EditSite) => tree.text.slice(start, end).split('\n').at(-1)?.trim();
  const lineCount = ({ tree, start, end }: EditSite) => tree.text.slice(start, end).split('\n').length;
  const endsAlike =
    lastLine(before) === lastLine(after) || (lineCount(before) === lineCount(after) && after.leaves.length > 0);
  return endsAlike ? undefined : 'Its value is the result of its function or block, and would change';
}

function isLast({ tree, leafAfter, leaves, owner }: EditSite): boolean {
  const isClosed = /^(?:\}|end|else|elsif|when|rescue)$/.test(tree.textOf(leafAfter));
  return owner.kind === 'function' && isClosed && tree.textOf(leaves.at(-1) ?? NONE) !== ';';
}
