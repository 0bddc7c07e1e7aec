/** Without a compiler: the ways in which code that runs as it did might still no longer compile. */
import type { Use } from '../../../code/scopes/variables';
import { NONE } from '../../../pstring/code-index';
import { isAssignedLater } from '../analysis/data-flow';
import { type Draft, partnerOf, twinOf } from '../draft';
import { valueOf } from '../endings';
import type { Fragment } from '../fragment';
import { returnsObject } from '../writing/definition';
import type { Extraction } from '../writing/edits';
import { annotationOf, declaredType } from './declared';
import { shapeOf } from './generics';
import { givesResult, type Typing } from './typing';

const PRIMITIVE = /^(?:number|string|boolean|bigint|RegExp)$/;

/** A clause, or none if the types are sure. */
export function doubtAboutTypes({ draft, reuse }: Extraction, typing: Typing | undefined): string | undefined {
  const { copies, parameters, control, host } = draft;
  const { model } = host;
  const narrowed = copies.map(({ copy }) => narrowedAcross(copy)).find((name) => name);
  if (narrowed) return `\`${narrowed}\` may be narrowed on one side of the call and used on the other`;
  const typesOf = (site: number) =>
    copies.map((copy) => shapeOf(copy.copy, declaredType(copy.copy, twinOf(copy, site)) ?? '?'));
  const differs = parameters.some(({ kind, sites: [site] }) => {
    const types = new Set(typesOf(site));
    return kind === 'key' || types.size > 1 || (reuse !== undefined && types.has('?')) || model.source.is(site, 'this');
  });
  if (differs || copies.some((copy) => copy.differsInTypes)) return 'the copies differ in their types';
  if (control.yields) return "a generator's types are inferred from its place";
  const isConstructor = ({ copy }: Draft['copies'][number]) =>
    copy.tree.textOf(copy.tree.child(copy.function, 'name')) === 'constructor';
  if (control.receivers.length > 0 && copies.some(isConstructor)) return 'a constructor must assign some fields itself';
  const results = model.isExpression ? [model.first] : control.returns.map((node) => valueOf(model, node));
  const isInContext =
    copies.some(
      ({ copy }) =>
        annotationOf(copy, copy.function, 'return_type') ?? !copy.source.is(copy.function, 'function_declaration'),
    ) || !givesResult(draft);
  const isContextual = (node: number) =>
    /^(?:object|array|string|ternary_expression|new_expression)$|function/.test(model.tree.label(node));
  if (!typing?.result && !reuse && isInContext && results.some(isContextual))
    return 'the type of its result depends on its place';
  return outputWithLostType(draft);
}

/** An output that is assigned again keeps its declared type only where it is declared alone. */
function outputWithLostType(draft: Draft): string | undefined {
  const losesType = draft.outputs.some((ours) =>
    draft.copies.some((match) => {
      const { copy } = match;
      const { variable } = partnerOf(match, ours);
      const declarator = copy.tree.parents[variable.declaration];
      const type = declaredType(copy, variable.declaration) ?? '';
      const isEvolving =
        !type &&
        /^(?:\[\]|null|undefined|)$/.test(copy.tree.textOf(copy.tree.child(declarator, 'value'))) &&
        copy.source.is(declarator, 'variable_declarator');
      return isEvolving || (returnsObject(draft) && isAssignedLater(copy, variable) && !PRIMITIVE.test(type));
    }),
  );
  return losesType ? 'the type of a variable that it returns is inferred from later code' : undefined;
}

/** A variable that is tested or assigned before the fragment and used in it, or in the fragment and used after it. */
function narrowedAcross(fragment: Fragment): string | undefined {
  const { source, tree } = fragment;
  const isTest = (node: number) =>
    tree.field(node) === 'condition' ||
    (source.is(tree.parents[node], 'switch_statement') && tree.field(node) === 'value') ||
    /^(?:&&|\|\|)$/.test(tree.textOf(tree.child(node, 'operator'))) ||
    (source.is(node, 'call_expression') && /assert|invariant/i.test(tree.textOf(node + 1)));
  const isTested = (node: number) =>
    isTest(tree.closest(node, (each) => isTest(each) || /(?:statement|block|declaration)$/.test(tree.label(each))));
  const leaves = fragment.findOwn((node) => /^(?:return|throw)_statement$/.test(tree.label(node))).length > 0;
  const found = fragment.scopes.namesIn(fragment).find(({ variable }) => {
    const type = variable && declaredType(fragment, variable.declaration);
    if (
      !variable ||
      variable.isImport ||
      variable.isType ||
      fragment.has(variable.scope.node) ||
      PRIMITIVE.test(type ?? '') ||
      /^[^|]*\[\]$|^typeof /.test(type ?? '|')
    )
      return false;
    const narrows = (use: Use) =>
      isTested(use.node) || (type?.includes('|') === true && (use.writes || (use.declares && !variable.isParameter)));
    const before = variable.uses.filter(
      (use) => use.node < fragment.first && tree.contains(source.topStatement(fragment.first), use.node),
    );
    const narrowsHere = (use: Use) => fragment.has(use.node) && narrows(use) && (leaves || !isTested(use.node));
    return (
      before.some(narrows) ||
      (variable.uses.some(narrowsHere) &&
        variable.uses.some((use) => use.node >= fragment.limit && tree.contains(fragment.parent, use.node)))
    );
  });
  const receivers =
    fragment.function === NONE
      ? []
      : fragment.find((node) => source.is(node, 'this')).map((node) => tree.textOf(tree.parents[node]));
  const earlier =
    fragment.function === NONE
      ? []
      : Array.from({ length: fragment.first - fragment.function }, (_, index) => fragment.function + index);
  const field = earlier.find(
    (node) => source.is(node, 'this') && isTested(node) && receivers.includes(tree.textOf(tree.parents[node])),
  );
  return found?.name ?? (field === undefined ? undefined : tree.textOf(tree.parents[field]));
}
