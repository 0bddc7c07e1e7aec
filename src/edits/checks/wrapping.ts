/** The ways to write an edit so that it fits its place: as it is, in parentheses, or as a block. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { lineEndOf } from '../../code/excerpt';
import { lineStartAt, marginAt, stepOfFile } from '../../code/text-lines';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Edit } from '../plan';
import { isWholeSite } from './fit';
import type { EditSite } from './site';

const stepsByTree = new WeakMap<SyntaxTree, string>();

export interface Variant extends Pick<Edit, 'start' | 'end' | 'text'> {
  isWrapped: boolean;
}

/** The site of an edit, with the semicolon that makes a statement of it. */
export function withSemicolon(site: EditSite): number {
  const { tree, leafAfter, leaves } = site;
  if (leaves.length === 0 || tree.textOf(leafAfter) !== ';') return site.end;
  const statement = tree.parents[leafAfter];
  const isOwn = tree.starts[statement] === site.start && tree.nextSibling(leafAfter) === NONE;
  return isOwn && tree.starts[leafAfter] === site.end ? site.end + 1 : site.end;
}

/** The plainest first. */
export function variantsOf(site: EditSite, text: string): Variant[] {
  const { start, end, scopes } = site;
  const plain = text === '' ? withoutItsLine(site) : { start, end, text, isWrapped: false };
  if (site.leaves.length === 0 || !isWholeSite(site)) return [plain];
  const { takesOneStatement } = scopes.placeOf(site);
  const block = blockOf(site, text, takesOneStatement);
  if (block && takesOneStatement && (text === '' || /\S[ \t]*[;}]?\r?\n/.test(text)) && !/[\r\n]/.test(sourceOf(site)))
    return [block, plain];
  const parenthesized = { start, end, text: `(${text})`, isWrapped: true };
  return [plain, ...(block ? [block] : /^$|;$|[\r\n]/.test(text) ? [] : [parenthesized])];
}

function sourceOf({ tree, start, end }: EditSite): string {
  return tree.text.slice(start, end);
}

/** Deleted code leaves no blank line behind. */
function withoutItsLine({ tree: { text }, start, end }: EditSite): Variant {
  const lineStart = lineStartAt(text, start);
  const rest = /[ \t]*(?:\r\n?|\n)/y;
  rest.lastIndex = end;
  const isAlone = text.slice(lineStart, start).trim() === '' && rest.test(text);
  return { start: isAlone ? lineStart : start, end: isAlone ? rest.lastIndex : end, text: '', isWrapped: false };
}

function blockOf(site: EditSite, text: string, takesOneStatement: boolean): Variant | undefined {
  const { tree, scopes, rules, start, end, leafBefore, leafAfter } = site;
  const step = ensure(stepsByTree, tree, ({ text }) => stepOfFile(text));
  const [lineEnd, margin] = [lineEndOf(tree.text), marginAt(tree.text, start)];
  const headerEnd = leafBefore === NONE ? start : tree.ends[leafBefore];
  const gap = tree.text.slice(headerEnd, start);
  const isOnHeaderLine = !/[\r\n]/.test(gap);
  // A string of several lines would change with its indentation.
  const body = isOnHeaderLine && !/`|"""|'''|\\\r?\n/.test(text) ? text.replace(/\n(?=[^\r\n])/g, `\n${step}`) : text;

  if (rules.emptyStatement !== undefined) {
    if (text === '') return { start, end, text: rules.emptyStatement, isWrapped: true };
    const block = tree.closest(tree.covering(site), (node) => scopes.has(node, 'indentedBodies'));
    if (!takesOneStatement || tree.contains(block, leafBefore) || tree.contains(block, leafAfter)) return undefined;
    return { start: headerEnd, end, text: lineEnd + margin + step + body, isWrapped: true };
  }
  if (!takesOneStatement) return undefined;
  const [outer, inner] = isOnHeaderLine
    ? [margin, margin + step]
    : [marginAt(tree.text, tree.starts[tree.parents[leafBefore]]), margin];
  const block = text === '' ? '{}' : `{${lineEnd}${inner}${body}${lineEnd}${outer}}`;
  return gap.trim() === ''
    ? { start: headerEnd, end, text: ` ${block}`, isWrapped: true }
    : { start, end, text: block, isWrapped: true };
}
