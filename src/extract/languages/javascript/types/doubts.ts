/** Without a compiler: the ways in which code that runs as it did might still no longer compile. */
import { isAssignedLater } from '../../../analysis/lifetimes';
import { type Draft, partnerOf, twinOf } from '../../../draft';
import { returnsObject, valueOf } from '../../../endings';
import { isKey } from '../../../words';
import type { Extraction } from '../../../writing/edits';
import { annotationOf, declaredType, PRIMITIVE } from './declared';
import { shapeOf } from './generics';
import { narrowedAcross } from './narrowing';
import { givesResult, type Typing } from './typing';

/** A clause, or none if the types are sure. */
export function doubtAboutTypes({ draft, reuse }: Extraction, typing: Typing | undefined): string | undefined {
  const { copies, parameters, control, host } = draft;
  const { model } = host;
  const narrowed = copies.map(({ copy }) => narrowedAcross(copy)).find((name) => name);
  if (narrowed) return `\`${narrowed}\` may be narrowed on one side of the call and used on the other`;
  const typesOf = (site: number) =>
    copies.map((copy) => shapeOf(copy.copy, declaredType(copy.copy, twinOf(copy, site)) ?? '?'));
  const differs = parameters.some(({ kind, sites }) => {
    if (kind === 'word') return sites.some((each) => isKey(model.source, each));
    const [site] = sites;
    const types = new Set(typesOf(site));
    return types.size > 1 || (reuse !== undefined && types.has('?')) || model.source.is(site, 'this');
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
