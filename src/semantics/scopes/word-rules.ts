/** The rules of a language's scopes that go by how code is spelled, where selectors go by its shape. */
import { NONE } from '../../base/none';
import { DECLARING, ScopeRole as Role, type ScopeRules } from '../../syntax/scope-rules';
import type { SyntaxTree } from '../../syntax/syntax-tree';

/** Modifiers stand within this many characters of a declaration's start. */
const LONGEST_HEAD = 300;

export function nameReader(tree: SyntaxTree, { namePattern, ignoresCase }: ScopeRules): (node: number) => string {
  const pattern = namePattern === undefined ? undefined : new RegExp(namePattern);
  return (node) => {
    const text = tree.textOf(node);
    return ignoresCase ? text.toLowerCase() : (pattern?.exec(text)?.[1] ?? text);
  };
}

/** Amends the roles of one node. */
export function applyWordRules(tree: SyntaxTree, roles: Int32Array, node: number, rules: ScopeRules): void {
  const { membersAfter, capitalsAreConstants, constantWords, asyncWord } = rules;
  const role = roles[node];
  if (asyncWord !== undefined && role & Role.functions && wordsOfHead(tree, node).includes(asyncWord))
    roles[node] |= Role.async;
  if (!(role & Role.names)) return;

  if (!(role & DECLARING)) {
    if (membersAfter?.includes(tree.textOf(leafBefore(tree, node)))) roles[node] &= ~Role.names;
  } else if (capitalsAreConstants && isInPattern(tree, node) && /^\p{Lu}/u.test(tree.textOf(node))) {
    roles[node] &= ~(DECLARING | Role.constants);
  } else if (constantWords && isConstant(tree, node, constantWords)) roles[node] |= Role.constants;
}

function leafBefore(tree: SyntaxTree, node: number): number {
  while (node > 0 && tree.nexts[node - 1] !== node) node--;
  return node - 1;
}

function isInPattern(tree: SyntaxTree, node: number): boolean {
  return /pattern|case_clause|let_condition/.test(tree.label(tree.parents[node]));
}

/** The words before a function's body, without those of the functions in its parameters' defaults. */
function wordsOfHead(tree: SyntaxTree, node: number): string[] {
  const head = tree.text.slice(tree.starts[node], Math.min(tree.ends[node], tree.starts[node] + LONGEST_HEAD));
  return head.split(/\{|=>/, 1)[0].split(/\W+/);
}

/** `const char *name` declares a variable that can be assigned, and `final int count;` one that has yet to be. */
function isConstant(tree: SyntaxTree, name: number, words: string[]): boolean {
  const declaration = tree.closest(name, (node) => /(?:declaration|definition|parameter)$/.test(tree.label(node)));
  if (declaration === NONE) return false;
  const outer = tree.parents[declaration];
  const holder = /^(?:local_declaration_statement|field_declaration)$/.test(tree.label(outer)) ? outer : declaration;
  const head = tree.text.slice(Math.max(tree.starts[holder], tree.starts[name] - LONGEST_HEAD), tree.starts[name]);
  const hasValue = tree.label(declaration).includes('parameter') || tree.textOf(declaration).includes('=');
  return (
    hasValue &&
    /[^*({;]*$/
      .exec(head)?.[0]
      .split(/\W+/)
      .some((word) => words.includes(word)) === true
  );
}
