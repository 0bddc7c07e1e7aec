/** Takes names out of one import statement, and adds others, in the layout that it has. */
import { lineEndOf } from '../../code/excerpt';
import { marginAt, startsLine, stepOfFile } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { ImportItem, ImportStatement } from './import';
import type { ImportContext, ImportSyntax } from './import-syntax';
import type { MaskedText } from './masked-text';
import { ordersOf, rankAmong } from './ordering';
import { nextLineStart } from './placement';

export interface ListSettings {
  syntax: ImportSyntax;
  context: ImportContext;
  family: string;
  width: number;
}

const nameOf = (item: string) => item.replace(/^type\s+/, '');

/** The statement's new text. At least one name stays or is added. */
export function editedStatement(
  statement: ImportStatement,
  gone: ReadonlySet<ImportItem>,
  added: readonly string[],
  settings: ListSettings,
): string {
  const { source } = settings.context;
  const { list, items } = statement;
  const isListed = (item: ImportItem) => list !== undefined && item.start >= list.start && item.end <= list.end;
  // JavaScript's `import first, { listed }` and `import first, * as second`.
  const [first, second] = items.filter((item) => !isListed(item)) as (ImportItem | undefined)[];
  const without = (start: number, end: number) =>
    source.text.slice(statement.start, start) + source.text.slice(end, statement.end);
  if (first && second) return gone.has(first) ? without(first.start, second.start) : without(first.end, second.end);
  if (!list) return source.textOf(statement);

  const entries = entriesOf(source, list, items, gone);
  for (const text of added) {
    const keys = entries.map((entry) => nameOf(entry.text));
    entries.splice(rankAmong(keys, nameOf(text), ordersOf(settings.family, 'list')), 0, { text });
  }
  if (first && entries.length === 0) return without(first.end, list.end + 1);
  const head =
    first && gone.has(first)
      ? source.text.slice(statement.start, first.start) + '{'
      : source.text.slice(statement.start, list.start);
  const tail = source.text.slice(list.end, statement.end);
  // Rust's formatter takes the braces off a single name.
  if (settings.family === 'rust' && entries.length === 1 && entries[0].text !== 'self' && !hasComment(source, list))
    return head.slice(0, -1) + entries[0].text + tail.slice(1);
  return laidOut([head, tail], entries, statement, list, settings);
}

interface ListEntry {
  text: string;
  /** Where it stood. */
  range?: TextRange;
}

function entriesOf(
  source: MaskedText,
  list: TextRange,
  items: readonly ImportItem[],
  gone: ReadonlySet<ImportItem>,
): ListEntry[] {
  return source.itemsIn(list).flatMap((range) => {
    const inside = items.filter(({ start, end }) => range.start <= start && end <= range.end);
    if (!inside.some((item) => gone.has(item))) return { text: source.textOf(range), range };
    if (inside.every((item) => gone.has(item))) return [];
    // A list within the list, as Rust has.
    const start = source.code.indexOf('{', range.start) + 1;
    const kept = entriesOf(source, { start, end: range.end - 1 }, items, gone).map(({ text }) => text);
    const prefix = source.text.slice(range.start, start - 1);
    return { text: prefix + (kept.length > 1 || kept[0] === 'self' ? `{${kept.join(', ')}}` : kept[0]), range };
  });
}

function hasComment(source: MaskedText, range: TextRange): boolean {
  return source.textOf(range) !== source.codeOf(range);
}

function laidOut(
  [head, tail]: string[],
  entries: readonly ListEntry[],
  statement: ImportStatement,
  list: TextRange,
  settings: ListSettings,
): string {
  const { source } = settings.context;
  const { text } = source;
  const [lineEnd, margin] = [lineEndOf(text), marginAt(text, statement.start)];
  const old = source.itemsIn(list);
  const isTall = old.length > 0 && old.every(({ start }) => startsLine(source.code, start));
  if (isTall && startsLine(source.code, list.end)) return head + onePerLine(source, list, old, entries) + tail;

  const texts = entries.map((entry) => entry.text);
  const padding = source.textOf(list).includes('\n')
    ? settings.family === 'javascript'
      ? ' '
      : ''
    : /^ */.exec(source.textOf(list))?.[0];
  const line = head + [padding, texts.join(', '), padding].join('') + tail;
  const isBracketed = /[({]$/.test(head);
  const [open = '', close = ''] = isBracketed ? '' : (settings.syntax.lists?.brackets ?? '');
  const canWrap = isBracketed || (open !== '' && statement.items[0].kind === 'name');
  const fits = margin.length + line.length <= Math.max(settings.width, source.textOf(statement).split('\n')[0].length);
  if (!canWrap || (fits && !/,\s*\n\s*$/.test(source.codeOf(list)))) return line;
  const start = lineEnd + margin + stepOfFile(text);
  const lines = settings.family === 'rust' ? filled(texts, settings.width - start.length) : texts;
  return `${head}${open}${lines.map((each) => `${start}${each},`).join('')}${lineEnd}${margin}${close}${tail}`;
}

/** As many to a line as fit. */
function filled(texts: readonly string[], room: number): string[] {
  const lines: string[] = [];
  for (const text of texts) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + text.length + 2 <= room) lines[lines.length - 1] = `${last}, ${text}`;
    else lines.push(text);
  }
  return lines;
}

/** Each name keeps the comments above it and after it. */
function onePerLine(
  source: MaskedText,
  list: TextRange,
  old: readonly TextRange[],
  entries: readonly ListEntry[],
): string {
  const { text } = source;
  const lineEndAfter = (index: number) => nextLineStart(text, index < 0 ? list.start : old[index].end);
  const last = old.length - 1;
  const hasTrailingComma = source.code.slice(old[last].end, list.end).includes(',');
  const lines = entries.map(({ text: name, range }, rank) => {
    const comma = hasTrailingComma || rank < entries.length - 1 ? ',' : '';
    if (!range) return marginAt(text, old[0].start) + name + comma + lineEndOf(text);
    const index = old.findIndex(({ start }) => start === range.start);
    return (
      text.slice(lineEndAfter(index - 1), range.start) +
      name +
      comma +
      text.slice(range.end, lineEndAfter(index)).replace(/^\s*,/, '')
    );
  });
  return text.slice(list.start, lineEndAfter(-1)) + lines.join('') + text.slice(lineEndAfter(last), list.end);
}

export function hasLooseComment(source: MaskedText, { list }: ImportStatement): boolean {
  return (
    list !== undefined &&
    hasComment(source, list) &&
    !source.itemsIn(list).every(({ start }) => startsLine(source.code, start))
  );
}
