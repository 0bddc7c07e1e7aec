/** The classes of the project that a class extends, and what a method's code does with its receiver. */
import { NONE } from '../base/none';
import { escaped, wholeName } from '../base/regexps';
import type { Variable } from '../semantics/scopes/variables';
import { controlOf } from './analysis/control-flow';
import { changes } from './analysis/lifetimes';
import type { Host } from './draft';
import type { Fragment, Source } from './fragment';
import { languageOf } from './language';
import { bindingsOf } from './modules/imports';
import type { ExtractionProject } from './project';

export interface ClassNode {
  source: Source;
  node: number;
}

/** How many files that only pass a class on are followed. */
const MOST_HOPS = 3;
const LEAST_OF_SUBCLASSES = 0.15;

export function isSameClass(a: ClassNode, b: ClassNode): boolean {
  return a.source === b.source && a.node === b.node;
}

/** The class of the fragment's method. */
export function classAround(fragment: Fragment): ClassNode | undefined {
  const { source, tree, scopes } = fragment;
  const method = languageOf(fragment).classes.methodOf(fragment);
  return method === NONE ? undefined : { source, node: scopes.scopeOf(tree.parents[method]).node };
}

/** The class and then its bases, nearest first, as far as their files are loaded. `wanted` gets those that are not. */
export function lineageOf(
  start: ClassNode | undefined,
  project: ExtractionProject,
  wanted = new Set<string>(),
): ClassNode[] {
  const lineage = start ? [start] : [];
  for (const { source, node } of lineage) {
    for (const base of languageOf({ source }).classes.basesOf(source, node)) {
      const [head, ...members] = source.tree.textOf(base).split('.');
      const variable = source.scopes.lookup(head, source.tree.rangeOf(node));
      const type = variable && classOf(source, variable, members, { project, wanted, hops: MOST_HOPS });
      if (type && !lineage.some((each) => isSameClass(each, type))) lineage.push(type);
    }
  }
  return lineage;
}

/** `members` are the names after the variable's, as in `models.Base`. */
function classOf(
  source: Source,
  variable: Variable,
  members: readonly string[],
  search: { project: ExtractionProject; wanted: Set<string>; hops: number },
): ClassNode | undefined {
  const node = source.tree.parents[variable.declaration];
  const isFixed = variable.uses.every((use) => !changes(use) || use.node === variable.declaration);
  if (source.scopes.has(node, 'classes')) return isFixed && members.length === 0 ? { source, node } : undefined;
  const binding = bindingsOf(source, variable).at(0);
  const { project, wanted, hops } = search;
  const { modules } = languageOf({ source });
  const path = binding && modules.fileOf(source, binding.specifier, binding.imported, project);
  if (!binding || path === undefined || hops === 0 || members.length > 1) return undefined;
  const origin = project.sourceOf(path);
  if (!origin) wanted.add(path);
  if (!origin || languageOf({ source: origin }) !== languageOf({ source })) return undefined;
  const isMain = binding.imported === '*' || binding.imported === 'default';
  const name = members.at(0) ?? (isMain ? modules.mainExportOf(origin) : binding.imported);
  const next = origin.scopes.file.variables.get(name ?? '')?.at(0);
  return next && classOf(origin, next, [], { ...search, hops: hops - 1 });
}

/** A base suits code that uses only its members, and that it or a fair share of its subclasses have. */
export function fitIn(base: ClassNode, copies: readonly Fragment[], project: ExtractionProject): Host['inherited'] {
  const ancestors = lineageOf(base, project);
  const members = copies.flatMap((copy) => receiverMentionsIn(copy).map((mention) => memberAfter(copy, mention)));
  if (!members.every((member) => member === '' || ancestors.some((type) => hasMember(type, member)))) return 'foreign';
  const name = base.source.tree.textOf(base.source.tree.child(base.node, 'name'));
  const extension = new RegExp(`\\bclass \\w+[^\\n{:]*(?:extends |[(,] ?)(?:\\w+\\.)*${wholeName(name)}`, 'g');
  const subclasses = project
    .filesWith(name, 'class')
    .reduce((sum, path) => sum + (project.textOf(path).match(extension)?.length ?? 0), 0);
  const isUsedByBase = copies.some((copy) => copy.source === base.source && classAround(copy)?.node === base.node);
  return isUsedByBase || copies.length >= LEAST_OF_SUBCLASSES * subclasses ? 'fitting' : 'narrow';
}

/** Whether the class declares a member, or its own code uses one of that name. */
function hasMember({ source: { tree, scopes }, node }: ClassNode, name: string): boolean {
  const isDeclared = tree
    .namedChildren(tree.child(node, 'body'))
    .some(
      (member) =>
        tree.textOf(tree.child(member, 'name')) === name || tree.textOf(tree.child(member, 'property')) === name,
    );
  const use = new RegExp(
    `\\b(?:(?:this|self|cls)\\.|(?:public|protected|private|readonly) )${escaped(name)}(?![\\w$])`,
  );
  return isDeclared || scopes.scopeOf(node).variables.has(name) || use.test(tree.textOf(node));
}

/** The nodes in a fragment that mean the object whose method it is in. */
export function receiverMentionsIn(fragment: Fragment): number[] {
  const uses = languageOf(fragment).classes.receiverOf(fragment)?.uses ?? [];
  return [...controlOf(fragment).receivers, ...uses.map(({ node }) => node).filter((node) => fragment.has(node))];
}

/** The name of the member that is taken from a node; empty if it is used whole. */
export function memberAfter({ source, tree }: Fragment, node: number): string {
  const parent = tree.parents[node];
  return source.is(parent, source.dialect.member) && node === parent + 1 ? tree.textOf(tree.nexts[parent] - 1) : '';
}

export function isInConstructor(fragment: Fragment): boolean {
  const { classes } = languageOf(fragment);
  return fragment.tree.textOf(fragment.tree.child(classes.methodOf(fragment), 'name')) === classes.constructorName;
}

/** The members of its receiver that a fragment assigns. */
export function fieldsSetBy(fragment: Fragment): number[] {
  const { tree, scopes } = fragment;
  return receiverMentionsIn(fragment)
    .filter((mention) => memberAfter(fragment, mention) !== '')
    .map((mention) => tree.parents[mention])
    .filter((member) => scopes.has(member, 'writes'));
}
