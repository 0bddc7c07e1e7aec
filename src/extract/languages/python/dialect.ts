import { type Dialect, setOf } from '../../dialect';

export const PYTHON_DIALECT: Dialect = {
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
  // A method that starts with two underscores is renamed.
  functionName: /^(?!__)[\p{ID_Start}_]\p{ID_Continue}*$/u,
  missing: 'None',
  true: 'True',
  declaresByAssigning: true,
  namesArguments: true,
  flattensPromises: false,
  leftOperands: { '%': 'template' },
  memberWord: 'attribute',
  layout: { indent: '    ', hasSemicolons: false, fillsLists: true, blankLines: 2, isSnakeCase: true },
  // A block ends after the comments that follow its last statement.
  endOf: (tree, node) => tree.ends[tree.nexts[node] - 1],
};
