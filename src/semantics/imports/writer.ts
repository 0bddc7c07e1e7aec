/** The one writer of imports. It follows the file's own style and order. */
import { append, groupBy } from '../../base/collections';
import { lineEndOf } from '../../code/excerpt';
import { endOfLine, lineStartAt, marginAt, startsLine, stepOfFile, widthOfFile } from '../../code/text-lines';
import type { TextRange } from '../../syntax/flat-tree';
import type { FileImports } from './file-imports';
import { type Import, type ImportItem, importKey, type ImportStatement, type TextChange } from './import';
import type { ImportContext, ImportSyntax } from './import-syntax';
import { editedStatement, hasLooseComment, type ListSettings } from './list-editing';
import { ordersOf } from './ordering';
import { firstImportPlace, nextLineStart, type ImportPlacement, Placer, startAbove } from './placement';

export interface ImportRequest {
  /** The file's, whose extension tells JavaScript's two kinds of module apart. */
  path: string;
  /** Those that the file has already are left out. */
  add?: readonly Import[];
  /** Items of the same `FileImports`. One that is conditional, nested or exported stays. */
  remove?: readonly ImportItem[];
  /** The offset of the code that needs them, which picks the namespace or `mod` block. */
  at?: number;
  /** Whether a module is the project's own. That decides its group, where its name does not. */
  isOwn?: (module: string) => boolean;
  /** The longest line. The default is what the file keeps to. */
  width?: number;
}

/** In order, and without overlap. Nothing if the language's imports are not written. */
export function importChanges(imports: FileImports, request: ImportRequest): TextChange[] | undefined {
  return imports.syntax && new ImportWriter(imports, imports.syntax, request).changes();
}

/** The statements that would import these, in the style of a file. For the head of a new file. */
export function printImports(like: FileImports, wanted: readonly Import[], request: ImportRequest): string {
  return like.syntax ? new ImportWriter(like, like.syntax, request).block(wanted, '') : '';
}

class ImportWriter implements ListSettings {
  readonly context: ImportContext;
  readonly family: string;
  readonly width: number;
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly module: TextRange;
  /** The statements that may be changed, or get a neighbour. */
  private readonly own: ImportStatement[];
  private readonly placer: Placer;

  constructor(
    private readonly imports: FileImports,
    readonly syntax: ImportSyntax,
    private readonly request: ImportRequest,
  ) {
    const { source, statements, language } = imports;
    const { path, at = 0, isOwn = () => false } = request;
    this.context = { source, statements, path, isOwn };
    this.family = language.family;
    this.text = source.text;
    this.lineEnd = lineEndOf(source.text);
    this.width = request.width ?? Math.max(widthOfFile(source.text), this.family === 'rust' ? 100 : 0);
    const visible = imports.visibleAt(at).filter(({ level, isExported }) => level === 'top' && !isExported);
    this.own = visible.filter(({ scope }) => scope.start === visible.at(-1)?.scope.start);
    this.module = imports.moduleAt(syntax.sealsModules ? at : 0);
    this.placer = new Placer(syntax, this.context, this.family, this.own);
  }

  changes(): TextChange[] {
    const { imports, request } = this;
    const gone = new Set(request.remove);
    const unique = new Map(request.add?.map((each) => [importKey(each), each]));
    const joining = new Map<ImportStatement, Import[]>();
    const separate: Import[] = [];
    for (const wanted of unique.values()) {
      const doomed = [...gone].find((item) => importKey(item) === importKey(wanted));
      if (doomed) gone.delete(doomed);
      if (imports.has(wanted, request.at ?? 0)) continue;
      const host = this.own.find((statement) => this.canJoin(wanted, statement));
      if (host) append(joining, host, wanted);
      else separate.push(wanted);
    }

    const changes = this.insertions(separate);
    const removed: ImportStatement[] = [];
    for (const statement of imports.statements) {
      const added = joining.get(statement) ?? [];
      const count = statement.items.filter((item) => gone.has(item)).length;
      const isFree = statement.level === 'top' && !statement.isExported && !hasLooseComment(imports.source, statement);
      if (
        !isFree ||
        count + added.length === 0 ||
        changes.some(({ start, end }) => start <= statement.start && statement.end <= end)
      )
        continue;
      if (count === statement.items.length && added.length === 0) removed.push(statement);
      else changes.push({ start: statement.start, end: statement.end, text: this.edited(statement, gone, added) });
    }
    return [...changes, ...this.removals(removed, changes)].sort((a, b) => a.start - b.start || a.end - b.end);
  }

  /** Statements in the order of their groups, without a last line end. */
  block(wanted: readonly Import[], margin: string, isEnclosed = false): string {
    const { syntax, context, placer, lineEnd } = this;
    const [compare, compareNames] = [ordersOf(this.family, 'file')[0], ordersOf(this.family, 'list')[0]];
    const sorted = wanted.toSorted(
      (a, b) =>
        syntax.groupOf(a, context) - syntax.groupOf(b, context) ||
        (a.module === b.module && a.kind === b.kind
          ? compareNames(a.name ?? '', b.name ?? '')
          : compare(placer.sortKeyOf(a), placer.sortKeyOf(b))),
    );
    const head = syntax.enclosure?.head ?? '';
    const encloses = head !== '' && !isEnclosed && wanted.length > 1;
    const indent = encloses ? margin + stepOfFile(this.text) : margin;
    const print = (list: Import[]) =>
      indent + syntax.print(list, context).slice(encloses || isEnclosed ? head.length : 0);
    const groups = Array.from(groupBy(sorted, (each) => syntax.groupOf(each, context)).values(), (group) =>
      Array.from(groupBy(group, (each) => syntax.lists?.keyOf(each) ?? importKey(each)).values(), print).join(lineEnd),
    );
    const lines = groups.join(lineEnd.repeat(syntax.separatesGroups ? 2 : 1));
    return encloses ? `${margin}${head}(${lineEnd}${lines}${lineEnd}${margin})` : lines;
  }

  private canJoin(wanted: Import, statement: ImportStatement): boolean {
    const { syntax, imports } = this;
    const key = syntax.lists?.keyOf(wanted);
    if (key === undefined || hasLooseComment(imports.source, statement)) return false;
    const isKin = (item: Import) => syntax.lists?.keyOf(item) === key;
    const { list, items } = statement;
    // Rust's `use a::b;` has no list yet. It gets one in a file that has such lists.
    if (!list) return this.family === 'rust' && items.every(isKin) && this.own.some((each) => each.list);
    const head = imports.source.code.slice(statement.start, list.start);
    if (this.family === 'rust') return head.replace(/\s/g, '') === `use${wanted.module}::{`;
    return items.some(isKin) && (wanted.modifier === 'type' || !/^import\s+type\b/.test(head));
  }

  private edited(statement: ImportStatement, gone: ReadonlySet<ImportItem>, added: readonly Import[]): string {
    const { syntax, context } = this;
    if (!statement.list && added.length > 0)
      return this.block([...statement.items.filter((item) => !gone.has(item)), ...added], '');
    return editedStatement(
      statement,
      gone,
      added.flatMap((each) => syntax.lists?.printItem(each, statement, context) ?? []),
      this,
    );
  }

  private insertions(wanted: readonly Import[]): TextChange[] {
    const { syntax, text, own } = this;
    if (wanted.length === 0) return [];
    const [only] = own;
    if (syntax.enclosure && own.length === 1 && !syntax.enclosure.around(only, this.context.source)) {
      const kept = only.items.filter((item) => !this.request.remove?.includes(item));
      if (endOfLine(text, only.end) === only.end)
        return [{ start: only.start, end: only.end, text: this.block([...kept, ...wanted], '') }];
    }
    const placed = wanted.flatMap((each) => {
      const placement = this.placer.place(each);
      return placement ? { ...placement, wanted: each } : [];
    });
    if (placed.length === 0) return [this.firstImports(wanted)];
    // At one offset, what joins the statement above comes first, and what joins the one below last.
    const turnOf = ({ isAfter, isApart }: ImportPlacement) => (isAfter ? Number(isApart) : 3 - Number(isApart));
    const spots = groupBy(
      placed.toSorted((a, b) => turnOf(a) - turnOf(b)),
      (each) => `${each.beside.start} ${turnOf(each)}`,
    );
    return Array.from(spots.values(), (spot) =>
      this.insertion(
        spot[0],
        spot.map((each) => each.wanted),
      ),
    );
  }

  private insertion({ beside, isAfter, isApart }: ImportPlacement, wanted: readonly Import[]): TextChange {
    const { text, lineEnd } = this;
    const isEnclosed = this.syntax.enclosure?.around(beside, this.context.source) !== undefined;
    const lines = this.block(wanted, marginAt(text, beside.start), isEnclosed) + lineEnd;
    const staysApart = isApart && !beside.items.every((item) => this.request.remove?.includes(item));
    const gap = staysApart ? lineEnd : '';
    const start = isAfter ? nextLineStart(text, beside.end) : startAbove(text, beside);
    const lacksLineEnd = isAfter && start === endOfLine(text, beside.end);
    return { start, end: start, text: isAfter ? (lacksLineEnd ? lineEnd : '') + gap + lines : lines + gap };
  }

  private firstImports(wanted: readonly Import[]): TextChange {
    const { text, lineEnd, syntax } = this;
    const { offset, margin } = firstImportPlace(this.context, syntax, this.module);
    const above = text.slice(0, offset);
    const isSpaced = /(?:^\uFEFF?|\n[ \t\r]*\n|[{>]\s*\n)$/.test(above.slice(-200));
    const before = isSpaced ? '' : lineEnd.repeat(above.endsWith('\n') ? 1 : 2);
    const isDefinition = /^(?:#.*\s*)*(?:@|def |class |async )/.test(text.slice(offset));
    const after = offset === text.length ? 0 : isDefinition ? (syntax.linesAfter ?? 1) : 1;
    const surplus = /\n(?:\r?\n){2}$/.test(above.slice(-6)) ? lineEnd.length : 0;
    return {
      start: offset - surplus,
      end: offset,
      text: before + this.block(wanted, margin) + lineEnd.repeat(1 + after),
    };
  }

  /** Whole lines go, and with a whole block the blank line after it. */
  private removals(statements: readonly ImportStatement[], others: readonly TextChange[]): TextChange[] {
    const { text } = this;
    const { source } = this.context;
    const isTouched = ({ start, end }: TextRange) => others.some((each) => each.start <= end && each.end >= start);
    const ranges: TextRange[] = [];
    for (const statement of statements) {
      const around = this.syntax.enclosure?.around(statement, source);
      const inside = this.imports.statements.filter(
        ({ start }) => around && around.start < start && start < around.end,
      );
      const { start, end } =
        around && !isTouched(around) && inside.every((each) => statements.includes(each)) ? around : statement;
      const isAlone = startsLine(source.code, start) && source.code.slice(end, endOfLine(text, end)).trim() === '';
      const range = isAlone
        ? { start: startAbove(text, { start, end }), end: nextLineStart(text, end) }
        : { start, end: end + (/^;? */.exec(text.slice(end, end + 8))?.[0].length ?? 0) };
      const last = ranges.at(-1);
      if (last && last.end >= range.start && !others.some((each) => each.start === range.start)) last.end = range.end;
      else ranges.push(range);
    }
    let floor = 0;
    return ranges.map((range) => {
      const wider = isTouched(range) ? range : withBlankLine(text, range);
      const start = Math.max(floor, wider.start);
      floor = wider.end;
      return { start, end: wider.end, text: '' };
    });
  }
}

/** Two blank lines must not meet where a block of imports was. The longer run stays. */
function withBlankLine(text: string, { start, end }: TextRange): TextRange {
  if (start !== lineStartAt(text, start) && start > 1) return { start, end };
  const above = /(?<=\n)(?:[ \t\r]*\n)+$/.exec(text.slice(Math.max(0, start - 100), start))?.[0].length ?? 0;
  const below = /^(?:[ \t\r]*\n)+/.exec(text.slice(end, end + 100))?.[0].length ?? 0;
  const opens = start <= 1 || /[({]\s*$/.test(text.slice(Math.max(0, start - 4), start));
  if (opens || (above > below && below > 0)) return { start, end: end + below };
  return below > 0 || /^\s*[)}]/.test(text.slice(end, end + 20)) ? { start: start - above, end } : { start, end };
}
