/** Mistakes that the grammars let through, since they are made to read code as it is being typed. */
import { NONE } from '../../base/none';
import { lineStartAt, marginAt } from '../../code/text-lines';
import type { Use } from '../../semantics/scopes/variables';
import type { EditSite, Transition } from './site';

/** A comment at the end of the new code would take in the rest of its line. */
export function swallowsCode({ tree, start, end }: EditSite): boolean {
  const comment = tree.comments.find((each) => each.start >= start && each.start < end && each.end > end);
  return comment !== undefined && !/^\s*(?:$|\/\/|#|--)/.test(tree.text.slice(end, comment.end));
}

/** The grammars take `if (a) let b;` and C's `case 1: int b;`, and the compilers do not. */
export function declaresAsBody({ before, after }: Transition): boolean {
  const declaresInBlock = ({ declares, node, scope }: Use) =>
    declares && after.scopes.has(node, 'declares') && !after.holds(scope.node);
  const followsLabel = (node: number) =>
    after.tree.label(node) === 'declaration' &&
    /^(?:case|labeled)_statement$/.test(after.tree.label(after.tree.parents[node]));
  if (!after.scopes.usesIn(after).some(declaresInBlock)) return false;
  const isNew = !before.scopes.usesIn(before).some((use) => use.declares);
  return before.scopes.placeOf(before).takesOneStatement || (isNew && [...after.nodes()].some(followsLabel));
}

/** Python's grammar takes a header with no body. */
export function leavesBodyEmpty({ before, after }: Transition): boolean {
  const { tree, scopes, leafBefore, leafAfter } = after;
  const wasInBody = before.tree.closest(before.leaves.at(0) ?? NONE, (node) =>
    before.scopes.has(node, 'indentedBodies'),
  );
  if (wasInBody === NONE || tree.textOf(leafBefore) !== ':') return false;
  const header = tree.starts[tree.parents[leafBefore]];
  if (leafAfter === NONE || !scopes.has(tree.nextSibling(leafBefore), 'indentedBodies')) return true;
  const isOnSameLine = !tree.text.slice(tree.ends[leafBefore], tree.starts[leafAfter]).includes('\n');
  return !isOnSameLine && marginAt(tree.text, tree.starts[leafAfter]).length <= marginAt(tree.text, header).length;
}

/** Where indentation makes the blocks, the statements of one must line up. */
export function isMisindented(site: EditSite): boolean {
  const { tree, scopes, rules } = site;
  if (rules.emptyStatement === undefined) return false;
  const indentOf = (node: number) => tree.text.slice(lineStartAt(tree.text, tree.starts[node]), tree.starts[node]);
  return [...site.nodes(), tree.firstFrom(site.end)].some((node) => {
    const block = node < tree.count ? tree.parents[node] : NONE;
    if (block !== 0 && (block === NONE || !scopes.has(block, 'indentedBodies'))) return false;
    return indentOf(node).trim() === '' && indentOf(node) !== indentOf(block + 1);
  });
}

/** Python's grammar reads on over a line end wherever a statement cannot stop. The language does so only in brackets. */
export function breaksLine({ before, after }: Transition): boolean {
  const count = (site: EditSite) =>
    [...site.leaves, site.leafAfter].filter((leaf) => opensStrayLine(site, leaf)).length;
  return after.tree.language.id === 'python' && count(after) > count(before);
}

function opensStrayLine({ tree, scopes }: EditSite, leaf: number): boolean {
  if (leaf === NONE) return false;
  const start = tree.starts[leaf];
  const lineStart = lineStartAt(tree.text, start);
  if (tree.text.slice(lineStart, start).trim() !== '') return false;
  const part = tree.closest(leaf, (node) => node === 0 || tree.starts[tree.parents[node]] < start);
  const isStatement = (node: number) =>
    tree.parents[node] <= 0 ||
    [node, tree.parents[node]].some((each) => scopes.has(each, 'indentedBodies')) ||
    tree.label(tree.parents[node]) === 'decorated_definition' ||
    /^(?:elif|else|except|except_group|finally|case)_clause$/.test(tree.label(node));
  const isBracket = (node: number) => /^(?:'[([{]'|string_start)$/.test(tree.label(node));
  const isInBrackets = (node: number) =>
    node > 0 && tree.children(tree.parents[node]).some((each) => each < node && isBracket(each));
  const comment = tree.comments.find(({ end }) => end < lineStart && end >= lineStart - 2);
  const isContinued = !comment && /\\\r?\n$/.test(tree.text.slice(Math.max(0, lineStart - 3), lineStart));
  return !isStatement(part) && !isContinued && tree.closest(part, isInBrackets) === NONE;
}

/** In PHP's `"$a->b"` only the simplest expressions are code, and in `"{$a->b}"` only those that start with a variable. */
export function becomesText({ before, after }: Transition): boolean {
  const { tree } = before;
  const holder = tree.label(
    tree.parents[tree.closest(before.leaves.at(0) ?? NONE, (node) => !before.holds(tree.parents[node]))],
  );
  if (tree.language.id !== 'php' || !/^(?:encapsed_string|heredoc_body)$/.test(holder)) return false;
  const code = after.tree.text.slice(after.start, after.end);
  if (tree.text[before.start - 1] !== '{') return !/^\$\w+(?:\??->\w+|\[\$?\w+\])?$/.test(code);
  return (
    !code.startsWith('$') ||
    !/variable_name|(?:access|call|subscript)_expression/.test(after.tree.label(after.tree.covering(after)))
  );
}

/** Before Python 3.12, the code in an f-string can hold neither that string's quote, nor a backslash or a line break. */
export function endsString({ before, after }: Transition): boolean {
  const isFaulty = ({ tree }: EditSite, node: number) => {
    if (tree.label(node) !== 'interpolation' || tree.label(tree.parents[node] + 1) !== 'string_start') return false;
    const quote = tree.textOf(tree.parents[node] + 1).replace(/^\w+/, '');
    const code = tree.textOf(tree.child(node, 'expression'));
    return [quote, '\\', ...(quote.length === 1 ? ['\n'] : [])].some((each) => code.includes(each));
  };
  if (after.tree.language.id !== 'python' || !after.nodesWithAncestors().some((node) => isFaulty(after, node)))
    return false;
  // A file that has such a string already is written for a later version.
  for (let node = 0; node < before.tree.count; node++) if (isFaulty(before, node)) return false;
  return true;
}
