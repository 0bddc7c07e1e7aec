import { type Dialect, setOf } from '../../dialect';

export const JAVASCRIPT_DIALECT: Dialect = {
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
  functionName: /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u,
  missing: 'undefined',
  true: 'true',
  declaresByAssigning: false,
  namesArguments: false,
  flattensPromises: true,
  leftOperands: {},
  memberWord: 'key',
  layout: { indent: '  ', hasSemicolons: true, fillsLists: false, blankLines: 1, isSnakeCase: false },
  endOf: (tree, node) => tree.ends[node],
};
