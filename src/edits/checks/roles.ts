/** The same expression may be read in one place, and assigned, called or declared in another. */
import { NONE } from '../../base/none';
import type { Example } from './example';
import type { EditSite } from './site';

const ASSIGNING = /assignment|^for_(?:in_)?statement$|^range_clause$/;
const UPDATING = /^(?:update_expression|inc_statement|dec_statement|delete_statement)$/;
const STATEMENT_LIST = /^(?:block|body|body_statement|braced_expression|do|else|statements|then)$/;
const CONSTANT_CONTEXT =
  /^(?:const_(?:item|spec|element)|static_item|enumerator|enum_member_declaration|switch_label|array_declarator|(?:annotation|attribute)_argument_list)$/;
const HOLDING = /^(?:expression_list|pattern_list|tuple_pattern|array_pattern|parenthesized_expression)$/;

/** Why the match plays another part in its statement than the model does. */
export function otherRole(site: EditSite, example: Example): string | undefined {
  if (example.added.length > 0 && mustBeConstant(site) && !mustBeConstant(example.before))
    return 'It must be a constant here';
  const [own, meant] = [roleOf(site), roleOf(example.before)];
  if (own === meant || own === undefined || meant === undefined || own === 'discarded') return undefined;
  if (own !== 'read') return `It is ${own} here`;
  return meant === 'discarded' && !example.model.isSnippet && !keepsCallee(example)
    ? 'Its value is used here'
    : undefined;
}

/** A call that only gets other arguments still gives its kind of value. */
function keepsCallee({ oldWords, newWords, after }: Example): boolean {
  const opening = oldWords.findIndex(({ text }) => text === '(');
  const isOneCall = after.holds(after.tree.covering(after)) && !newWords.slice(0, -1).some(({ text }) => text === ';');
  return (
    opening > 0 &&
    isOneCall &&
    oldWords.slice(0, opening + 1).every(({ text }, index) => text === newWords[index]?.text)
  );
}

/** Where a compiler works out the value: a `case`, an annotation, an array's size, or the top level of C. */
function mustBeConstant(site: EditSite): boolean {
  const { tree, owner } = site;
  const isCaseValue = (node: number) =>
    tree.label(tree.parents[node]) === 'case_statement' && tree.field(node) === 'value';
  const context = tree.closest(
    tree.covering(site),
    (node) => CONSTANT_CONTEXT.test(tree.label(node)) || isCaseValue(node),
  );
  const isTopOfC =
    tree.language.id === 'c' &&
    owner.kind === 'file' &&
    tree.closest(tree.covering(site), (node) => tree.label(node) === 'init_declarator') !== NONE;
  return isTopOfC || (context > owner.node && !site.holds(context)) || isCaseValue(context);
}

function roleOf(site: EditSite) {
  const { tree, scopes } = site;
  let node = tree.covering(site);
  if (node <= 0 || !site.holds(node)) return undefined;
  if (scopes.useAt(node)?.declares) return 'declared';
  while (tree.parents[node] > 0 && (site.holds(tree.parents[node]) || HOLDING.test(tree.label(tree.parents[node])))) {
    if (tree.label(node) === 'expression_statement') break;
    node = tree.parents[node];
  }
  const parent = tree.parents[node];
  if (tree.label(node) === 'expression_statement' || tree.label(parent) === 'expression_statement') return 'discarded';
  if (parent === NONE || /statement|declaration|definition|block/.test(tree.label(node))) return undefined;
  // A list of statements may have no node for each. Its last may be its value.
  if (STATEMENT_LIST.test(tree.label(parent)))
    return tree.namedChildren(parent).at(-1) === node ? undefined : 'discarded';
  const opening = tree.isFirstChild(node) ? '' : tree.textOf(parent + 1);
  const isTarget = ASSIGNING.test(tree.label(parent)) && (tree.field(node) === 'left' || tree.field(node) === 'target');
  if (isTarget || UPDATING.test(tree.label(parent)) || opening === 'delete') return 'assigned';
  if (opening === '&') return 'taken by reference';
  return /^(?:function|constructor)$/.test(tree.field(node)) ? 'called' : 'read';
}
