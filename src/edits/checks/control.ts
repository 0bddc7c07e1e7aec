/** Whether what the new code does to the flow of control can be done in its place. */
import { NONE } from '../../pstring/code-index';
import { ownerOf } from '../../semantics/scopes/variables';
import { resultTypeOf } from './declarations';
import { isWhole } from './fit';
import { isBuiltin, isModule } from './origins';
import { Site } from './site';
import type { Trial } from './trial';

const SWITCH = /^(?:\w*switch_(?:statement|expression)|select_statement)$/;

export function controlFault(trial: Trial): string | undefined {
  return (
    awaiting(trial) ?? yielding(trial) ?? jumping(trial) ?? unknownLabel(trial) ?? returning(trial) ?? lastValue(trial)
  );
}

/** The nodes of a site that run as part of the function around it, and not of one inside it. */
function ownNodes(site: Site, test: (node: number) => boolean): number[] {
  const { tree, scopes } = site;
  const isOwn = (node: number) =>
    !site.holds(ownerOf(scopes.scopeOf(tree.parents[node])).node) ||
    ownerOf(scopes.scopeOf(tree.parents[node])).kind === 'file';
  return [...site.nodes()].filter((node) => node > 0 && test(node) && isOwn(node));
}

function keywords(site: Site, pattern: RegExp): number[] {
  const { tree, scopes } = site;
  const isKeyword = (node: number) =>
    scopes.has(node, 'names')
      ? isBuiltin(site, tree.textOf(node))
      : !/identifier|string|content|fragment|text/.test(tree.label(node));
  return ownNodes(site, (node) => tree.nexts[node] === node + 1 && pattern.test(tree.textOf(node)) && isKeyword(node));
}

function awaiting({ before, after }: Trial): string | undefined {
  const misplaced = (site: Site) =>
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
function targetsOf(site: Site): string[] {
  const { tree, scopes } = site;
  return keywords(site, tree.language.id === 'ruby' ? /^(?:break|next|redo)$/ : /^(?:break|continue)$/).flatMap(
    (node) => {
      const keyword = tree.textOf(node);
      const stops = (each: number) =>
        scopes.has(each, 'loops') ||
        scopes.has(each, 'functions') ||
        (keyword === 'break' && SWITCH.test(tree.label(each)));
      const target = tree.closest(node, stops);
      if (target !== NONE && site.holds(target)) return [];
      return `${keyword} ${target === NONE || scopes.has(target, 'functions') ? 'nothing' : scopes.has(target, 'loops') ? 'a loop' : 'a switch'}`;
    },
  );
}

function jumping({ before, after, example }: Trial): string | undefined {
  const [old, meant] = [targetsOf(before), targetsOf(example.after)];
  const isMeant = (target: string) =>
    !target.endsWith('nothing') && (example.model.isSnippet === true || meant.includes(target));
  const stray = targetsOf(after).find((target) => !old.includes(target) && !isMeant(target));
  return stray && `Its new ${stray.replace(' ', ' would leave ')}`;
}

function unknownLabel({ before, after }: Trial): string | undefined {
  const unknownIn = (site: Site) =>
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

/** A new `return`, or Rust's `?`, must suit the function that it leaves. */
function returning({ before, after, example, names }: Trial): string | undefined {
  const exits = (site: Site) =>
    keywords(site, /^return$/).length + ownNodes(site, (node) => site.tree.label(node) === 'try_expression').length;
  if (exits(after) <= exits(before)) return undefined;
  if (after.owner.kind !== 'function') return 'It is not in a function, so it cannot return';
  if (example.model.isSnippet) return undefined;
  const [own, meant] = [resultOf(before), resultOf(example.before).replace(/\w+/g, (word) => names.get(word) ?? word)];
  return own === meant ? undefined : `Its function returns ${own}, not ${meant}`;
}

function resultOf({ path, tree, scopes, owner }: Site): string {
  const declared = resultTypeOf(tree, owner.node);
  if (declared !== NONE) return tree.textOf(declared).replace(/^(?::|->)\s*/, '');
  const body = new Site(path, scopes, tree.starts[owner.node] + 1, tree.ends[owner.node]);
  const givesValue = (keyword: number) => tree.namedChildren(tree.parents[keyword]).length > 0;
  return keywords(body, /^return$/).some(givesValue) ? 'a value' : 'nothing';
}

/** Where a function's last expression is its result, code added after that takes its place. */
function lastValue({ before, after, example }: Trial): string | undefined {
  if (!before.rules.returnsLastValue || !isWhole(before) || example.isAt(before)) return undefined;
  if (!isLast(before) || isLast(example.before)) return undefined;
  const lastLine = ({ tree, start, end }: Site) => tree.text.slice(start, end).split('\n').at(-1)?.trim();
  const lineCount = ({ tree, start, end }: Site) => tree.text.slice(start, end).split('\n').length;
  const endsAlike =
    lastLine(before) === lastLine(after) || (lineCount(before) === lineCount(after) && after.leaves.length > 0);
  return endsAlike ? undefined : 'Its value is the result of its function or block, and would change';
}

function isLast({ tree, leafAfter, leaves, owner }: Site): boolean {
  const isClosed = /^(?:\}|end|else|elsif|when|rescue)$/.test(tree.textOf(leafAfter));
  return owner.kind === 'function' && isClosed && tree.textOf(leaves.at(-1) ?? NONE) !== ';';
}
