/** JavaScript may leave its semicolons out. A statement that comes from a file of the other habit takes this file's. */
import { ensure } from '../../base/collections';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { applyEdits } from '../plan';
import type { Trial } from './trial';

const STATEMENT =
  /^(?:(?:expression|return|throw|break|continue|do)_statement|(?:lexical|variable|type_alias)_declaration)$/;
/** The rest of a line, if the next one cannot be read as going on with it. */
const LINE_END = /[ \t]*(?:\/\/.*)?\r?\n(?!(?:\s|\/\/.*)*(?:[([`+\-*<]|\/(?![/*])))|$/y;

const habits = new WeakMap<SyntaxTree, { hasSemicolons?: boolean }>();

/** The edit's text, if it has to change for that. */
export function withOwnSemicolons({ before, after, example }: Trial): string | undefined {
  const { tree, start, end } = after;
  if (tree.language.family !== 'javascript') return undefined;
  const wanted = habitOf(before.tree);
  if (wanted === undefined || (wanted === habitOf(example.before.tree) && !example.model.isSnippet)) return undefined;
  const old = before.tree.text
    .slice(before.start, before.end)
    .split('\n')
    .map((line) => line.trim());
  const changes = [...after.nodes()].flatMap((node) => {
    const last = tree.ends[node];
    if (!isTerminable(tree, node) || last > end || old.includes(tree.textOf(node))) return [];
    const has = tree.text[last - 1] === ';';
    LINE_END.lastIndex = last;
    return has === wanted || !LINE_END.test(tree.text)
      ? []
      : { start: last - start - Number(has), end: last - start, text: has ? '' : ';' };
  });
  return changes.length > 0 ? applyEdits(tree.text.slice(start, end), changes) : undefined;
}

function isTerminable(tree: SyntaxTree, node: number): boolean {
  return STATEMENT.test(tree.label(node)) && !/^(?:initializer|condition)$/.test(tree.field(node));
}

/** Nothing for a file that is of two minds, or has too few statements to tell. */
function habitOf(tree: SyntaxTree): boolean | undefined {
  return ensure(habits, tree, () => {
    let [all, ended] = [0, 0];
    for (let node = 0; node < tree.count; node++) {
      if (!isTerminable(tree, node)) continue;
      all++;
      if (tree.text[tree.ends[node] - 1] === ';') ended++;
    }
    return { hasSemicolons: all < 2 ? undefined : ended >= 0.8 * all ? true : ended <= 0.2 * all ? false : undefined };
  }).hasSemicolons;
}
