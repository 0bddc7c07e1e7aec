/** What running a piece of code may do or depend on, in any language. Every call counts as an effect. */
import { NONE } from '../base/none';
import type { TextRange } from '../syntax/flat-tree';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Scopes } from './scopes/scopes';

/** `stable` code has the same value whenever it runs; a `read` may be changed by an `effect`. */
export type Nature = 'effect' | 'read' | 'stable';

const EFFECT =
  /(?:^|_)(?:call|invocation|creation|assignment|await|yield|command|substitution|message)(?:_expression|_statement)?$|^(?:new|named|throw)_expression$|^(?:return|throw|raise|send|delete)_statement$/;
const EFFECT_SIGN = /^'(?:\+\+|--|<-|<<-|delete)'$/;
const READING =
  /member|attribute|field|selector|subscript|index|access|navigation|element_reference|pointer|spread|splat/;
const FUNCTION = /lambda|closure|arrow_function|function_expression|func_literal|anonymous_function/;

export function natureOf(scopes: Scopes, range: TextRange): Nature {
  if (hasEffect(scopes, range)) return 'effect';
  return isStable(scopes, range) ? 'stable' : 'read';
}

/** A function literal does nothing until it is called. */
export function hasEffect(scopes: Scopes, range: TextRange): boolean {
  return someNodeRun(scopes, range, (node) => isEffect(scopes.tree, node));
}

/** Whether it is made of literals, operators and variables that are never assigned again. */
export function isStable(scopes: Scopes, range: TextRange): boolean {
  const { tree } = scopes;
  return !someNodeRun(scopes, range, (node) => {
    const use = scopes.useAt(node);
    if (!use) return isEffect(tree, node) || READING.test(tree.label(node)) || isDereference(tree, node);
    if (use.isType) return false;
    const { variable } = use;
    if (!variable) return !/^[A-Z][A-Z\d_]+$|^undefined$/.test(use.name);
    if (variable.scope.kind === 'class') return !variable.isConstant;
    return variable.uses.some((each) => each.writes && each.node !== variable.declaration);
  });
}

/** Whether the node itself, apart from its operands, calls or assigns. */
export function isEffect(tree: SyntaxTree, node: number): boolean {
  const label = tree.label(node);
  return (EFFECT.test(label) && label !== 'template_substitution') || EFFECT_SIGN.test(label);
}

export function isFunctionNode(scopes: Scopes, node: number): boolean {
  return scopes.has(node, 'functions') || FUNCTION.test(scopes.tree.label(node));
}

function someNodeRun(scopes: Scopes, { start, end }: TextRange, test: (node: number) => boolean): boolean {
  const { tree } = scopes;
  for (let node = tree.firstFrom(start); node !== NONE && node < tree.count && tree.starts[node] < end;) {
    const isInside = tree.ends[node] <= end;
    if (isInside && isFunctionNode(scopes, node)) node = tree.nexts[node];
    else if (isInside && test(node)) return true;
    else node++;
  }
  return false;
}

function isDereference(tree: SyntaxTree, node: number): boolean {
  return tree.label(node) === "'*'" && tree.isFirstChild(node);
}
