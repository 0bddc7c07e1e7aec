/** What Extract must know of the two grammars that it writes, beyond their scopes. Sets hold the labels of nodes. */
import type { Language } from '../../../syntax/language';
import type { SyntaxTree } from '../../../syntax/syntax-tree';

export interface Dialect {
  /** Their named children are statements. */
  lists: ReadonlySet<string>;
  /** What can be passed as an argument. */
  expressions: ReadonlySet<string>;
  literals: ReadonlySet<string>;
  /** Making one runs no other code, but each is a new object. */
  collections: ReadonlySet<string>;
  /** Statements that are never moved from a file's top level. */
  definitions: ReadonlySet<string>;
  member: string;
  call: string;
  /** Builtins that only some runtimes have, or that each file has its own of. */
  unevenBuiltins: ReadonlySet<string>;
  reserved: ReadonlySet<string>;
  /** Whether a node may be skipped or repeated, or have its failure caught, when its parent runs. */
  isConditional(tree: SyntaxTree, node: number): boolean;
}

export const setOf = (labels: string): ReadonlySet<string> => new Set(labels.trim().split(/\s+/));

/** For each kind of parent, the fields that surely run, and once. */
function conditionalUnless(certain: Record<string, string | undefined>) {
  return (tree: SyntaxTree, node: number) => {
    const field = certain[tree.label(tree.parents[node])];
    return field !== undefined && (field === '' || tree.field(node) !== field);
  };
}

const inScript = conditionalUnless({
  if_statement: 'condition',
  ternary_expression: 'condition',
  switch_statement: 'value',
  for_statement: 'initializer',
  for_in_statement: 'right',
  assignment_pattern: 'left',
  object_assignment_pattern: 'left',
  ...Object.fromEntries(
    ['while_statement', 'do_statement', 'try_statement', 'labeled_statement', 'class_body'].map((label) => [label, '']),
  ),
});

const JAVASCRIPT: Dialect = {
  lists: setOf('program statement_block switch_case switch_default'),
  expressions: setOf(`identifier this number string template_string regex true false null undefined array object
    member_expression subscript_expression call_expression new_expression unary_expression binary_expression
    ternary_expression arrow_function function_expression parenthesized_expression await_expression as_expression
    satisfies_expression non_null_expression jsx_element jsx_self_closing_element`),
  literals: setOf('number string true false null undefined regex'),
  collections: setOf('array object pair'),
  definitions: setOf(`import_statement export_statement function_declaration generator_function_declaration
    class_declaration abstract_class_declaration interface_declaration type_alias_declaration enum_declaration
    function_signature ambient_declaration`),
  member: 'member_expression',
  call: 'call_expression',
  unevenBuiltins: setOf(`AbortController Buffer Intl TextDecoder TextEncoder URL URLSearchParams WeakRef document fetch
    localStorage navigator performance process queueMicrotask sessionStorage structuredClone window`),
  reserved: setOf(`arguments await break case catch class const continue debugger default delete do else enum eval
    export extends false finally for function if implements import in instanceof interface let new null package private
    protected public return static super switch this throw true try typeof undefined var void while with yield`),
  isConditional(tree, node) {
    const parent = tree.parents[node];
    if (tree.field(node) === 'right' && /^(?:&&|\|\||\?\?)=?$/.test(tree.textOf(tree.child(parent, 'operator'))))
      return true;
    const isOperand = tree.field(node) === 'arguments' || tree.field(node) === 'index';
    return isOperand ? tree.text.slice(tree.starts[parent], tree.starts[node]).includes('?.') : inScript(tree, node);
  },
};

const inPython = conditionalUnless({
  if_statement: 'condition',
  boolean_operator: 'left',
  for_statement: 'right',
  match_statement: 'subject',
  class_definition: 'name',
  ...Object.fromEntries(
    [
      ...setOf(`while_statement try_statement assert_statement list_comprehension set_comprehension
        dictionary_comprehension generator_expression`),
    ].map((label) => [label, '']),
  ),
});

const PYTHON: Dialect = {
  lists: setOf('module block'),
  expressions: setOf(`identifier integer float string concatenated_string true false none ellipsis list tuple set
    dictionary attribute subscript call unary_operator not_operator binary_operator boolean_operator
    comparison_operator conditional_expression lambda parenthesized_expression await list_comprehension
    set_comprehension dictionary_comprehension`),
  literals: setOf('integer float string concatenated_string true false none ellipsis'),
  collections: setOf('list tuple set dictionary pair'),
  definitions: setOf(`import_statement import_from_statement future_import_statement function_definition
    class_definition decorated_definition`),
  member: 'attribute',
  call: 'call',
  unevenBuiltins: setOf('__file__ __name__'),
  reserved: setOf(`False None True and as assert async await break class continue def del elif else except finally for
    from global if import in is lambda nonlocal not or pass raise return try while with yield`),
  isConditional(tree, node) {
    const parent = tree.parents[node];
    const rank = () => tree.namedChildren(parent).indexOf(node);
    if (tree.label(parent) === 'conditional_expression') return rank() !== 1;
    if (tree.label(parent) === 'comparison_operator') return rank() > 1;
    return tree.label(parent) === 'with_statement' ? tree.field(node) === 'body' : inPython(tree, node);
  },
};

export function canExtractFrom(language: Language): boolean {
  return language.family === 'javascript' || language.family === 'python';
}

export function dialectOf(language: Language): Dialect {
  return language.family === 'python' ? PYTHON : JAVASCRIPT;
}
