/** Whether a call of the function, from anywhere, does what its body does. */
import { NONE } from '../../base/none';
import { isLiteral } from '../../syntax/token-kind';
import type { Definition } from '../functions/definition';
import { type CallObjection, objection, type Subject, Weight } from './objection';

/** Decorators that leave a call of a function the same as its body. */
const HARMLESS_DECORATOR =
  /^@(?:staticmethod|classmethod|property|final|override|Override|Nullable|NonNull|Nonnull|NotNull|SuppressWarnings|Suppress|JvmStatic|typing)$/;
const CONDITION = /^(?:preproc_(?:if|else|elif)\w*|if_statement|try_statement)$/;
const INCLUDE_GUARD = /^#\s*ifndef\s+(\w+)\s+#\s*define\s+\1\b/;
const HAS_OWN_THIS = /^(?:function_(?:expression|declaration)|class_body)$/;

export function* boundToFunction({ definition: { parsed, body, name, owner } }: Subject): Iterable<CallObjection> {
  const { tree, scopes, dialect, source } = parsed;
  const { start, end } = parsed.tokensOf(body.node);
  for (let position = start; position < end; position++) {
    const text = source.syntax.textOf(position);
    const isBound = (text === dialect.self && !owner) || dialect.boundWords?.test(text);
    if (isBound && !isLiteral(source.syntax.kindOf(position)))
      yield objection(Weight.Unfit, `${text} means something else inside ${name}`);
  }
  const rebinds = (node: number) => HAS_OWN_THIS.test(tree.label(node)) && /\bthis\b/.test(tree.textOf(node));
  if ([...parsed.nodesUnder(body.node)].some(rebinds))
    yield objection(Weight.Doubtful, `${name} has a this of another object`);
  const doubt = scopes.doubtAbout(tree.rangeOf(body.node));
  if (doubt) yield objection(Weight.Unproven, `In ${name}, ${doubt}`);
}

export function* modifiedCall({ definition, caller }: Subject): Iterable<CallObjection> {
  const { parsed, body, name, modifiers, node } = definition;
  const { id } = parsed.tree.language;
  if (/\bdeprecated\b/i.test(leadOf(definition)) || modifiers.has('Obsolete'))
    yield objection(Weight.Unfit, `${name} is deprecated`);
  const wrapper = [...modifiers].find(
    (word) => word === 'synchronized' || (word.startsWith('@') && !HARMLESS_DECORATOR.test(word)),
  );
  if (wrapper) yield objection(Weight.Doubtful, `${name} is ${wrapper}`);
  if ((parsed.scopes.has(node, 'async') || modifiers.has('async')) && !body.awaits)
    yield objection(Weight.Unfit, `${name} is async, and this code is not`);
  if (modifiers.has('suspend') && !caller?.modifiers.has('suspend')) yield objection(Weight.Unfit, `${name} suspends`);
  if (modifiers.has('unsafe')) yield objection(Weight.TypeDoubt, `${name} is unsafe`);
  const constant = id === 'rust' ? 'const' : 'constexpr';
  if (caller?.modifiers.has(constant) && !modifiers.has(constant))
    yield objection(Weight.TypeDoubt, `${caller.name} is ${constant}, and ${name} is not`);
  if (id === 'rust' && modifiers.has('override'))
    yield objection(
      Weight.TypeDoubt,
      `The trait of ${name} may not be in scope, or another of its implementations be chosen`,
    );
}

export function* conditionalFunction({ definition }: Subject): Iterable<CallObjection> {
  const { tree } = definition.parsed;
  const isCondition = (node: number) =>
    CONDITION.test(tree.label(node)) && !(tree.parents[node] === 0 && INCLUDE_GUARD.test(tree.textOf(node)));
  if (tree.closest(definition.node, isCondition) !== NONE || /#\[cfg\b/.test(leadOf(definition)))
    yield objection(Weight.Doubtful, `${definition.name} is defined only under a condition`);
}

/** A function's head, with the comments and attributes above it. */
function leadOf({ parsed: { tree }, declaration, body }: Definition): string {
  const previous = tree
    .children(tree.parents[declaration])
    .findLast((node) => node < declaration && tree.label(node) !== 'attribute_item');
  return tree.text.slice(previous === undefined ? 0 : tree.ends[previous], tree.starts[body.node]);
}
