/** A function as its tree tells it: what it takes, what it does, and who may call it. */
import { NONE } from '../../base/none';
import type { Span } from '../../code/span';
import type { Variable } from '../../semantics/scopes/variables';
import type { ParsedFile } from '../parsed-file';
import { type Body, functionBodyOf } from './body';
import { type Head, headOf } from './head';
import type { Sketch } from './sketches';

export interface DeclaredParameter {
  name: string;
  variable: Variable;
  /** Its item in the list. */
  node: number;
  /** The node of its default value, or `NONE`. */
  fallback: number;
  isOptional: boolean;
  /** It can only be passed by its name. */
  isNamed: boolean;
  /** C#'s `ref` and `out`, which stand before the argument too, or its `this`. */
  mode?: string;
}

export interface Definition extends Head {
  parsed: ParsedFile;
  span: Span;
  node: number;
  /** Without the receiver. */
  parameters: DeclaredParameter[];
  /** The parameter that is the receiver, as in Python and Go. */
  self?: Variable;
  body: Body;
}

const PARAMETER_LIST = /parameters$|parameter_list$/;
const VARIADIC = /^(?:\.\.\.|\*|&\w+$|params\s)|\.\.\.\s*[\w$*[]/;

/** None if the function has no body that the tree shows. */
export function definitionOf(parsed: ParsedFile, sketch: Sketch): Definition | undefined {
  const node = functionNodeOf(parsed, sketch.span);
  const body = node === NONE ? undefined : functionBodyOf(parsed, node);
  if (!body) return undefined;
  const { tree } = parsed;
  const head = headOf(parsed, node, sketch.name);
  const declared = [...parsed.scopes.scopeOf(node).variables.values()].flat().filter((each) => each.isParameter);
  const list = parameterListOf(parsed, node, body.node);
  const items = list === NONE ? [] : tree.namedChildren(list);
  const listed = declared.filter(({ declaration }) => list === NONE || tree.contains(list, declaration));
  const parameters = listed
    .sort((a, b) => a.declaration - b.declaration)
    .map((each) => parameterOf(parsed, each, items));
  const takesSelf = tree.language.id === 'python' && head.owner && !head.modifiers.has('staticmethod');
  const self = takesSelf
    ? parameters.shift()?.variable
    : declared.find(({ declaration }) => tree.contains(tree.child(node, 'receiver'), declaration));

  const isUnusual = ({ node: item, variable }: DeclaredParameter) => {
    const written = tree.text.slice(tree.starts[item], Math.max(tree.ends[variable.declaration], nameEnd(item)));
    const isPattern = tree.closest(variable.declaration, (each) => each < item || isDestructuring(each)) >= item;
    return (
      isPattern || VARIADIC.test(written) || /\bvararg\s*$/.test(tree.textOf(items[items.indexOf(item) - 1] ?? NONE))
    );
  };
  const nameEnd = (item: number) => (/^variadic/.test(tree.label(item)) ? tree.ends[item] : 0);
  const isDestructuring = (each: number) =>
    /^(?:object|array|slice|tuple|struct|tuple_struct|reference)_pattern$/.test(tree.label(each));
  const unusual = parameters.find(isUnusual);
  const isUnnamed = (item: number) =>
    /(?<!self_)parameter(?:_declaration)?$/.test(tree.label(item)) &&
    !/^(?:void|this\b.*)$/s.test(tree.textOf(item)) &&
    !listed.some(({ declaration }) => tree.contains(item, declaration));
  const obstacle =
    head.obstacle ??
    (unusual && `Its parameter ${unusual.name} is not one plain argument`) ??
    (items.some(isUnnamed) ? `${head.name} has a parameter with no name` : undefined);
  return { ...head, obstacle, parsed, span: sketch.span, node, parameters, self, body };
}

/** A unit may start with a decorator or a key, so this is the first function among the unit's nodes. */
function functionNodeOf(parsed: ParsedFile, span: Span): number {
  const { tree, scopes } = parsed;
  for (let node = tree.firstFrom(span.startOffset); node < tree.count && tree.starts[node] < span.endOffset; node++) {
    if (scopes.has(node, 'functions') && parsed.tokensOf(node).end >= span.end - 3) return node;
    if (scopes.has(node, 'functions') && tree.ends[node] >= span.endOffset) return node;
  }
  return NONE;
}

function parameterListOf({ tree }: ParsedFile, node: number, body: number): number {
  const own = tree.child(node, 'parameters');
  if (own !== NONE) return own;
  for (let each = node; each < body; each++) {
    if (PARAMETER_LIST.test(tree.label(each)) && !/^(?:type|template)_/.test(tree.label(each))) return each;
  }
  return NONE;
}

function parameterOf({ tree }: ParsedFile, variable: Variable, items: readonly number[]): DeclaredParameter {
  const node = items.find((item) => tree.contains(item, variable.declaration)) ?? variable.declaration;
  // Kotlin's grammar has the default beside the parameter, and Ruby's keywords have it after a colon.
  const signs = [tree.childLabelled(node, "'='"), tree.nextSibling(node)];
  const sign = signs.find((each) => tree.label(each) === "'='");
  const isKeyword = tree.label(node) === 'keyword_parameter';
  const fallback = sign === undefined ? (isKeyword ? tree.child(node, 'value') : NONE) : tree.nextSibling(sign);
  const followsStar = items.some((item) => item < node && tree.label(item) === 'keyword_separator');
  return {
    name: variable.name,
    variable,
    node,
    fallback,
    isOptional: fallback !== NONE || tree.childLabelled(node, "'?'") !== NONE,
    isNamed: isKeyword || followsStar,
    mode: tree.language.id === 'csharp' ? /^(?:ref|out|this)\b/.exec(tree.textOf(node))?.[0] : undefined,
  };
}
