/** Without a compiler: the ways in which code that runs as it did might still no longer compile. */
import { isAssignedLater } from '../../../analysis/lifetimes';
import { type Draft, type Extraction, homeOf, type Host, partnerOf } from '../../../draft';
import { valueOf } from '../../../endings';
import { twinOf } from '../../../unifier';
import { isKey } from '../../../words';
import { returnsObject } from '../results';
import { annotationOf, declaredType, isScript, PRIMITIVE } from './declared';
import { typeKeyOf } from './generics';
import { narrowedAcross } from './narrowing';
import { givesResult } from './typing';

/** A clause, or none if the types are sure. */
export function doubtAboutTypes({ draft, reuse }: Extraction): string | undefined {
  const { copies, parameters, control, host } = draft;
  const { model } = host;
  const narrowed = copies.map(({ copy }) => narrowedAcross(copy)).find((name) => name);
  if (narrowed) return `\`${narrowed}\` may be narrowed on one side of the call and used on the other`;
  if (isScript(model)) return "the function's JSDoc is not checked";
  if (!reuse && host.kind === 'method' && isStructural(host))
    return 'another file may pass a plain object for this class, which a private method would forbid';
  const typesOf = (site: number) =>
    copies.map((copy) => typeKeyOf(copy.copy, declaredType(copy.copy, twinOf(copy, site)) ?? '?'));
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
  if (!draft.signature.result && !reuse && isInContext && results.some(isContextual))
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

/** Whether the method's class is exported, and has no private member so far. */
function isStructural(host: Host): boolean {
  const { tree } = homeOf(host);
  const members = tree.namedChildren(tree.parents[host.anchor]).map((member) => tree.textOf(member).split('{', 1)[0]);
  return /^export /m.test(tree.text) && !members.some((head) => /^#|\b(?:private|protected) /.test(head));
}
