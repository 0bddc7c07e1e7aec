/** Where a new import statement goes. */
import { endOfLine, lineStartAt, marginAt, startsLine, stepOfFile } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { Import, ImportStatement } from './import';
import type { ImportContext, ImportSyntax } from './import-syntax';
import { orderOf, ordersOf, rankAmong } from './ordering';

export interface ImportPlacement {
  /** The statement that it goes beside, on a line of its own. */
  beside: ImportStatement;
  isAfter: boolean;
  /** It starts a group of its own. */
  isApart: boolean;
}

/** A comment above an import that is about that line alone. */
const DIRECTIVE = /next-line|@ts-(?:ignore|expect-error)|prettier-ignore/;

export class Placer {
  /** The statements of the head of a module, in runs that no blank line parts. */
  private readonly blocks: ImportStatement[][] = [];

  /** `statements` are those of the top level of one module. */
  constructor(
    private readonly syntax: ImportSyntax,
    private readonly context: ImportContext,
    private readonly family: string,
    statements: readonly ImportStatement[],
  ) {
    const { text, code } = context.source;
    const alone = statements.filter(({ start }) => startsLine(code, start));
    // What is loaded for its effect may have to come first or last, so it is no neighbour if there is another.
    const named = alone.filter(({ items }) => items.some(({ kind }) => kind !== 'load'));
    let last: ImportStatement | undefined;
    for (const statement of named.length > 0 ? named : alone.slice(-1)) {
      if (last && this.holdsCode({ start: last.end, end: statement.start })) break;
      if (!last || /\n[ \t\r]*\n/.test(text.slice(last.end, statement.start))) this.blocks.push([]);
      this.blocks.at(-1)?.push((last = statement));
    }
  }

  /** None in a module without imports. */
  place(wanted: Import): ImportPlacement | undefined {
    const { blocks, syntax } = this;
    const group = syntax.groupOf(wanted, this.context);
    const isKin = (statement: ImportStatement) => this.groupOf(statement) === group;
    const kinship = (block: ImportStatement[]) =>
      Math.max(...block.map((each) => (isKin(each) ? 1 + sharedStart(each.items[0].module, wanted.module) : 0)));
    const best = Math.max(0, ...blocks.map(kinship));
    const block = blocks.findLast((each) => kinship(each) === best);
    if (!block) return undefined;
    const isLoaded = block.every(({ items }) => items.every(({ kind }) => kind === 'load'));
    if (isLoaded) return { beside: block[0], isAfter: true, isApart: false };

    const isMixed = (each: ImportStatement[]) => new Set(each.map((one) => this.groupOf(one))).size > 1;
    const whole = best > 0 || blocks.length === 1 ? block : [];
    if (isMixed(whole) && this.isSortedAcrossGroups(whole)) return this.among(whole, wanted);
    if (best > 0) return this.among(block.filter(isKin), wanted);

    const isApart = !blocks.some(isMixed) && (syntax.separatesGroups === true || blocks.length > 1);
    const before = blocks.flat().findLast((each) => this.groupOf(each) < group);
    return { beside: before ?? blocks[0][0], isAfter: before !== undefined, isApart };
  }

  sortKeyOf(wanted: Import): string {
    return this.syntax.sortKeyOf?.(wanted, this.context) ?? [wanted.module, wanted.name].filter(Boolean).join('.');
  }

  /** Some projects sort by name alone, and that shows where it goes against the order of the groups. */
  private isSortedAcrossGroups(block: readonly ImportStatement[]): boolean {
    const isSorted = orderOf(
      block.map(({ items }) => this.sortKeyOf(items[0])),
      ordersOf(this.family, 'file'),
    );
    const isGrouped = block.every((each, index) => index === 0 || this.groupOf(block[index - 1]) <= this.groupOf(each));
    return isSorted !== undefined && !isGrouped;
  }

  private among(statements: readonly ImportStatement[], wanted: Import): ImportPlacement {
    const keysOf = (keyOf: (each: Import) => string) => statements.map(({ items }) => keyOf(items[0]));
    const orders = ordersOf(this.family, 'file');
    const byStatement = (each: Import) => this.sortKeyOf(each);
    const keyOf = orderOf(keysOf(byStatement), orders) ? byStatement : ({ module }: Import) => module;
    const rank = rankAmong(keysOf(keyOf), keyOf(wanted), orders);
    return { beside: statements[Math.max(0, rank - 1)], isAfter: rank > 0, isApart: false };
  }

  private groupOf({ items }: ImportStatement): number {
    return this.syntax.groupOf(items[0], this.context);
  }

  /** Imports below other code may depend on it, as on a change to `sys.path`. */
  private holdsCode(gap: TextRange): boolean {
    const { source, statements } = this.context;
    let rest = source.codeOf(gap);
    for (const each of statements)
      if (each.start >= gap.start && each.end <= gap.end) rest = rest.replace(source.codeOf(each), '');
    return /[\w$]/.test(rest.replace(/^[ \t]*(?:#.*|import \()/gm, ''));
  }
}

function sharedStart(a: string, b: string): number {
  const [left, right] = [a, b].map((module) => module.split(/[./\\:]+/));
  const length = left.findIndex((part, index) => part !== right[index]);
  return length < 0 ? left.length : length;
}

/** The start of a statement's line, or of the directives above it. */
export function startAbove(text: string, statement: TextRange): number {
  let start = Math.max(lineStartAt(text, statement.start), Number(text.startsWith('\uFEFF')));
  for (let above; start > 1 && DIRECTIVE.test(text.slice((above = text.lastIndexOf('\n', start - 2) + 1), start));)
    start = above;
  return start;
}

/** The start of the line after an offset, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Comments that are about their file, and not about the code below them. */
const FILE_HEADER =
  /^#!|^\s*\/[/*]!|^\/\/\/ *<ref|coding[:=]|@(?:file|license|ts-(?:no)?check|flow|module|jsx)|copyright|spdx|eslint-disable\s|frozen_string|^\/\*\s*(?:eslint|global)\s/im;

/** A ruled heading, such as "Helpers", other than one for imports. */
const SECTION_OF_CODE = /^(\/\/|#) ?[-=]{8,}\r?\n\1 *(?!require|import|depend)\w.*\r?\n\1 ?[-=]{8,}/im;

/** For a module without imports: the line of its first code, above that code's own comments. */
export function firstImportPlace(
  { source }: ImportContext,
  syntax: ImportSyntax,
  module: TextRange,
): { offset: number; margin: string } {
  const { text, code } = source;
  const floor = module.start + (syntax.preamble?.exec(source.codeOf(module))?.[0].length ?? 0);
  const first = source.trimmed({ start: floor, end: module.end }).start;
  if (first < code.length && !startsLine(code.replace(/^\uFEFF/, ' '), first)) return { offset: first, margin: '' };
  const above = text.slice(floor, lineStartAt(text, first));
  const attached =
    /(?<=^|\n)(?:[ \t]*\/\*(?:(?!\*\/)[^])*\*\/[ \t\r]*\n|[ \t]*(?:\/\/|#).*\r?\n)*$/.exec(above)?.[0] ?? '';
  const isOwn = !FILE_HEADER.test(attached) && (floor === 0 || attached.length < above.length);
  const section = floor > 0 ? SECTION_OF_CODE.exec(above) : null;
  const passed = section ? above.length - section.index : isOwn ? attached.length : 0;
  const offset = Math.max(lineStartAt(text, first) - passed, Number(text.startsWith('\uFEFF')));
  const margin = marginAt(text, first);
  return { offset, margin: first === module.end && module.start > 0 ? margin + stepOfFile(text) : margin };
}
