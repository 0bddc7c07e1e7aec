/** An assignment that throws in JavaScript's strict mode fails silently in sloppy mode, so moved code keeps its mode. */
import { NONE } from '../../../pstring/code-index';
import type { Draft } from '../../draft';
import type { Fragment, Source } from '../../fragment';
import { moduleStyleOf } from '../../modules/imports';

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
  const mayFail = (node: number) =>
    source.is(node, "'delete'") ||
    ((scopes.has(node, 'writes') || scopes.has(node, 'updates')) &&
      (MEMBERS.test(tree.label(node)) || (source.is(node, 'identifier') && !scopes.useAt(node)?.variable)));
  return !source.isPython && fragment.find(mayFail).length > 0;
}

/** Whether the function must say `'use strict'`, as when code leaves a class for the top level of a script. */
export function needsDirective({ host: { model, anchor } }: Draft): boolean {
  const { source, tree } = model;
  const place = anchor === NONE ? 0 : tree.parents[anchor];
  return dependsOnMode(model) && isStrictAt(source, model.parent) && !isStrictAt(source, place);
}
