/** The fields that a file declares, by the name of their class or struct. */
import { append, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { type Declaration, declarationAt } from './declarations';

const FIELD = /^(?:field_declaration|public_field_definition|property_(?:signature|declaration)|class_parameter)$/;
const HOLDER =
  /^(?:(?:abstract_)?class|struct|interface|record)(?:_declaration|_specifier|_item)?$|^type_(?:spec|definition|alias_declaration)$/;

const fieldsByTree = new WeakMap<SyntaxTree, Map<string, number[]>>();

/** The declared type of a field of the type that `holder` spells, such as `*Server` or `struct node*`. */
export function fieldTypeOf(tree: SyntaxTree, holder: string, field: string): string | undefined {
  return fieldOf(tree, holder, field)?.type;
}

export function fieldOf(tree: SyntaxTree, holder: string, field: string): Declaration | undefined {
  const name = /(\w+)\W*$/.exec(holder.replace(/<.*/, ''))?.[1];
  const isOwn = (node: number) =>
    tree.closest(node, (each) => {
      if (!HOLDER.test(tree.label(each))) return false;
      return ['name', 'declarator'].some((part) => tree.textOf(tree.child(each, part)) === name);
    }) !== NONE;
  const node = ensure(fieldsByTree, tree, fieldsOf).get(field)?.find(isOwn);
  return node === undefined ? undefined : declarationAt(tree, node);
}

function fieldsOf(tree: SyntaxTree): Map<string, number[]> {
  const fields = new Map<string, number[]>();
  for (let node = 1; node < tree.count; node++) {
    if (!/^(?:name|declarator)$/.test(tree.field(node)) || !/identifier$|^variable_name$/.test(tree.label(node)))
      continue;
    const holder = tree.closest(
      tree.parents[node],
      (each) => !/declarator$|^(?:variable_declaration|property_element)$/.test(tree.label(each)),
    );
    if (FIELD.test(tree.label(holder))) append(fields, tree.textOf(node).replace(/^\$/, ''), node);
  }
  return fields;
}
