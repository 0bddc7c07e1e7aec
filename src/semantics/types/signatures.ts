/** What a function's head says of its result and its exceptions, in any grammar. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { splitTypes, typeText } from './type-text';

const RESULT_FIELDS = ['return_type', 'result', 'returns', 'type'];

/** The node of the type that a function says it returns, or `NONE`. */
export function resultNodeOf(tree: SyntaxTree, node: number): number {
  const trailing = tree.childLabelled(tree.child(node, 'declarator'), 'trailing_return_type');
  const named = [trailing, ...RESULT_FIELDS.map((field) => tree.child(node, field))].find((type) => type !== NONE);
  if (named !== undefined || node === NONE) return named ?? NONE;
  const sign = tree.findChild(node, (child) => /^'(?::|->)'$/.test(tree.label(child)));
  const type = sign === NONE ? NONE : tree.nextSibling(sign);
  return tree.label(type).endsWith('_type') ? type : NONE;
}

/** The types that a function says it returns: one, or several in Go. None if it does not say. */
export function resultTypesOf(tree: SyntaxTree, node: number): string[] | undefined {
  const result = resultNodeOf(tree, node);
  if (result === NONE) return undefined;
  if (tree.label(result) === 'parameter_list') {
    return tree.namedChildren(result).flatMap((each) => {
      const names = tree.children(each).filter((child) => tree.field(child) === 'name');
      return Array<string>(Math.max(1, names.length)).fill(typeText(tree, tree.child(each, 'type')));
    });
  }
  let type = typeText(tree, result);
  let inner = tree.child(node, 'declarator');
  for (; /^(?:pointer|reference)_declarator$/.test(tree.label(inner)); inner = tree.child(inner, 'declarator'))
    type += tree.textOf(inner + 1);
  return [type];
}

/** The exceptions that a function declares. Swift's `throws` names none, and stands for itself. */
export function thrownBy(tree: SyntaxTree, node: number): string[] {
  return splitTypes(typeText(tree, tree.childLabelled(node, 'throws')).replace(/^throws /, ''));
}
