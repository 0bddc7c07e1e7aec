/** The types that Python code states, or plainly implies. */
import { NONE } from '../../../base/none';
import type { Variable } from '../../../semantics/scopes/variables';
import { changes } from '../../analysis/lifetimes';
import { Fragment } from '../../fragment';
import { classAround } from '../../lineage';

/** The node of an annotation or of a class's name, the name of a builtin, or nothing that is known. */
export type PythonType = number | string | undefined;

const OF_LABEL: Partial<Record<string, string>> = {
  integer: 'int',
  float: 'float',
  true: 'bool',
  false: 'bool',
  not_operator: 'bool',
};
const OF_BUILTIN: Partial<Record<string, string>> = {
  len: 'int',
  ord: 'int',
  int: 'int',
  float: 'float',
  str: 'str',
  repr: 'str',
  chr: 'str',
  bool: 'bool',
  isinstance: 'bool',
};
const KEEPS_TEXT = /^(?:[lr]?strip|lower|upper|replace|join|format|title|[lr]just|center|expandtabs)$/;
const MOST_STEPS = 6;

/** The annotation in a variable's first declaration, or `NONE`. */
export function annotationOfVariable({ tree }: Fragment, variable: Variable | undefined): number {
  const holder = variable ? tree.parents[variable.declaration] : NONE;
  return /^(?:typed_(?:default_)?parameter|assignment)$/.test(tree.label(holder)) ? tree.child(holder, 'type') : NONE;
}

export function pythonTypeOfVariable(fragment: Fragment, variable: Variable, steps = 0): PythonType {
  const { source, tree } = fragment;
  const holder = tree.parents[variable.declaration];
  const annotation = annotationOfVariable(fragment, variable);
  if (annotation !== NONE || !source.is(holder, 'assignment')) return annotation === NONE ? undefined : annotation;
  // A checker takes a variable's type from its first assignment.
  return pythonTypeOf(fragment, tree.child(holder, 'right'), steps + 1);
}

export function pythonTypeOf(fragment: Fragment, node: number, steps = 0): PythonType {
  const { source, tree, scopes } = fragment;
  if (node === NONE || steps > MOST_STEPS) return undefined;
  const variable = scopes.useAt(node)?.variable;
  if (variable) return pythonTypeOfVariable(fragment, variable, steps);
  const typeOf = (each: number) => pythonTypeOf(fragment, each, steps + 1);
  const builtinOf = (each: number) => {
    const type = typeOf(each);
    return /^(?:str|int|float)$/.exec((typeof type === 'number' ? tree.textOf(type) : type) ?? '')?.[0];
  };
  const [first, second] = tree.namedChildren(node);
  switch (tree.label(node)) {
    case 'string':
    case 'concatenated_string':
      return /^\w?b/i.test(tree.textOf(node)) ? 'bytes' : 'str';
    case 'parenthesized_expression':
      return typeOf(first);
    case 'unary_operator':
      return builtinOf(first);
    case 'binary_operator':
      return /^(?:[-+*%]|\/\/)$/.test(tree.textOf(tree.nexts[first])) && builtinOf(first) === builtinOf(second)
        ? builtinOf(first)
        : undefined;
    case 'subscript':
      return builtinOf(first) === 'str' ? 'str' : undefined;
    case 'attribute':
      return tree.textOf(first) === 'self' ? ofField(fragment, tree.textOf(second), typeOf) : undefined;
    case 'call': {
      const isMethod = source.is(first, 'attribute');
      const name = tree.textOf(tree.nexts[first] - 1);
      if (isMethod && tree.textOf(first + 1) !== 'self')
        return KEEPS_TEXT.test(name) && builtinOf(first + 1) === 'str' ? 'str' : undefined;
      const callee = isMethod ? memberOf(fragment, name) : scopes.useAt(first)?.variable;
      if (!callee) return isMethod || !source.is(first, 'identifier') ? undefined : OF_BUILTIN[name];
      const definition = tree.parents[callee.declaration];
      if (scopes.has(definition, 'classes') || (callee.isImport && /^[A-Z]\w*[a-z]/.test(name))) return first;
      const result = tree.child(definition, 'return_type');
      const isPlain = result !== NONE && !scopes.has(definition, 'async') && !/\b_?[A-Z]\b/.test(tree.textOf(result));
      return isPlain && callee.uses.filter(changes).length === 1 ? result : undefined;
    }
    default:
      return /\dj$/i.test(tree.textOf(node)) ? undefined : OF_LABEL[tree.label(node)];
  }
}

function memberOf(fragment: Fragment, name: string): Variable | undefined {
  const type = classAround(fragment);
  return type && fragment.scopes.scopeOf(type.node).variables.get(name)?.at(0);
}

/** As the class declares it, or as its first assignment has it. */
function ofField(fragment: Fragment, name: string, typeOf: (node: number) => PythonType): PythonType {
  const { source, tree } = fragment;
  const declared = annotationOfVariable(fragment, memberOf(fragment, name));
  const type = classAround(fragment);
  if (declared !== NONE || !type) return declared === NONE ? undefined : declared;
  const isAssignment = (node: number) => source.is(node, 'assignment') && tree.textOf(node + 1) === `self.${name}`;
  const assignment = new Fragment(source, [type.node]).find(isAssignment).at(0) ?? NONE;
  const annotation = tree.child(assignment, 'type');
  return annotation === NONE ? typeOf(tree.child(assignment, 'right')) : annotation;
}
