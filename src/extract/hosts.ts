/** Where the function can go, best first. */
import { NONE } from '../base/none';
import { startsLine } from '../code/text-lines';
import { controlOf } from './analysis/control-flow';
import { catchDecline, Decline } from './decline';
import type { Host, Wish } from './draft';
import type { Fragment } from './fragment';
import { isMemberTaken } from './inheritance';
import { languageOf } from './language';
import { classAround, fitIn, isSameClass, lineageOf, receiverMentionsIn } from './lineage';
import { hostsAcrossFiles, tieOf } from './modules/crossing';
import type { ExtractionProject } from './project';
import { namesFunction } from './regions';

export function hostsFor(fragments: readonly Fragment[], wish: Wish, project: ExtractionProject): Host[] {
  const [model] = fragments;
  const { source } = model;
  const { name, into } = wish;
  const method = methodHost(fragments, name, project);
  const inherited = method ? undefined : inheritedHost(fragments, name, project);
  const isWished = (host: Host | undefined): host is Host =>
    host !== undefined && (!into || host.file.path === into.path);
  if (fragments.some((copy) => copy.source !== source) || (into && into.path !== source.file.path)) {
    const others = catchDecline(() => hostsAcrossFiles(fragments, wish, project));
    if (others instanceof Decline && !isWished(inherited)) throw others;
    return [inherited, ...(others instanceof Decline ? [] : others)].filter(isWished);
  }

  const first = Math.min(...fragments.map((copy) => copy.first));
  const last = Math.max(...fragments.map((copy) => copy.first));
  const anchor = source.topStatement(first);
  const inFile: Host = { kind: 'file', model, file: source.file, anchor, scope: model.scopes.file };
  const nested = nestedHost(model, first, last);
  // Sibling functions inside another are there to share its variables.
  const isAmongSiblings =
    nested !== undefined && fragments.every((copy) => copy.function > model.tree.parents[nested.anchor]);
  return (isAmongSiblings ? [nested, method, inherited, inFile] : [method, inherited, inFile, nested]).filter(isWished);
}

export function withDecorators({ source, tree }: Fragment, node: number): number {
  return source.is(tree.parents[node], 'decorated_definition') ? tree.parents[node] : node;
}

function methodHost(fragments: readonly Fragment[], name: string, project: ExtractionProject): Host | undefined {
  const [model] = fragments;
  const { source, tree, scopes } = model;
  const { classes } = languageOf(model);
  const methods = fragments.map((copy) => withDecorators(copy, classes.methodOf(copy)));
  if (fragments.some((copy) => copy.source !== source)) return undefined;
  if (methods.some((method) => method === NONE || tree.parents[method] !== tree.parents[methods[0]])) return undefined;
  if (!canCallMethod(fragments)) return undefined;
  const scope = scopes.scopeOf(tree.parents[methods[0]]);
  const isDirect = tree.parents[tree.parents[methods[0]]] === scope.node;
  if (!isDirect || isMemberTaken(source, scope.node, name, project)) return undefined;
  return { kind: 'method', model, file: source.file, anchor: Math.max(...methods), scope };
}

function canCallMethod(fragments: readonly Fragment[]): boolean {
  const { classes } = languageOf(fragments[0]);
  return fragments.every(
    (copy) => classes.kindOfMethod(copy) === classes.kindOfMethod(fragments[0]) && classes.hasReceiver(copy),
  );
}

/** In the nearest class of the project that the classes of all the copies are or extend. */
function inheritedHost(fragments: readonly Fragment[], name: string, project: ExtractionProject): Host | undefined {
  const lineages = fragments.map((copy) => lineageOf(classAround(copy), project));
  const base = lineages[0].find((type) => lineages.every((lineage) => lineage.some((each) => isSameClass(each, type))));
  if (!base || lineages.every(([own]) => isSameClass(own, base)) || !canCallMethod(fragments)) return undefined;
  const { source, node } = base;
  const model = fragments.find((copy) => copy.source === source) ?? fragments[0];
  const isMovable = (copy: Fragment) => !controlOf(copy).classSecret && (copy.source === source || !tieOf(copy));
  if (receiverMentionsIn(model).length === 0 || !fragments.every(isMovable)) return undefined;
  const members = source.tree.namedChildren(source.tree.child(node, 'body'));
  const last =
    members.findLast(
      (member) => /_definition$/.test(source.tree.label(member)) && !/field/.test(source.tree.label(member)),
    ) ?? members.at(-1);
  const isTaken = [base, ...lineages.map(([own]) => own)].some((type) =>
    isMemberTaken(type.source, type.node, name, project),
  );
  if (last === undefined || isTaken || !startsLine(source.tree.text, source.tree.starts[last])) return undefined;
  // A field's semicolon is not part of it.
  const anchor = source.is(source.tree.nexts[last], "';'") ? source.tree.nexts[last] : last;
  const place = source === model.source ? { scope: source.scopes.scopeOf(node) } : { scope: undefined, target: source };
  return { kind: 'method', model, file: source.file, anchor, inherited: fitIn(base, fragments, project), ...place };
}

/** In the innermost block that is in a function and holds all the copies, with each in a statement of its own. */
function nestedHost(model: Fragment, first: number, last: number): Host | undefined {
  const { source, tree, scopes } = model;
  const isBody = (node: number) =>
    /^(?:statement_)?block$/.test(tree.label(node)) && scopes.has(tree.parents[node], 'functions');
  const block = tree.closest(tree.parents[first], (node) => isBody(node) && tree.contains(node, last));
  if (block === NONE) return undefined;
  const own = tree.closest(first, (node) => tree.parents[node] === block);
  // Beside the inner functions above it, it does not interrupt the steps of the one around it.
  const sibling = source
    .statementsOf(block)
    .findLast((statement) => statement < own && namesFunction(source, statement));
  const anchor = source.statementsOf(block).find((statement) => sibling !== undefined && statement > sibling) ?? own;
  return { kind: 'nested', model, file: source.file, anchor, scope: scopes.scopeOf(block) };
}
