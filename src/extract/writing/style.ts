/** How a file is laid out, so that new code looks like the old. */
import { firstWhere } from '../../base/arrays';
import { ensure } from '../../base/collections';
import { lineEndOf } from '../../code/excerpt';
import { endOfLine, marginAt, startsLine, widthOfFile } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { Source } from '../fragment';

/** Comments that are about their file, and not about the statement below them. */
const FILE_HEADER =
  /^#!|coding[:=]|@(?:file|license|ts-(?:no)?check|flow|module|jsx)|copyright|^\/\/\/|eslint-disable\s|^\/\*\s*(?:eslint|global)\s/i;
/** After any prefix, and not tripled. */
const QUOTE = /^\w*(["'])(?!\1\1)/;
const LISTS = /^(?:arguments|argument_list|(?:formal_)?parameters)$/;
const styles = new WeakMap<Source, Style>();

export class Style {
  readonly lineEnd: string;
  readonly indent: string;
  readonly quote: string;
  /** What ends a statement: a semicolon, or nothing. */
  readonly terminator: string;
  /** The usual width that nearly all of its lines fit in. */
  readonly width: number;
  /** What follows the last item of a list that has one to a line. */
  readonly lastComma: string;
  /** What stands between a function's name and its parameters. */
  readonly beforeParameters: string;
  private readonly isSnakeCase: boolean;
  private readonly text: string;

  private constructor(private readonly source: Source) {
    const { tree, conventions } = source;
    const { layout } = source.dialect;
    const { text } = tree;
    const votes = { quote: 0, semicolon: 0, comma: 0, gap: 0, snake: 0 };
    let indent = '';
    for (let node = 1; node < tree.count; node++) {
      const label = tree.label(node);
      if (label === 'string')
        votes.quote +=
          { "'": 1, '"': -1 }[QUOTE.exec(text.slice(tree.starts[node], tree.starts[node] + 5))?.[1] ?? ''] ?? 0;
      if (/^(?:expression|return)_statement$|^lexical_declaration$/.test(label))
        votes.semicolon += text[tree.ends[node] - 1] === ';' ? 1 : -1;
      if (label === "')'" && LISTS.test(tree.label(tree.parents[node])) && startsLine(text, tree.starts[node]))
        votes.comma += tree.label(node - 1) === "','" ? 1 : -1;
      if (/^(?:function_declaration|method_definition|function_definition)$/.test(label)) {
        const name = tree.child(node, 'name');
        votes.gap += text.startsWith(' (', tree.ends[name]) ? 1 : -1;
        votes.snake += Number(/[a-z]_[a-z]/.test(tree.textOf(name))) - Number(/[a-z][A-Z]/.test(tree.textOf(name)));
      }
      if (!indent && /^(?:statement_)?block$/.test(label) && tree.namedChildren(node).length > 0) {
        const [outer, inner] = [tree.parents[node], tree.namedChildren(node)[0]].map((each) =>
          marginAt(text, tree.starts[each]),
        );
        if (inner.startsWith(outer)) indent = inner.slice(outer.length);
      }
    }
    this.text = text;
    this.lineEnd = lineEndOf(text);
    this.indent = indent || layout.indent;
    this.quote = conventions.quote ?? (votes.quote >= 0 ? "'" : '"');
    this.terminator = layout.hasSemicolons && votes.semicolon >= 0 ? ';' : '';
    this.lastComma = (conventions.hasTrailingCommas ?? votes.comma > 0) ? ',' : '';
    this.beforeParameters = votes.gap > 0 ? ' ' : '';
    this.isSnakeCase = layout.isSnakeCase || votes.snake > 0;
    this.width = conventions.width ?? widthOfFile(text);
  }

  static of(source: Source): Style {
    return ensure(styles, source, () => new Style(source));
  }

  /** A name from its lower-case words. */
  spell(words: readonly string[]): string {
    if (this.isSnakeCase) return words.join('_');
    return words.map((word, index) => (index > 0 ? word[0].toUpperCase() + word.slice(1) : word)).join('');
  }

  quoted(text: string, quote = this.quote): string {
    return quote + text + quote;
  }

  /** `head(a, b)tail` on a line that has `column` characters before it, or else an item to a line. */
  list(head: string, items: readonly string[], tail: string, margin: string, column = margin.length): string {
    const line = `${head}(${items.join(', ')})${tail}`;
    if (items.length === 0 || (!line.includes('\n') && column + line.length <= this.width)) return line;
    const start = this.lineEnd + margin + this.indent;
    const isCompact =
      this.source.dialect.layout.fillsLists &&
      !line.includes('\n') &&
      start.length + items.join(', ').length <= this.width;
    return `${head}(${start}${items.join(isCompact ? ', ' : `,${start}`)}${isCompact ? '' : this.lastComma}${this.lineEnd}${margin})${tail}`;
  }

  commentsIn({ start, end }: TextRange): TextRange[] {
    const { comments } = this.source.tree;
    const from = (offset: number) => firstWhere(0, comments.length, (index) => comments[index].start >= offset);
    return comments.slice(from(start), from(end)).filter((comment) => this.text[comment.start] !== '\\');
  }

  /** Where the comments start that stand on the lines just above an offset. */
  startOfCommentsAbove(offset: number): number {
    const { comments } = this.source.tree;
    for (
      let index = firstWhere(0, comments.length, (each) => comments[each].start >= offset) - 1;
      index >= 0;
      index--
    ) {
      const { start, end } = comments[index];
      const isAttached = /^[ \t\r]*\n?[ \t]*$/.test(this.text.slice(end, offset)) && startsLine(this.text, start);
      if (!isAttached || FILE_HEADER.test(this.text.slice(start, end))) break;
      offset = start;
    }
    return offset;
  }

  /** Where a comment ends that follows an offset on its line, or else the offset. */
  endOfCommentAfter(offset: number): number {
    const comment = this.commentsIn({ start: offset, end: endOfLine(this.text, offset) }).at(0);
    const isLast =
      comment &&
      this.text.slice(offset, comment.start).trim() === '' &&
      this.text.slice(comment.end, endOfLine(this.text, comment.end)).trim() === '';
    return isLast ? Math.min(comment.end, endOfLine(this.text, comment.end - 1)) : offset;
  }
}
