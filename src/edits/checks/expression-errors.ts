/** Expressions that the grammars take and the languages do not. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { EditSite, Transition } from './site';

type Rule = (tree: SyntaxTree, node: number) => boolean;

const COMPARISON = /^(?:[=!]==?|[<>]=?)$/;
const LINK = /^(?:(?:nullsafe_)?member_(?:access_|call_)?|subscript_|call_|non_null_)expression$/;
const STATEMENT_EXPRESSION =
  /assignment|invocation|call|update|creation|await|fix_unary|switch|conditional_access|throw/;

const operatorOf = (tree: SyntaxTree, node: number) =>
  tree.label(node) === 'binary_expression' ? tree.textOf(tree.child(node, 'operator')) : '';

/** By family: an operand that must be in parentheses. */
const NEEDS_PARENTHESES: Partial<Record<string, Rule>> = {
  javascript(tree, node) {
    const [own, outer] = [node, tree.parents[node]].map((each) => operatorOf(tree, each));
    if (outer === '**') return tree.field(node) === 'left' && /^(?:unary|await)_expression$/.test(tree.label(node));
    return /^(?:\?\? (?:&&|\|\|)|(?:&&|\|\|) \?\?)$/.test(`${own} ${outer}`);
  },
  php(tree, node) {
    const pair = [node, tree.parents[node]];
    const isTernary =
      pair.every((each) => tree.label(each) === 'conditional_expression') && tree.field(node) !== 'body';
    if (isTernary) return pair.some((each) => tree.child(each, 'body') !== NONE);
    return [/^[=!]==?$/, /^[<>]=?$/].some((level) => pair.every((each) => level.test(operatorOf(tree, each))));
  },
  rust(tree, node) {
    const outer = operatorOf(tree, tree.parents[node]);
    if (tree.label(node) === 'type_cast_expression') return tree.field(node) === 'left' && /^<<?$/.test(outer);
    if (tree.label(node) === 'struct_expression') return isInHeader(tree, node);
    return COMPARISON.test(outer) && COMPARISON.test(operatorOf(tree, node));
  },
  go: (tree, node) =>
    tree.label(node) === 'composite_literal' &&
    /identifier|qualified/.test(tree.label(node + 1)) &&
    isInHeader(tree, node),
  python: (tree, node) =>
    tree.label(node) === 'named_expression' &&
    /^(?:assignment|keyword_argument|(?:expression|return)_statement|\w+_operator)$/.test(
      tree.label(tree.parents[node]),
    ),
};

/** What parentheses do not mend, by its caution. */
const FORBIDDEN: Record<string, Rule> = {
  'An optional chain cannot stand here'(tree, node) {
    if (!/^(?:javascript|php)$/.test(tree.language.family) || !/^\?(?:\.|->)$/.test(tree.textOf(node))) return false;
    let chain = tree.closest(node, (each) => LINK.test(tree.label(each)));
    if (chain === NONE) return false;
    for (; LINK.test(tree.label(tree.parents[chain])) && tree.isFirstChild(chain); chain = tree.parents[chain])
      if (tree.label(tree.nextSibling(chain)) === 'template_string') return true;
    const holder = tree.label(tree.parents[chain]);
    if (/^(?:update_expression|(?:array|rest)_pattern|unset_statement|by_ref|list_literal)$/.test(holder)) return true;
    if (holder === 'pair_pattern') return tree.field(chain) === 'value';
    return tree.field(chain) === 'constructor' || (tree.field(chain) === 'left' && /assignment|^for_in/.test(holder));
  },
  'Its call would have an argument twice, or out of order'(tree, node) {
    if (tree.language.id !== 'python' || tree.label(node) !== 'argument_list') return false;
    const all = tree.namedChildren(node).filter((each) => tree.label(each) !== 'list_splat');
    const labels = all.map((each) => (tree.label(each) === 'keyword_argument' ? tree.textOf(each + 1) : ''));
    const isNamed = (index: number) => labels[index] !== '' || tree.label(all[index]) === 'dictionary_splat';
    return labels.some((label, index) =>
      label ? labels.indexOf(label) < index : index > 0 && !isNamed(index) && isNamed(index - 1),
    );
  },
  'Only a call can stand here': (tree, node) =>
    tree.language.id === 'go' &&
    /^(?:defer|go)_statement$/.test(tree.label(node)) &&
    tree.label(node + 2) !== 'call_expression',
  'Only a variable can stand here'(tree, node) {
    const [holder, text] = [tree.parents[node], tree.textOf(node)];
    if (tree.language.id !== 'php' || !tree.isNamed[tree.types[node]]) return false;
    const isTested = tree.label(node) === 'argument' && tree.textOf(tree.parents[holder] + 1) === 'isset';
    if (!isTested && tree.label(holder) !== 'unset_statement') return false;
    return text !== '' && !/variable_name|access_expression|subscript/.test(tree.label(isTested ? node + 1 : node));
  },
  'Its value would be unused, which does not compile'(tree, node) {
    if (!/^(?:java|csharp|go)$/.test(tree.language.id) || tree.label(node) !== 'expression_statement') return false;
    if (tree.label(tree.parents[node]) === 'switch_rule') return false;
    if (tree.language.id === 'go' && /^(?:append|len|cap|make|new)\(/.test(tree.textOf(node))) return true;
    return !STATEMENT_EXPRESSION.test(tree.label(node + 1)) && !tree.textOf(node).startsWith('<-');
  },
};

export function lacksParentheses(edit: Transition): boolean {
  const rule = NEEDS_PARENTHESES[edit.after.tree.language.family];
  return rule !== undefined && breaks(edit, rule);
}

export function forbiddenExpression(edit: Transition): string | undefined {
  return Object.keys(FORBIDDEN).find((caution) => breaks(edit, FORBIDDEN[caution]));
}

function breaks({ before, after }: Transition, rule: Rule): boolean {
  const count = (site: EditSite) => site.nodesWithAncestors().filter((node) => rule(site.tree, node)).length;
  const now = count(after);
  return now > 0 && now > count(before);
}

/** Before the body of an `if`, a loop or a `switch`, a literal's brace would open that body. */
function isInHeader(tree: SyntaxTree, node: number): boolean {
  const isHeader = (each: number) =>
    /^(?:if|for|while|match|\w+_switch)_(?:statement|expression)$/.test(tree.label(each));
  const isBracket = (each: number) =>
    /^[([{]$/.test(tree.textOf(each + 1)) || tree.label(each) === 'index_expression' || /_case$/.test(tree.label(each));
  return isHeader(tree.closest(tree.parents[node], (each) => isHeader(each) || isBracket(each)));
}
