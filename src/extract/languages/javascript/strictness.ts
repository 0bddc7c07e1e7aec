/** An assignment that throws in JavaScript's strict mode fails silently in sloppy mode, so moved code keeps its mode. */
import { NONE } from '../../../base/none';
import type { Use } from '../../../semantics/scopes/variables';
import { type Draft, homeOf } from '../../draft';
import type { Fragment, Source } from '../../fragment';
import { moduleStyleOf } from './module-style';

const MEMBERS = /^(?:member|subscript)_expression$/;

/** The root stands for the file. */
export function isStrictAt(source: Source, node: number): boolean {
  const { tree, scopes } = source;
  const hasDirective = (list: number) =>
    /^["']use strict["']/.test(tree.textOf(tree.namedChildren(list).at(0) ?? NONE));
  const makesStrict = (each: number) =>
    scopes.has(each, 'classes') || (scopes.has(each, 'functions') && hasDirective(tree.child(each, 'body')));
  return moduleStyleOf(source) === 'esm' || hasDirective(0) || tree.closest(node, makesStrict) !== NONE;
}

export function dependsOnMode(fragment: Fragment): boolean {
  const { source, tree, scopes } = fragment;
  // An object that the fragment makes, and hands to nothing before it is done, takes any property.
  const isOwnLiteral = (node: number) => {
    const variable = scopes.useAt(node)?.variable;
    if (!variable || !fragment.has(variable.declaration)) return false;
    const isKept = (use: Use) =>
      !fragment.has(use.node) ||
      use.node === variable.declaration ||
      /^(?:return_statement|(?:member|subscript)_expression)$/.test(tree.label(tree.parents[use.node]));
    return (
      /^(?:\{\}|\[\])$/.test(tree.textOf(tree.child(tree.parents[variable.declaration], 'value'))) &&
      variable.uses.every(isKept)
    );
  };
  const mayFail = (node: number) =>
    source.is(node, "'delete'") ||
    ((scopes.has(node, 'writes') || scopes.has(node, 'updates')) &&
      ((MEMBERS.test(tree.label(node)) && !isOwnLiteral(node + 1)) ||
        (source.is(node, 'identifier') && !scopes.useAt(node)?.variable)));
  return fragment.find(mayFail).length > 0;
}

/** Whether the function must say `'use strict'`, as when code leaves a class for the top level of a script. A new file says so itself. */
export function needsDirective({ host }: Draft): boolean {
  const home = homeOf(host);
  return host.kind !== 'module' && needsStrictMode(host.model) && !isStrictAt(home, home.tree.parents[host.anchor]);
}

export function needsStrictMode(fragment: Fragment): boolean {
  return dependsOnMode(fragment) && isStrictAt(fragment.source, fragment.parent);
}
