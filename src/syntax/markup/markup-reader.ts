/** Reads the elements of a Vue, Svelte, Angular or HTML file. Its styles, comments and scripts are left out. */
import { firstWhere } from '../../base/arrays';
import type { TextRange } from '../flat-tree';
import { CodeSplitter, findEmbedded, trimmedNode } from './embedded-code';
import { type HtmlParser, htmlParser } from './html-parser';
import { type MarkupNode, markupNode, type MarkupRules } from './markup-node';

/** Deeper elements, which only unclosed tags make, are read as siblings. */
const MOST_DEPTH = 200;
const DATA = /^(?:svg|head|math|datalist)$/;
const ATTRIBUTE = /^([^\s=]+)(?:(\s*=\s*)(["']?))?/;

/** The nodes of the top level. */
export function readMarkup(text: string, rules: MarkupRules): MarkupNode[] {
  return new MarkupReader(text, rules).read();
}

class MarkupReader {
  private readonly embedded: TextRange[];
  private readonly splitter: CodeSplitter;
  private readonly codeAttribute: RegExp;
  private readonly branchAttribute: RegExp;
  private readonly blockStart: RegExp;
  private readonly blockEnd: RegExp;

  constructor(
    private readonly text: string,
    private readonly rules: MarkupRules,
  ) {
    this.embedded = findEmbedded(text, rules);
    this.splitter = new CodeSplitter(text, rules);
    const { codeAttributes, branchAttributes, blockStart = '$^', blockEnd = '$^' } = rules;
    const atStart = (source: string) => new RegExp(`^(?:${source})`);
    [this.codeAttribute, this.branchAttribute] = [atStart(codeAttributes), atStart(branchAttributes)];
    [this.blockStart, this.blockEnd] = [atStart(blockStart), atStart(blockEnd)];
  }

  read(): MarkupNode[] {
    const { text, rules } = this;
    const top = markupNode('group', 0, text.length);
    const open = [{ node: top, name: '' }];
    const current = () => open[Math.min(open.length - 1, MOST_DEPTH)].node;
    const add = (nodes: readonly MarkupNode[]) => nodes.forEach((node) => current().children.push(node));
    const word = (start: number, end: number) => add([markupNode('word', start, end)]);
    const parser: HtmlParser = htmlParser(
      {
        onopentagname: (name) => {
          const start = parser.endIndex - name.length - 1;
          open.push({ node: markupNode('element', start, start), name });
          // A stray `</p>` opens an element that the text does not.
          if (text[start] === '<') word(start, parser.endIndex);
        },
        onattribute: () => add(this.attribute(parser.startIndex, parser.endIndex, current())),
        onopentag: (_name, _attributes, isImplied) => isImplied || word(parser.endIndex, parser.endIndex + 1),
        ontext: ({ length }) => add(this.content(parser.endIndex + 1 - length, parser.endIndex + 1)),
        onclosetag: (name, isImplied) => {
          const start = text.lastIndexOf('</', parser.endIndex);
          if (!isImplied && start >= (current().children.at(-1)?.end ?? 0)) {
            word(start, start + 2 + name.length);
            const last = text.indexOf('>', start);
            if (last > 0 && text.slice(start + 2 + name.length, last).trim() === '') word(last, last + 1);
          }
          const closed = open.length > 1 ? open.pop() : undefined;
          if (closed) add(this.finished(closed.node, closed.name, open.length === 1));
        },
      },
      { lowerCaseTags: false, lowerCaseAttributeNames: false },
    );
    parser.end(this.masked());
    const nodes = this.withBlocks(top.children);
    return rules.root === undefined ? nodes : nodes.filter(({ kind }) => kind === 'element');
  }

  /** Code may hold `<`, `>` and quotes, which are not the markup's. */
  private masked(): string {
    let masked = '';
    for (const { start, end } of this.embedded)
      masked += this.text.slice(masked.length, start) + '_'.repeat(end - start);
    return masked + this.text.slice(masked.length);
  }

  private finished(element: MarkupNode, name: string, isTop: boolean): MarkupNode[] {
    const { children, start } = element;
    const end = children.at(-1)?.end;
    if (end === undefined || /^style$/i.test(name)) return [];
    if (/^script$/i.test(name)) return [{ ...markupNode('element', start, end), holdsScript: true }];
    const { root } = this.rules;
    // A template in Pug or the like is no HTML.
    const isOtherLanguage = () => /^<\w+[^>]*\slang=(?!["']?html)/.test(this.text.slice(start, start + 200));
    if (isTop && root !== undefined && (name !== root || isOtherLanguage())) return [];
    const holdsScript = children.some((child) => child.holdsScript);
    return [
      {
        ...element,
        start: children[0].start,
        end,
        children: this.withBlocks(children),
        isData: DATA.test(name),
        holdsScript,
      },
    ];
  }

  private attribute(start: number, limit: number, element: MarkupNode): MarkupNode[] {
    const { text } = this;
    const whole = trimmedNode('group', text, start, limit).at(0);
    if (!whole) return [];
    const { end } = whole;
    if (this.embeddedIn(whole).at(0)?.start === whole.start) return this.content(whole.start, end);
    const [head = '', name = '', equals = '', quote = ''] = ATTRIBUTE.exec(text.slice(whole.start, end)) ?? [];
    element.isBranch ||= this.branchAttribute.test(name);
    const nameEnd = whole.start + name.length;
    const value = { start: whole.start + head.length - quote.length, end };
    const words = [
      markupNode('word', whole.start, nameEnd),
      ...trimmedNode('word', text, nameEnd, nameEnd + equals.length),
    ];
    if (this.embeddedIn({ start: whole.start, end: value.start }).length > 0) return [{ ...whole, kind: 'word' }];
    return [{ ...whole, children: value.start < end ? [...words, ...this.value(name, value, quote)] : words }];
  }

  private value(name: string, { start, end }: TextRange, quote: string): MarkupNode[] {
    const inside = { start: start + quote.length, end: Math.max(start + quote.length, end - quote.length) };
    const tags = this.embeddedIn(inside).map((range) => this.splitter.tag(range));
    if (tags.length === 1 && tags[0].start === start && tags[0].end === end) return tags;
    if (!this.codeAttribute.test(name) || tags.some((tag) => /^\{[{%]/.test(this.text.slice(tag.start, tag.start + 2))))
      return [markupNode('string', start, end, tags)];
    const quotes = [
      trimmedNode('word', this.text, start, inside.start),
      trimmedNode('word', this.text, inside.end, end),
    ];
    return [...quotes[0], ...this.splitter.split(inside), ...quotes[1]];
  }

  private content(start: number, end: number): MarkupNode[] {
    const nodes: MarkupNode[] = [];
    for (const range of this.embeddedIn({ start, end })) {
      nodes.push(...trimmedNode('text', this.text, start, range.start), this.splitter.tag(range));
      start = range.end;
    }
    return [...nodes, ...trimmedNode('text', this.text, start, end)];
  }

  private embeddedIn({ start, end }: TextRange): TextRange[] {
    const { embedded } = this;
    const first = firstWhere(0, embedded.length, (index) => embedded[index].start >= start);
    return embedded.slice(
      first,
      firstWhere(first, embedded.length, (index) => embedded[index].end > end),
    );
  }

  /** Makes an element of each block whose start and end are siblings. */
  private withBlocks(siblings: readonly MarkupNode[]): MarkupNode[] {
    const [nodes, starts]: [MarkupNode[], number[]] = [[], []];
    for (const node of siblings) {
      const head = node.kind === 'group' ? this.text.slice(node.start, Math.min(node.end, node.start + 30)) : '';
      if (head && this.blockStart.test(head) && starts.length < MOST_DEPTH) starts.push(nodes.length);
      nodes.push(node);
      const first = head && this.blockEnd.test(head) ? starts.pop() : undefined;
      if (first === undefined) continue;
      const children = nodes.splice(first);
      const holdsScript = children.some((child) => child.holdsScript);
      nodes.push({ ...markupNode('element', children[0].start, node.end, children), isBranch: true, holdsScript });
    }
    return nodes;
  }
}
