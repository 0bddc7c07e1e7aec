/** What a declaration says of its variable, in any grammar. No type is inferred: only what is written counts. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Scopes } from '../scopes/scopes';
import type { Variable } from '../scopes/variables';
import { typeText } from './type-text';

export interface Declaration {
  /** Spelled as `typeText` does. None if it is left to the compiler, as with `var`. */
  type: string | undefined;
  /** Those that bear on what can be done with it, such as `mut`, `static` and `ref`, sorted. */
  modifiers: string[];
  /** What it is made from: its first value or default, or what its loop or pattern takes apart. `NONE` if nothing. */
  value: number;
  /** Which part of the value or type it gets. Empty for the whole. */
  part: string;
}

/** Nodes between a name and the declaration that gives its type or value. */
const WRAPPER =
  /declarator$|pattern$|^(?:pattern_list|expression_list|as_pattern_target|(?:multi_)?variable_declaration|property_element|tuple|pair|list_literal|by_ref|declaration_expression)$/;
const TAKES_APART =
  /^(?:(?!rest_|as_|assignment_|mut_|declaration_|match_|list_splat_)\w+_pattern|pattern_list|expression_list|tuple|pair|list_literal|structured_binding_declarator|multi_variable_declaration)$/;
const LOOP = /^(?:(?:enhanced_)?for(?:each|_in|_range)?_(?:statement|expression|loop|clause)|range_clause)$/;
const TYPE = /^(?:\w+_type|type_annotation|type_identifier)$/;
const INFERRED = /^(?:var|auto|_)$/;
const MODIFIER = /\b(?:mut|static|volatile|ref|out|inout|using|const|final|readonly|val|lateinit|unsafe|Nullable)\b/g;
const C_FAMILY = /^(?:c|cpp|objective-c)$/;
const SUFFIXES: Partial<Record<string, string>> = {
  pointer_declarator: '*',
  array_declarator: '[]',
  reference_declarator: '&',
  function_declarator: '()',
};

export function declarationOf({ tree }: Scopes, variable: Variable): Declaration {
  return declarationAt(tree, variable.declaration);
}

/** The type that a variable is declared with, if it is one for this variable alone. */
export function declaredTypeOf(scopes: Scopes, variable: Variable): string | undefined {
  const { type, part } = declarationOf(scopes, variable);
  return part === '' ? type : undefined;
}

/** For the name in a declaration or in an assignment. */
export function declarationAt(tree: SyntaxTree, name: number): Declaration {
  let [type, value, part, suffix] = [NONE, NONE, '', ''];
  let [inner, node] = [name, tree.parents[name]];
  for (; node > 0; [inner, node] = [node, tree.parents[node]]) {
    const label = tree.label(node);
    if (TAKES_APART.test(label)) part += partOf(tree, node, inner);
    else if (type === NONE) type = typeIn(tree, node, inner);
    if (value === NONE) value = valueIn(tree, node, inner);
    // An array parameter is a pointer.
    const isDecayed = label === 'array_declarator' && tree.label(tree.parents[node]) === 'parameter_declaration';
    suffix += isDecayed ? '*' : (SUFFIXES[label] ?? tree.textOf(tree.child(node, 'dimensions')));
    if (!WRAPPER.test(label)) break;
  }
  if (node === NONE) node = 0;
  const written = typeText(tree, type);
  const isInferred = written === '' || INFERRED.test(written);
  if (isInferred && LOOP.test(tree.label(node))) part += ' each';
  // In `a, b := 1, 2` each name has a value of its own.
  if (tree.label(value) === 'expression_list') {
    const [values, targets] = [tree.namedChildren(value), tree.namedChildren(inner)];
    if (values.length === Math.max(1, targets.length)) {
      value =
        values[
          Math.max(
            0,
            targets.findIndex((target) => tree.contains(target, name)),
          )
        ];
      part = '';
    }
  }
  const modifiers = modifiersIn(tree, node, inner, type);
  if (isInferred) return { type: undefined, modifiers, value, part: part + suffix };

  const isConstant = C_FAMILY.test(tree.language.id) && modifiers.includes('const') && suffix !== '';
  const isRest = /variadic|spread_parameter/.test(tree.label(node));
  const isOptional = tree.textOf(tree.nextSibling(inner)) === '?';
  const whole = `${isConstant ? 'const ' : ''}${written}${suffix}${isRest ? '...' : ''}${isOptional ? ' | undefined' : ''}`;
  return { type: whole, modifiers, value, part };
}

function partOf(tree: SyntaxTree, pattern: number, inner: number): string {
  const [label, parts] = [tree.label(pattern), tree.namedChildren(pattern)];
  if (label === 'expression_list' && parts.length === 1) return '';
  if (label === 'object_pattern')
    return tree.label(inner) === 'pair_pattern'
      ? ''
      : ` .${tree.textOf(tree.nexts[inner] === inner + 1 ? inner : inner + 1)}`;
  if (label === 'pair_pattern') return ` .${tree.textOf(parts[0])}`;
  return ` ${tree.textOf(tree.child(pattern, 'type'))}#${parts.indexOf(inner)}`;
}

function typeIn(tree: SyntaxTree, node: number, inner: number): number {
  if (/function|method|class|lambda|closure/.test(tree.label(node))) return NONE;
  const type = tree.child(node, tree.label(node) === 'instanceof_expression' ? 'right' : 'type');
  if (type !== NONE) return type;
  return tree.findChild(
    node,
    (child) => child !== inner && TYPE.test(tree.label(child)) && tree.field(child) !== 'value',
  );
}

function valueIn(tree: SyntaxTree, node: number, inner: number): number {
  const label = tree.label(node);
  if (label === 'as_pattern') return node + 1;
  if (label === 'match_arm') return tree.child(tree.parents[tree.parents[node]], 'value');
  if (label === 'foreach_statement' && tree.language.id === 'php') return tree.namedChildren(node)[0];
  if (label === 'pair_pattern') return NONE;
  const named = ['value', 'right', 'default_value'].map((field) => tree.child(node, field));
  const value = named.find((child) => child !== NONE && child !== inner);
  if (value !== undefined) return value;
  const sign = tree.findChild(node, (child) => child > inner && /^'(?:=|in)'$/.test(tree.label(child)));
  return sign === NONE ? NONE : tree.nextSibling(sign);
}

function modifiersIn(tree: SyntaxTree, node: number, inner: number, type: number): string[] {
  const isHead = (child: number) =>
    child < inner && child !== type && !/declarator$|block$|parameter$/.test(tree.label(child));
  const head = tree.children(node).filter(isHead);
  const words = head.map((child) => tree.textOf(child)).join(' ');
  const own = tree.label(inner) === 'mut_pattern' ? ['mut'] : [];
  return [...new Set([...own, ...(words.match(MODIFIER) ?? [])])].sort();
}
