/** What a test or an assignment tells TypeScript about a variable does not pass through a call. */
import { NONE } from '../../../../base/none';
import type { Use, Variable } from '../../../../semantics/scopes/variables';
import type { Fragment } from '../../../fragment';
import { declaredType, PRIMITIVE } from './declared';

/** A variable or a field that may be narrowed before the fragment and used in it, or in it and used after it. */
export function narrowedAcross(fragment: Fragment): string | undefined {
  const names = fragment.scopes.namesIn(fragment);
  return names.find(({ variable }) => variable && isNarrowed(fragment, variable))?.name ?? narrowedField(fragment);
}

function isNarrowed(fragment: Fragment, variable: Variable): boolean {
  const { source, tree } = fragment;
  const type = declaredType(fragment, variable.declaration) ?? '';
  const cannotNarrow = PRIMITIVE.test(type) || /^[^|]*\[\]$|^typeof /.test(type);
  if (cannotNarrow || variable.isImport || variable.isType || fragment.has(variable.scope.node)) return false;
  const assigns = (use: Use) => type.includes('|') && (use.writes || (use.declares && !variable.isParameter));
  const leaves = fragment.findOwn((node) => /^(?:return|throw)_statement$/.test(tree.label(node))).length > 0;
  const narrowsBefore = (use: Use) =>
    use.node < fragment.first &&
    tree.contains(source.topStatement(fragment.first), use.node) &&
    (assigns(use) || isTested(fragment, use.node));
  const narrowsHere = (use: Use) =>
    fragment.has(use.node) && (assigns(use) || (leaves && isTested(fragment, use.node)));
  const isLater = (use: Use) => use.node >= fragment.limit && tree.contains(fragment.parent, use.node);
  return variable.uses.some(narrowsBefore) || (variable.uses.some(narrowsHere) && variable.uses.some(isLater));
}

function narrowedField(fragment: Fragment): string | undefined {
  const { source, tree } = fragment;
  const fieldAt = (node: number) => tree.textOf(tree.parents[node]);
  const fields = fragment.find((node) => source.is(node, 'this')).map(fieldAt);
  for (let node = fragment.function; node !== NONE && node < fragment.first; node++)
    if (source.is(node, 'this') && isTested(fragment, node) && fields.includes(fieldAt(node))) return fieldAt(node);
  return undefined;
}

function isTested({ source, tree }: Fragment, node: number): boolean {
  const isTest = (each: number) =>
    tree.field(each) === 'condition' ||
    (tree.field(each) === 'value' && source.is(tree.parents[each], 'switch_statement')) ||
    /^(?:&&|\|\|)$/.test(tree.textOf(tree.child(each, 'operator'))) ||
    (source.is(each, 'call_expression') && /assert|invariant/i.test(tree.textOf(each + 1)));
  return isTest(
    tree.closest(node, (each) => isTest(each) || /(?:statement|block|declaration)$/.test(tree.label(each))),
  );
}
