/** What the code around an expression suggests that it is. Names are lists of lower-case words. */
import { wordsOfName } from '../../base/word-parts';
import { NONE } from '../../pstring/code-index';
import type { Fragment } from '../fragment';
import { isCallee } from '../holes';
import { usualArgumentName } from './arguments';

const BY_OPERATOR: Partial<Record<string, string>> = {
  '*': 'factor',
  '/': 'divisor',
  '+=': 'increment',
  '-=': 'decrement',
  '&&': 'condition',
  and: 'condition',
  instanceof: 'kind',
};

/** `c` for `c`, `a.b.c`, `a.b.c()` and `a["c"]`. */
export function lastNameIn({ source, tree }: Fragment, node: number): string {
  if (source.is(node, source.dialect.call)) node++;
  if (source.is(node, source.dialect.member)) node = tree.nexts[node] - 1;
  if (/^subscript/.test(tree.label(node))) return /["'](\w{1,24})["']]$/.exec(tree.textOf(node))?.[1] ?? '';
  return tree.label(node).includes('identifier') ? tree.textOf(node) : '';
}

export function contextOf(model: Fragment, node: number): string[] {
  const { source, tree } = model;
  const parent = tree.parents[node];
  const label = tree.label(parent);
  if (!model.has(parent)) return [];
  if (tree.field(node) === 'condition') return ['condition'];
  if (/^(?:parenthesized|as|await|jsx)_expression$/.test(label) || isCallee(model, node))
    return contextOf(model, parent);
  if (/^(?:index|subscript)$/.test(tree.field(node)))
    return [/^(?:number|integer)$/.test(tree.label(node)) ? 'index' : 'key'];
  if (/^(?:binary|boolean|comparison|augmented)_/.test(label)) return asOperand(model, node);
  if (/^argument(?:s|_list)$/.test(label)) return asArgument(model, node);
  if (/^for(?:_in)?_(?:statement|clause)$/.test(label) && tree.field(node) === 'right') return ['items'];
  if (label === 'return_statement') return ['result'];
  const isNamed = /^(?:pair|keyword_argument|jsx_attribute|variable_declarator|assignment(?:_expression)?)$/.test(
    label,
  );
  const name = source.is(parent + 1, 'string') ? tree.textOf(parent + 1).slice(0, 24) : lastNameIn(model, parent + 1);
  return isNamed && node !== parent + 1 && name.length > 1 ? wordsOfName(name) : [];
}

function asOperand(model: Fragment, node: number): string[] {
  const { source, tree } = model;
  const [left, right] = tree.namedChildren(tree.parents[node]);
  const operator = tree.textOf(tree.nexts[left]);
  const subject = wordsOfName(lastNameIn(model, node === left ? right : left)).filter((word) => word.length > 1);
  if (/^(?:not )?in$/.test(operator)) return [node === left ? 'key' : 'choices'];
  if (/^[<>]=?$/.test(operator)) return [...subject, 'limit'];
  if (/^(?:[!=]==?|is|is not)$/.test(operator)) return ['expected', ...subject];
  if (/^(?:\|\||\?\?|or)$/.test(operator))
    return node === left || subject.length === 0 ? ['condition'] : ['default', ...subject];
  if (operator === '%' && node === left && source.isPython) return ['template'];
  return wordsOfName(BY_OPERATOR[operator] ?? '');
}

/** The name of the parameter, if the callee is declared in the file. */
function asArgument(model: Fragment, node: number): string[] {
  const { source, tree, scopes } = model;
  const list = tree.parents[node];
  const callee = tree.namedChildren(tree.parents[list])[0];
  const declaration = scopes.useAt(callee)?.variable?.declaration;
  const formals =
    declaration === undefined ? [] : tree.namedChildren(tree.child(tree.parents[declaration], 'parameters'));
  const position = tree.namedChildren(list).indexOf(node);
  const formal = /^\w{2,}/.exec(tree.textOf(formals.at(position) ?? NONE))?.[0];
  if (formal) return wordsOfName(formal);
  const isText = tree.label(node).includes('string');
  const isLiteral = isText || source.is(node, source.dialect.literals);
  return isLiteral ? usualArgumentName(lastNameIn(model, callee), position, isText) : [];
}
