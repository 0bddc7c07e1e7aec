/** The new function's text, and its place in its file. */
import { NONE } from '../../base/none';
import { lineStartAt, marginAt, startsLine } from '../../code/text-lines';
import type { Edit } from '../../edits/plan';
import { type Draft, homeOf } from '../draft';
import { finalDeclaration } from './shortening';
import { Style } from './style';

/** What a language puts around the function's code. */
export interface Shell {
  head: string;
  before: readonly string[];
  /** The statement that hands back the result, if the code itself does not. */
  result: string | undefined;
  foot: readonly string[];
}

/** Its first line has no margin. */
export function printDefinition(
  draft: Draft,
  { head, before, result, foot }: Shell,
  code: string,
  margin: string,
): string {
  const style = Style.of(draft.host.model.source);
  const after = result === undefined || finalDeclaration(draft) ? [] : [result];
  const lines = [...before, code, ...after].map((line) => margin + style.indent + line);
  return [head, ...lines, ...foot.map((line) => margin + line)].join(style.lineEnd);
}

/** The edit that puts a definition into a file that exists. */
export function insertion({ host }: Draft, define: (margin: string) => string): Edit {
  const { file } = host;
  const source = homeOf(host);
  const { tree } = source;
  const style = Style.of(source);
  const blank = style.lineEnd.repeat(1 + (host.kind === 'file' ? source.dialect.layout.blankLines : 1));
  const margin = marginAt(tree.text, tree.starts[host.anchor]);
  if (host.kind === 'method' || host.target) {
    const start = style.endOfCommentAfter(source.dialect.endOf(tree, host.anchor));
    return { file, start, end: start, text: blank + margin + define(margin) };
  }
  // Overloads stay beside their implementation.
  const earlier = tree.namedChildren(tree.parents[host.anchor]).filter((node) => node < host.anchor);
  const isOverload = (node: number) =>
    source.is(node, 'function_signature') ||
    tree.childLabelled(node, 'function_signature') !== NONE ||
    /^@(?:\w+\.)?overload\b/.test(tree.textOf(node));
  const first = earlier.at(earlier.findLastIndex((node) => !isOverload(node)) + 1) ?? host.anchor;
  const start = style.startOfCommentsAbove(tree.starts[first]);
  const gap = startsLine(tree.text, start) ? '' : style.lineEnd + margin;
  const text = gap + define(margin) + blank + margin;
  const line = lineStartAt(tree.text, start);
  const followsStatement =
    gap === '' && earlier.length > 0 && !/\n[ \t\r]*\n$/.test(tree.text.slice(0, line).slice(-200));
  return host.kind === 'nested' && followsStatement
    ? { file, start: line, end: line, text: style.lineEnd + margin + define(margin) + blank }
    : { file, start, end: start, text };
}
