/** Whether a call can stand where the code does. */
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import { thrownBy } from '../../semantics/types/signatures';
import { contentOf, isLastInFunction, isReturn } from '../statements';
import { type CallObjection, objection, abridgedCode, type Subject, Weight } from './objection';

const CONSTANT_CONTEXT =
  /^(?:annotation|attribute_list|decorator|switch_label|const_(?:declaration|item|spec)|static_item|enumerator|preproc_def|default_parameter|explicit_constructor_invocation|constructor_initializer)$/;
const NEVER_RETURNS = /^(?:panic|unreachable|abort|exit)\b/;

export function* outsideFunctions({ parsed, nodes: [first] }: Subject): Iterable<CallObjection> {
  const { tree, dialect } = parsed;
  const { id, family } = tree.language;
  const owner = parsed.ownerAt(first);
  const isCaseLabel = (node: number) =>
    tree.field(node) === 'value' && tree.label(tree.parents[node]) === 'case_statement';
  const context = tree.closest(first, (node) => CONSTANT_CONTEXT.test(tree.label(node)) || isCaseLabel(node));
  const isInitializer = id === 'c' ? owner.kind !== 'function' : id === 'php' && owner.kind === 'class';
  if (context > owner.node || isInitializer) yield objection(Weight.Unfit, 'Only a constant may stand here');
  else if (owner.kind !== 'function' && family !== 'javascript' && (dialect.checksTypes ?? owner.kind === 'class'))
    yield objection(Weight.Doubtful, 'It runs while its file or class is being set up');
}

export function* definedBelow({ parsed, definition, nodes: [first], range }: Subject): Iterable<CallObjection> {
  const { tree, scopes, rules } = parsed;
  const { name, node, declaration, owner } = definition;
  if (definition.parsed.source !== parsed.source || node < first || rules.hoisted?.includes(tree.label(node))) return;
  const around = parsed.ownerAt(first);
  const reason = `${name} is defined further down`;
  if (rules.runsTopDown && (around.kind !== 'function' || around.node === parsed.ownerAt(declaration).node))
    yield objection(Weight.Unfit, reason);
  const isDeclaredAbove = (scopes.lookup(name, range)?.declaration ?? Infinity) < first;
  if (rules.declaresBeforeUse && !owner && !isDeclaredAbove) yield objection(Weight.Unproven, reason);
}

export function* otherExits({ parsed, definition, nodes, form }: Subject): Iterable<CallObjection> {
  const { tree, scopes, dialect } = parsed;
  const { name } = definition;
  const last = nodes[nodes.length - 1];
  if (form.ending === 'return' && !isReturn(parsed, contentOf(parsed, last)) && !isLastInFunction(parsed, last))
    yield objection(Weight.Unfit, `It returns from its function, and a call of ${name} would not`);
  const neverEnds = () => !Flow.of(scopes).canComplete(last) || NEVER_RETURNS.test(tree.textOf(last));
  if (dialect.checksTypes && form.ending === 'statements' && neverEnds())
    yield objection(Weight.TypeDoubt, `The compiler would not know that ${name} never returns`);
  const allowed = thrownBy(tree, parsed.ownerAt(last).node);
  const thrown = thrownBy(definition.parsed.tree, definition.node).find((type) => !allowed.includes(type));
  if (thrown && !allowed.includes('Exception'))
    yield objection(Weight.TypeDoubt, `${name} declares that it throws ${thrown}`);
}

/** An expression that gives its place more than a value. */
export function* moreThanValue(subject: Subject): Iterable<CallObjection> {
  const {
    parsed: { tree },
    result,
    definition,
  } = subject;
  if (result === NONE) return;
  if (tree.field(result) === 'function' && /member|subscript/.test(tree.label(result)))
    yield objection(Weight.Unfit, `${abridgedCode(subject, result)} would be called without its object`);
  // In Go, `value, ok := table[key]`.
  const list = tree.parents[result];
  if (
    tree.language.id !== 'go' ||
    !/^(?:index|type_assertion|unary)_/.test(tree.label(result)) ||
    tree.namedChildren(list).length > 1
  )
    return;
  const holder = tree.parents[list];
  const names = tree.children(holder).filter((child) => tree.field(child) === 'name');
  if (
    tree.label(list) === 'expression_list' &&
    names.length + tree.namedChildren(tree.child(holder, 'left')).length > 1
  )
    yield objection(Weight.Unfit, `It gives two values here, and ${definition.name} returns one`);
}

/** Half-typed code has a syntax error, and its warning should not come and go with that. */
export function* unsureCallScopes({ parsed, range }: Subject): Iterable<CallObjection> {
  const doubt = parsed.scopes.doubtAbout(range);
  if (doubt)
    yield objection(
      doubt.includes('syntax error') ? Weight.Unproven : Weight.Doubtful,
      doubt[0].toUpperCase() + doubt.slice(1),
    );
}

export function* recursiveCall({ caller, definition, isTwin }: Subject): Iterable<CallObjection> {
  if (!caller) return;
  const { parsed, body, name, owner } = definition;
  const { start, end } = parsed.tokensOf(body.node);
  const { syntax } = parsed.source;
  // A method of the same name overrides it, overloads it, or stands beside it in another class.
  if (caller.name === name && !(isTwin && !owner && !caller.owner)) {
    const isExtension = definition.parameters.at(0)?.mode === 'this';
    if (!definition.isStatic || isExtension || caller.owner?.name === owner?.name)
      yield objection(Weight.Unfit, `It is in another ${name}`);
    return;
  }
  for (let position = start; position < end; position++) {
    if (syntax.textOf(position) === caller.name && syntax.textOf(position + 1) === '(')
      yield objection(Weight.Unfit, `${name} calls ${caller.name}, which would then call ${name}`);
  }
}
