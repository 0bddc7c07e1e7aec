/** Whether the arguments have the types of the parameters, and the call the type of the code that it replaces. */
import { NONE } from '../../base/none';
import { declarationOf, declaredTypeOf } from '../../semantics/types/declarations';
import { resultTypesOf } from '../../semantics/types/signatures';
import { isValueType } from '../../semantics/types/type-text';
import { definitionOf } from '../functions/definition';
import { sketchesOf } from '../functions/sketches';
import type { Argument } from '../places/occurrence';
import { assignmentIn, isReturn } from '../statements';
import { LiteralType, pointerTo, typeOf } from '../types/expression-types';
import { type Fit, fitOf, isSameType } from '../types/fitting';
import { typeParametersOf } from '../types/type-parameters';
import { type CallObjection, objection, abridgedCode, type Subject, Weight } from './objection';

const WEIGHTS: Record<Exclude<Fit, 'fits'>, Weight> = {
  unknown: Weight.TypeDoubt,
  differs: Weight.Doubtful,
  conflicts: Weight.Unfit,
};
const EXACT_LITERALS = [
  '(integer) int',
  '(integer) Int',
  '(text) String',
  '(text) string',
  '(boolean) boolean',
  '(boolean) bool',
];
/** Tests after which TypeScript and Kotlin know more of a variable's type. */
const NARROWS = /\b(?:typeof|instanceof|in|is|null|undefined)\b|[=!]==|&&|\|\||\bif\b|^!|\bis[A-Z]/;

export async function* otherArgumentTypes(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, parsed } = subject;
  for (const argument of subject.arguments) {
    const wanted = declaredTypeOf(definition.parsed.scopes, argument.parameter.variable);
    if (wanted === undefined) continue;
    const { fit, type } = await passingOf(subject, argument, wanted);
    const what = abridgedCode(subject, argument.nodes[0]);
    // Python and PHP only check their annotations when told to, or not until the call.
    const isLoose = !parsed.dialect.checksTypes && fit === 'unknown' && parsed.tree.language.id === 'python';
    if (fit === 'fits' && parsed.tree.language.id === 'rust' && !wanted.startsWith('&') && !isValueType(wanted, 'rust'))
      yield objection(Weight.TypeDoubt, `${what} would be moved`);
    if (fit === 'fits' || isLoose) continue;
    const known =
      fit === 'unknown' || type === undefined
        ? 'not known to be of type'
        : `of type ${type.replace(/^\((.*)\)$/, '$1')}, not`;
    yield objection(WEIGHTS[fit], `${what} is ${known} ${wanted}`);
  }
}

/** A call names no type arguments, so they must follow from its own. */
export function* undeducedType({ definition: { parsed, node, name, parameters } }: Subject): Iterable<CallObjection> {
  const { tree } = parsed;
  const inherited = typeParametersOf(parsed, parsed.classAround(node));
  const written = new Set(parameters.flatMap((parameter) => tree.textOf(parameter.node).split(/\W+/)));
  const type = [...typeParametersOf(parsed, node).keys()].find(
    (each) => !inherited.has(each) && !written.has(each) && /^\p{Lu}/u.test(each),
  );
  if (type) yield objection(Weight.Doubtful, `No argument tells ${name} its type ${type}`);
}

/** Among functions of one name, only arguments of exactly its types are sure to choose this one. */
export async function* overloading(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, project, parsed, arguments: given } = subject;
  const { parsed: home, name, owner, declaration, span } = definition;
  const { tree, scopes } = home;
  const isSignature = (node: number) =>
    /^(?:function|method)_signature$/.test(tree.label(node)) && tree.textOf(tree.child(node, 'name')) === name;
  if (tree.children(tree.parents[declaration]).some((each) => isSignature(each) || isSignature(each + 2)))
    yield objection(Weight.TypeDoubt, `${name} has overloads, which may not allow this call`);
  const rivals = sketchesOf(home.source)
    .filter((sketch) => sketch.name === name && sketch.span !== span)
    .flatMap((sketch) => definitionOf(home, sketch) ?? [])
    .filter((each) => each.owner?.node === owner?.node && each.owner?.name === owner?.name && each.reach !== 'block');
  if (rivals.length === 0) return;
  if (!/^(?:java|kotlin|csharp|cpp)$/.test(tree.language.id))
    yield objection(Weight.Doubtful, `${name} is defined twice`);
  if (
    rivals.every(
      (each) =>
        each.parameters.length !== given.length &&
        !each.obstacle &&
        !each.parameters.some(({ isOptional }) => isOptional),
    )
  )
    return;
  for (const { parameter, nodes } of given) {
    const [type, wanted] = [await typeOf(project, parsed, nodes[0]), declaredTypeOf(scopes, parameter.variable)];
    const isExact = type === wanted || EXACT_LITERALS.includes(`${type ?? ''} ${wanted ?? ''}`);
    if (!isExact)
      yield objection(Weight.Unproven, `${abridgedCode(subject, nodes[0])} may choose another overload of ${name}`);
  }
}

/** How well an argument fits, and the sign that must go before it for that. */
export async function passingOf(
  { project, parsed, definition }: Subject,
  { nodes: [node], isPointee }: Argument,
  wanted: string,
): Promise<{ fit: Fit; type?: string; prefix: string }> {
  const { id, family } = parsed.tree.language;
  const type = await typeOf(project, parsed, node);
  const address = id === 'rust' && /^&(?:'\w+ )?mut /.test(wanted) ? '&mut ' : '&';
  const pointer = type && pointerTo(family, address === '&' ? type : `mut ${type}`);
  const fitAs = (actual: string | undefined) =>
    fitOf(project, [actual, parsed], [wanted.replace(/&$/, ''), definition]);
  if (isPointee) return { fit: await fitAs(pointer), type: pointer, prefix: address };
  const fit = await fitAs(type);
  const isAddressable = /^[\w.]+$/.test(parsed.tree.textOf(node));
  if (
    fit !== 'fits' &&
    /^(?:go|rust)$/.test(id) &&
    /^[*&]/.test(wanted) &&
    isAddressable &&
    (await fitAs(pointer)) === 'fits'
  )
    return { fit: 'fits', type: pointer, prefix: address };
  return {
    fit: fit !== 'fits' && family === 'c' && (await fitAs(`const ${type ?? ''}`)) === 'fits' ? 'fits' : fit,
    type,
    prefix: '',
  };
}

export async function* otherResultType(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, parsed, project, form, nodes, result } = subject;
  const { parsed: home, node, name, body } = definition;
  const { id } = parsed.tree.language;
  if (!parsed.dialect.checksTypes && id !== 'php') return;
  const declared = resultTypesOf(home.tree, node)
    ?.join(', ')
    .replace(body.awaits ? /^(?:Promise|Task)<(.*)>$/ : /^$/, '$1');
  if (form.ending === 'return') {
    const own = resultTypesOf(parsed.tree, parsed.ownerAt(nodes[0]).node)?.join(', ');
    const isSame =
      own === undefined || declared === undefined ? own === declared || id === 'php' : isSameType(own, declared);
    if (!isSame)
      yield objection(
        Weight.TypeDoubt,
        `${name} returns ${declared ?? 'what its code does'}, and this function ${own ?? 'may not'}`,
      );
    return;
  }
  if (body.result === NONE || (form.ending === 'statements' && form.outputs.length === 0)) return;
  if (declared === undefined) {
    // Where no type is expected of them, TypeScript widens literals.
    if (
      id !== 'php' &&
      /^(?:object|array|string|ternary_expression|arrow_function)$/.test(home.tree.label(body.result))
    )
      yield objection(Weight.TypeDoubt, `${name} does not declare its result, which may be wider than is needed here`);
    return;
  }
  const own = await typeOf(project, home, body.result);
  const isConverted =
    id === 'go'
      ? !/^(?:[*[]|map\[)/.test(declared) && !isValueType(declared, id)
      : id !== 'rust' || /[&']|\b(?:impl|dyn)\b/.test(declared);
  const isPlain =
    /^(?:bool(?:ean)?|Boolean|string|String|number)$|^\w+ is /.test(declared) && (id !== 'php' || own !== undefined);
  const isOwnType =
    own !== undefined && (isSameType(own, declared) || (own === LiteralType.boolean && declared === 'int'));
  const isGeneric = declared.split(/\W+/).some((word) => typeParametersOf(home, node).has(word));
  const isExpected = !isGeneric && result !== NONE && expectedAt(subject).some((type) => isSameType(type, declared));
  if (isConverted && !isPlain && !isOwnType && !isExpected)
    yield objection(Weight.TypeDoubt, `${name} returns ${declared}, which may not be the type of this code`);
}

/** The type that the result is returned as, or assigned as. */
function expectedAt({ parsed, result }: Subject): string[] {
  const { tree, scopes } = parsed;
  const holder = tree.closest(tree.parents[result], (node) => parsed.unwrapped(node) !== result);
  if (isReturn(parsed, holder)) return [resultTypesOf(tree, parsed.ownerAt(result).node)?.join(', ') ?? []].flat();
  const assignment = holder === NONE ? undefined : assignmentIn(parsed, holder);
  const variable = assignment?.value === result ? assignment.target.variable : undefined;
  return [(variable && declarationOf(scopes, variable).type) ?? []].flat();
}

/** What the compiler learns from the code itself, it does not learn from a call. */
export function* lostKnowledge(subject: Subject): Iterable<CallObjection> {
  const { parsed, definition, range, nodes, receiver } = subject;
  const { tree, scopes } = parsed;
  const around = parsed.ownerAt(nodes[0]).node;
  if (tree.language.id === 'rust' && definition.owner && !definition.isStatic) {
    const head = definition.parsed.tree.textOf(definition.parsed.tree.child(definition.node, 'parameters'));
    const body = tree.textOf(tree.child(around, 'body'));
    if (!/^\(\s*&self\b/.test(head) || /&mut|_mut\b|\bmove\b/.test(body) || body === '')
      yield objection(
        Weight.TypeDoubt,
        `${definition.name} borrows all of ${receiver === undefined ? 'self' : abridgedCode(subject, receiver)}`,
      );
  }
  if (!parsed.dialect.checksTypes || !/^(?:typescript|kotlin)/.test(tree.language.id)) return;
  const isPredicate = / is /.test(resultTypesOf(definition.parsed.tree, definition.node)?.[0] ?? '');
  if (isPredicate || !NARROWS.test(tree.text.slice(range.start, range.end))) return;
  const later = tree.text.slice(range.end, tree.ends[around]);
  for (const node of [...subject.holes.values()].map(([first]) => first)) {
    const variable = scopes.useAt(node)?.variable;
    const isPlain = variable && /^(?:number|string|boolean|Int|String)$/.test(declaredTypeOf(scopes, variable) ?? '');
    if (!isPlain && /^[a-z_$][\w$.]*$/i.test(tree.textOf(node)) && later.includes(tree.textOf(node)))
      yield objection(
        Weight.TypeDoubt,
        `The code after it may rely on what this shows of ${abridgedCode(subject, node)}'s type`,
      );
  }
}
