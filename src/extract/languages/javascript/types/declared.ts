/** The types that TypeScript code states, or plainly implies. Where only a compiler could tell, there is no answer. */
import { NONE } from '../../../../base/none';
import type { Variable } from '../../../../semantics/scopes/variables';
import type { Fragment } from '../../../fragment';
import { scriptMethodOf } from '../classes';
import { documentedResultOf, documentedTypeOf } from '../jsdoc';

const OF_LITERAL: Partial<Record<string, string>> = {
  number: 'number',
  string: 'string',
  template_string: 'string',
  true: 'boolean',
  false: 'boolean',
  regex: 'RegExp',
  null: 'null',
  undefined: 'undefined',
};
export const PRIMITIVE = /^(?:number|string|boolean|bigint|RegExp)$/;
const MOST_STEPS = 8;

export function declaredType(fragment: Fragment, node: number, steps = 0): string | undefined {
  const { source, tree, scopes } = fragment;
  const typeOf = (each: number) =>
    each === NONE || steps > MOST_STEPS ? undefined : declaredType(fragment, each, steps + 1);
  const [first, second] = tree.namedChildren(node);
  const variable = scopes.useAt(node)?.variable;
  if (variable) return ofVariable(fragment, variable, typeOf);
  switch (tree.label(node)) {
    case 'parenthesized_expression':
      return typeOf(first);
    case 'as_expression':
      return tree.textOf(node).endsWith(' const') ? undefined : tree.textOf(second);
    case 'this':
      return classOf(fragment);
    case 'new_expression': {
      const isGeneric =
        tree.child(tree.parents[scopes.useAt(first)?.variable?.declaration ?? 0], 'type_parameters') !== NONE;
      const isKnown = source.is(second, 'type_arguments') || /^(?:Date|RegExp|Error|URL)$/.test(tree.textOf(first));
      const isOwn =
        !isGeneric && source.is(tree.parents[scopes.useAt(first)?.variable?.declaration ?? 0], 'class_declaration');
      return isKnown || isOwn ? tree.textOf(first) + tree.textOf(tree.child(node, 'type_arguments')) : undefined;
    }
    case 'call_expression': {
      const callee = tree.parents[scopes.useAt(first)?.variable?.declaration ?? 0];
      if (/^(?:Math\.\w+|Number|Date\.now|parse(?:Int|Float))$/.test(tree.textOf(first))) return 'number';
      return tree.child(callee, 'type_parameters') === NONE && source.is(callee, 'function_declaration')
        ? annotationOf(fragment, callee, 'return_type')
        : undefined;
    }
    case 'member_expression': {
      const [object, member] = [typeOf(first), tree.textOf(tree.child(node, 'property'))];
      if (member === 'length' && (object === 'string' || elementOf(object))) return 'number';
      return source.is(first, 'this') ? ofField(fragment, member, typeOf) : memberOf(object, member);
    }
    case 'unary_expression':
      return (
        { '!': 'boolean', typeof: 'string' }[tree.textOf(node + 1)] ??
        (typeOf(first) === 'number' ? 'number' : undefined)
      );
    case 'binary_expression': {
      const operator = tree.textOf(tree.child(node, 'operator'));
      if (/^(?:[!=]==?|[<>]=?|in|instanceof)$/.test(operator)) return 'boolean';
      const sides = [typeOf(first), typeOf(second)];
      if (operator === '+' && sides.includes('string')) return 'string';
      if (/^[-*/%]$/.test(operator) && sides.includes('number')) return 'number';
      return sides[0] === sides[1] && /^(?:number|string|boolean)$/.test(sides[0] ?? '') ? sides[0] : undefined;
    }
    case 'array': {
      const types = new Set(tree.namedChildren(node).map(typeOf));
      return types.size === 1 && /^\w+$/.test([...types][0] ?? '') ? `${[...types].join()}[]` : undefined;
    }
    default:
      return /^\d.*n$/.test(tree.textOf(node)) ? 'bigint' : OF_LITERAL[tree.label(node)];
  }
}

export function annotationOf(fragment: Fragment, node: number, field = 'type'): string | undefined {
  const { tree } = fragment;
  if (field === 'return_type' && isScript(fragment)) return documentedResultOf(fragment, node);
  const annotation = tree.child(node, field);
  return tree.label(annotation) === 'type_annotation' ? tree.textOf(tree.namedChildren(annotation)[0]) : undefined;
}

/** For fragments in methods of several classes, the class that all of those extend. */
export function commonBaseOf(fragments: readonly Fragment[]): string | undefined {
  const bases = fragments.map((fragment) => {
    const { tree } = fragment;
    const method = scriptMethodOf(fragment);
    const heritage = method === NONE ? NONE : tree.childLabelled(tree.parents[tree.parents[method]], 'class_heritage');
    return tree.textOf(tree.childLabelled(heritage, 'extends_clause')).replace(/^extends\s+/, '');
  });
  const isShared = new Set(bases).size === 1 && new Set(fragments.map(classOf)).size > 1;
  return isShared && /^[\w.]+(?:<.*>)?$/.test(bases[0]) ? bases[0] : undefined;
}

/** With each member once. */
export function unionOf(types: readonly string[]): string {
  const membersOf = (type: string) =>
    /[(<{'"`]/.test(type) ? [operand(type)] : type.split('|').map((each) => each.trim());
  return [...new Set(types.flatMap(membersOf))].filter(Boolean).join(' | ');
}

/** In parentheses, if it could not otherwise be part of a union. */
function operand(type: string): string {
  return /^(?:new |<|\(.*\) =>)|^[^<({[]* extends /s.test(type) ? `(${type})` : type;
}

type Oracle = (node: number) => string | undefined;

function ofVariable(fragment: Fragment, variable: Variable, typeOf: Oracle): string | undefined {
  const { source, tree } = fragment;
  let holder = tree.parents[variable.declaration];
  if (source.is(holder, 'rest_pattern')) holder = tree.parents[holder];
  const annotation = isScript(fragment) ? documentedTypeOf(fragment, variable) : annotationOf(fragment, holder);
  if (annotation) return source.is(holder, 'optional_parameter') ? `${operand(annotation)} | undefined` : annotation;
  if (source.is(variable.declaration, 'shorthand_property_identifier_pattern') && source.is(holder, 'object_pattern')) {
    const whole = tree.parents[holder];
    return memberOf(annotationOf(fragment, whole) ?? typeOf(tree.child(whole, 'value')), variable.name);
  }
  if (source.is(holder, 'for_in_statement'))
    return tree.textOf(tree.child(holder, 'operator')) === 'of'
      ? elementOf(typeOf(tree.child(holder, 'right')))
      : undefined;
  const isInitialized = source.is(holder, 'variable_declarator') || source.is(holder, 'required_parameter');
  const initial = isInitialized ? typeOf(tree.child(holder, 'value')) : undefined;
  if (initial && initial !== 'null' && initial !== 'undefined') return initial;
  return (
    signatureOf(fragment, source.is(holder, 'variable_declarator') ? tree.child(holder, 'value') : holder) ??
    (variable.scope.kind === 'file' ? `typeof ${variable.name}` : undefined)
  );
}

/** The type of a function all of whose parts have one. */
function signatureOf(fragment: Fragment, node: number): string | undefined {
  const { tree } = fragment;
  const parameters = tree.child(node, 'parameters');
  const result = annotationOf(fragment, node, 'return_type');
  const isStated = tree
    .namedChildren(parameters)
    .every((each) => annotationOf(fragment, each) && tree.child(each, 'value') === NONE);
  return result && isStated && !isScript(fragment)
    ? `${tree.textOf(tree.child(node, 'type_parameters'))}${tree.textOf(parameters)} => ${result}`
    : undefined;
}

function ofField(fragment: Fragment, name: string, typeOf: Oracle): string | undefined {
  const { source, tree } = fragment;
  const members = tree.namedChildren(tree.parents[scriptMethodOf(fragment)] ?? NONE);
  const field =
    members.find(
      (each) => source.is(each, 'public_field_definition') && tree.textOf(tree.child(each, 'name')) === name,
    ) ?? NONE;
  return tree.childLabelled(field, "'?'") === NONE
    ? (annotationOf(fragment, field) ?? typeOf(tree.child(field, 'value')))
    : undefined;
}

function classOf(fragment: Fragment): string | undefined {
  const { tree } = fragment;
  const method = scriptMethodOf(fragment);
  const owner = method === NONE ? NONE : tree.parents[tree.parents[method]];
  const name = tree.textOf(tree.child(owner, 'name'));
  const parameters = tree
    .namedChildren(tree.child(owner, 'type_parameters'))
    .map((each) => tree.textOf(tree.child(each, 'name')));
  if (name && tree.childLabelled(method, "'static'") !== NONE) return `typeof ${name}`;
  return name ? name + (parameters.length > 0 ? `<${parameters.join(', ')}>` : '') : undefined;
}

function memberOf(type: string | undefined, member: string): string | undefined {
  return type && /^[A-Z][\w.]*(?:<[^|]*>)?$/.test(type) ? `${type}['${member}']` : undefined;
}

function elementOf(type: string | undefined): string | undefined {
  const match = /^(?:readonly )?([^|]+)\[\]$|^(?:(?:Readonly)?(?:Array|Set)|Iterable)<([^|]+)>$/s.exec(type ?? '');
  return match?.[1] ?? match?.[2];
}

/** Its types are in comments. */
export function isScript({ tree }: Fragment): boolean {
  return !tree.language.id.startsWith('typescript');
}
