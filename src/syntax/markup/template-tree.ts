/**
 * One tree for a file's scripts and its markup, from which the tokenizer writes both in the order of the text.
 *
 * The root's children are the scripts' own, untouched, and *fragments*: runs of whole elements with no script in them.
 * So a script has the tokens that it has alone, and no copy is part script and part markup. The expressions of all
 * fragments are parsed together, in the scripts' language, and one that does not parse is kept as plain tokens.
 */
import { firstWhere } from '../../base/arrays';
import { NONE } from '../../base/none';
import { FlatTree, type TextRange } from '../flat-tree';
import type { NodeTypes } from '../node-types';
import { Role } from '../roles';
import { isSelfContained } from './embedded-code';
import type { MarkupNode } from './markup-node';

/** A copy of markup is whole elements, so nothing in an expression is a unit. */
const UNIT = Role.statements | Role.items | Role.functions | Role.standalone | Role.prefixes;
const ROLES = {
  element: Role.statements | Role.calls,
  group: 0,
  word: Role.verbatim,
  text: Role.prose,
  string: Role.strings,
  code: 0,
};

export interface TemplateGrammar {
  types: NodeTypes;
  /** Gives a tree with its roles, or nothing if the parser got stuck. */
  parse(text: string): FlatTree | undefined;
}

export interface TemplateTree {
  tree: FlatTree;
  fragments: TextRange[];
}

export function withMarkup(
  scripts: FlatTree,
  markup: readonly MarkupNode[],
  text: string,
  grammar: TemplateGrammar,
): TemplateTree {
  const statements: number[] = [];
  for (let node = 1; node < scripts.count; node = scripts.nexts[node]) statements.push(node);
  // A script that is cut in two by markup, inside a statement, keeps that stretch.
  const isFree = (nodes: readonly MarkupNode[]) => {
    const { start, end } = rangeOfAll(nodes);
    const next = statements.at(firstWhere(0, statements.length, (index) => scripts.ends[statements[index]] > start));
    return next === undefined || scripts.starts[next] >= end;
  };
  const fragments = fragmentsOf(markup).filter((nodes) => nodes.length > 0 && isFree(nodes));
  const builder = new Builder(text, fragments.flat(), grammar);
  const { tree } = builder;
  tree.open(scripts.count > 0 ? scripts.types[0] : grammar.types.markup, 0, 0, text.length, NONE);
  tree.roles[0] = 0;
  let copied = 0;
  const copyUpTo = (offset: number) => {
    while (copied < statements.length && scripts.starts[statements[copied]] < offset)
      builder.copy(scripts, statements[copied++], 0, 0);
  };
  for (const children of fragments) {
    copyUpTo(children[0].start);
    builder.add({ kind: 'group', ...rangeOfAll(children), children }, 0, 0);
  }
  copyUpTo(Infinity);
  tree.close(0);
  tree.comments = scripts.comments;
  return { tree, fragments: fragments.map(rangeOfAll) };
}

function rangeOfAll(nodes: readonly MarkupNode[]): TextRange {
  return { start: nodes[0].start, end: nodes[nodes.length - 1].end };
}

/** The tags of an element that holds a script are in no fragment, and its content is in fragments of its own. */
function fragmentsOf(siblings: readonly MarkupNode[]): MarkupNode[][] {
  const fragments: MarkupNode[][] = [[]];
  for (const node of siblings) {
    if (node.holdsScript) fragments.push(...fragmentsOf(node.children), []);
    else fragments[fragments.length - 1].push(node);
  }
  return fragments.filter((nodes) => nodes.some(({ kind }) => kind === 'element'));
}

class Builder {
  readonly tree = new FlatTree();
  /** Where each expression stands in the text that was parsed, inside `[` and `];`. */
  private readonly offsets = new Map<MarkupNode, number>();
  private readonly expressions: FlatTree | undefined;

  constructor(
    text: string,
    nodes: readonly MarkupNode[],
    private readonly grammar: TemplateGrammar,
  ) {
    let listed = '';
    const list = (node: MarkupNode) => {
      node.children.forEach(list);
      const code = node.kind === 'code' ? text.slice(node.start, node.end) : '';
      if (!code || !isSelfContained(code)) return;
      this.offsets.set(node, listed.length + 1);
      listed += `[${code}];\n`;
    };
    nodes.forEach(list);
    this.expressions = listed ? grammar.parse(listed) : undefined;
  }

  add(node: MarkupNode, parent: number, inherited: number): void {
    const { tree } = this;
    const index = tree.open(this.grammar.types.markup, 0, node.start, node.end, parent);
    tree.roles[index] =
      ROLES[node.kind] | inherited | (node.isBranch ? Role.branches : 0) | (node.isData ? Role.declarations : 0);
    for (const child of node.children) this.add(child, index, node.kind === 'string' ? Role.interpolations : 0);
    if (node.kind === 'code' && !this.graft(node, index)) tree.roles[index] |= Role.unparsed;
    tree.close(index);
  }

  /** A subtree of another tree, moved by `shift` characters. */
  copy(source: FlatTree, root: number, parent: number, shift: number): number {
    const { tree } = this;
    const distance = tree.count - root;
    for (let node = root; node < source.nexts[root]; node++) {
      const copy = tree.copy(source, node, node === root ? parent : source.parents[node] + distance);
      tree.starts[copy] += shift;
      tree.ends[copy] += shift;
      tree.nexts[copy] = source.nexts[node] + distance;
    }
    return root + distance;
  }

  private graft(code: MarkupNode, parent: number): boolean {
    const { expressions: source, tree, grammar } = this;
    const start = this.offsets.get(code);
    if (!source || start === undefined) return false;
    const end = start + code.end - code.start;
    const list = source.parents[source.firstFrom(start)];
    const isWhole = source.starts[list] === start - 1 && source.ends[list] === end + 1;
    if (!isWhole || source.types.subarray(list, source.nexts[list]).includes(grammar.types.find('ERROR'))) return false;
    if (source.missing.some((offset) => start <= offset && offset <= end)) return false;
    for (let child = list + 2; source.starts[child] < end; child = source.nexts[child])
      for (let node = this.copy(source, child, parent, code.start - start); node < tree.count; node++)
        tree.roles[node] = (tree.roles[node] & ~UNIT) | (tree.roles[node] & Role.statements ? Role.terminated : 0);
    return true;
  }
}
