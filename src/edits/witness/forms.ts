/** The outer form of an expression. It stands in for the type, which nothing here infers. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { isTyped } from './language-traits';

export const ARGUMENTS = /^(?:arguments|argument_list|value_arguments|token_tree)$/;
export const LOGICAL = /^(?:\?\?|&&|\|\||and|or|!|not)$/;
const COMPARING = /^(?:[=!]==?|[<>]=?|<>|is|is not|in|not in|instanceof)$/;
const OPERATION = /^(?:binary|unary|prefix_unary|unary_op|instanceof|is_pattern)(?:_expression)?$|_operator$/;
const TRANSPARENT =
  /^(?:parenthesized_expression|non_null_expression|expression_list|expression_statement|condition_clause)$/;
const LITERALS: [RegExp, string][] = [
  [/string|heredoc/, 'a string'],
  [/^(?:char|rune)\w*_literal$/, 'a character'],
  [/^(?:array|list|(?:array|list)_(?:literal|comprehension|expression)|array_creation_expression)$/, 'a list'],
  [/^(?:object|dictionary|hash|dictionary_comprehension)$/, 'an object'],
];

/** Without the parentheses around it. */
export function bare(tree: SyntaxTree, node: number): number {
  while (TRANSPARENT.test(tree.label(node)) && tree.namedChildren(node).length === 1)
    node = tree.namedChildren(node)[0];
  return node;
}

export function isTransparent(tree: SyntaxTree, node: number): boolean {
  return bare(tree, node) !== node && tree.label(node) !== 'expression_statement';
}

/** Empty if the node is no operation. */
export function operatorOf(tree: SyntaxTree, node: number): string {
  if (!OPERATION.test(tree.label(node))) return '';
  return tree.textOf(tree.findChild(node, (child) => !tree.isNamed[tree.types[child]]));
}

export function isTest(operator: string): boolean {
  return LOGICAL.test(operator) || COMPARING.test(operator);
}

/** The arguments of a call, a `new` or a macro, or `NONE`. */
export function argumentsOf(tree: SyntaxTree, node: number): number {
  if (node === NONE || !/call|invocation|creation|^new_expression$/.test(tree.label(node))) return NONE;
  return tree.findChild(node, (child) => ARGUMENTS.test(tree.label(child)));
}

/** What a list of arguments is given to: its last name, after a qualifier if that is a plain name. */
export function calleeOf(tree: SyntaxTree, list: number): string {
  const start = Math.max(tree.starts[tree.parents[list]], tree.starts[list] - 80);
  const head = tree.text.slice(start, tree.starts[list]).replace(/(?:::)?<[^()]*>$|!$/, '');
  return /(?:[\w$]+(?:\.|::))?[\w$]+(?=\s*$)/.exec(head)?.[0] ?? '';
}

export function lastName(callee: string): string {
  return callee.replace(/^.*[.:]/, '');
}

/** Such as `a number`, `null` or `open()`. Nothing for a name, a member, and whatever else may be of any kind. */
export function formOf(tree: SyntaxTree, expression: number): string | undefined {
  const node = bare(tree, expression);
  if (node === NONE) return 'nothing';
  const [label, operator, list] = [tree.label(node), operatorOf(tree, node), argumentsOf(tree, node)];
  const head = tree.text.slice(tree.starts[node], Math.min(tree.ends[node], tree.starts[node] + 40));
  if (list !== NONE) return `${lastName(calleeOf(tree, list))}()`;
  if (/^(?:null|nil|None|NULL|nullptr|undefined)$/.test(head)) return 'null';
  // Where `a || b` gives one of its operands, it is no boolean.
  const selects =
    operator === '??' ||
    (/^(?:&&|\|\||and|or)$/.test(operator) && (!isTyped(tree) || tree.language.family === 'javascript'));
  if (/^(?:true|false)$/i.test(head) || (isTest(operator) && !selects)) return 'a boolean';
  const number = /^-?(?:0x[\da-f_]+|\d[\d_]*(\.\d*)?(e-?\d+)?)(\w*)$/i.exec(head) as (string | undefined)[] | null;
  if (number)
    return isTyped(tree)
      ? `${(number[1] ?? number[2]) ? 'a float' : 'an integer'} ${number[3] ?? ''}`.trim()
      : 'a number';
  if (/^(?:tuple|tuple_expression|expression_list)$/.test(label)) return `${tree.namedChildren(node).length} values`;
  if (operator === '+' && tree.namedChildren(node).some((each) => formOf(tree, each) === 'a string')) return 'a string';
  if (/^[-*/]$/.test(operator) && !isTyped(tree)) return 'a number';
  return LITERALS.find(([labels]) => labels.test(label))?.[1];
}

/** Whether a new expression surely gives the same kind of value as an old one, given that its names are the same things. */
export function keepsKind(oldTree: SyntaxTree, oldNode: number, tree: SyntaxTree, node: number): boolean {
  const [old, now] = [bare(oldTree, oldNode), bare(tree, node)];
  if (oldTree.textOf(old) === tree.textOf(now)) return true;
  const form = formOf(tree, now);
  if (form !== formOf(oldTree, old)) return false;
  // A constructor gives its class, whatever it is given.
  if (form?.endsWith('()'))
    return (
      (/^\p{Lu}/u.test(form) && !/^(?:go|csharp)$/.test(tree.language.id)) ||
      settingsOf(oldTree, old) === settingsOf(tree, now)
    );
  if (form !== undefined) return !/list|object|values/.test(form);
  if (operatorOf(tree, now) === '' || operatorOf(oldTree, old) === '') return false;
  return isTyped(tree)
    ? termsOf(oldTree, old) === termsOf(tree, now)
    : operatorOf(tree, now) === operatorOf(oldTree, old);
}

/** A call's arguments that may choose what it returns, as the mode of `open` does. */
function settingsOf(tree: SyntaxTree, call: number): string {
  const isSetting = (node: number) =>
    /^a (?:string|boolean)$/.test(formOf(tree, node) ?? '') || /keyword|=>/.test(tree.label(node));
  return tree
    .namedChildren(argumentsOf(tree, call))
    .map((each) => (isSetting(each) || /arrow|lambda|closure/.test(tree.label(each)) ? tree.textOf(each) : ''))
    .join('');
}

/** The operands of some arithmetic, but for plain integers, which take the type of the others. */
function termsOf(tree: SyntaxTree, node: number): string {
  const terms = new Set<string>();
  for (const pending = [node]; pending.length > 0;) {
    const each = bare(tree, pending.pop() ?? NONE);
    if (/^[-+*/%]$/.test(operatorOf(tree, each))) pending.push(...tree.namedChildren(each));
    else if (formOf(tree, each) !== 'an integer') terms.add(tree.textOf(each));
  }
  return [...terms].sort().join();
}
