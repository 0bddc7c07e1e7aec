import { marginAt } from '../../../code/text-lines';
import type { Import, ImportItem, ImportStatement } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { groupRange, groupsOf, type MaskedText, opaquePattern, pattern, QUOTED } from '../masked-text';
import { isStandardModule } from './python-library';

const TRIPLE_QUOTED = String.raw`"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''`;
const STATEMENT = pattern(
  String.raw`(?<=^[ \t\uFEFF]*|[;:][ \t]*)(?:from[ \t]*(?<module>[\p{ID_Continue}.]+)[ \t]*(?:\\\r?\n\s*)?)?\bimport\b[ \t]*` +
    String.raw`(?:\((?<enclosed>[^()]*)\)|(?<bare>(?:\\\r?\n|[^\r\n;])+))`,
);
const ITEM = /^([\p{ID_Continue}.*]+)(?:\s+as\s+(\p{ID_Continue}+))?$/u;

/** Told from the line of the top level that the statement stands under. */
function placeOf({ code }: MaskedText, start: number): Pick<ImportStatement, 'level'> & Pick<Import, 'modifier'> {
  const lineStart = code.lastIndexOf('\n', start - 1) + 1;
  if (marginAt(code, start) === '' && !code.slice(lineStart, start).includes(':')) return { level: 'top' };
  let offset = lineStart;
  while (offset > 0 && !/[a-z]/.test(code[offset])) offset = code.lastIndexOf('\n', offset - 2) + 1;
  const head = code.slice(offset, offset + 30);
  if (/^(?:async|def|class)\b/.test(head)) return { level: 'nested' };
  return { level: 'conditional', modifier: /^if (?:\w+\.)?TYPE_CHECKING:/.test(head) ? 'type' : undefined };
}

function* read(source: MaskedText): Iterable<StatementRead> {
  for (const match of source.code.matchAll(STATEMENT)) {
    const { module, enclosed } = groupsOf(match);
    const list = enclosed === undefined ? source.trimmed(groupRange(match, 'bare')) : groupRange(match, 'enclosed');
    const { level, modifier } = placeOf(source, match.index);
    const items = source.itemsIn(list).flatMap((range): ImportItem | [] => {
      const [, name, alias] = (ITEM.exec(source.codeOf(range).replaceAll('\\', '').trim()) ?? []) as (
        string | undefined
      )[];
      if (name === undefined) return [];
      if (module === undefined)
        return { ...range, modifier, kind: 'module', module: name, local: alias ?? name.split('.')[0] };
      return name === '*'
        ? { ...range, kind: 'all', module }
        : { ...range, modifier, kind: 'name', module, name, local: alias ?? name };
    });
    const end = enclosed === undefined ? list.end : list.end + 1;
    if (items.length > 0) yield { start: match.index, end, items, list, level };
  }
}

function printItem({ kind, module, name = '', local }: Import): string {
  if (kind === 'all') return '*';
  const [written, bound] = kind === 'name' ? [name, name] : [module, module.split('.')[0]];
  return local === undefined || local === bound ? written : `${written} as ${local}`;
}

export const PYTHON_IMPORTS: ImportSyntax = {
  opaque: opaquePattern('#.*', TRIPLE_QUOTED, QUOTED),
  read,
  print(imports) {
    const [{ kind, module }] = imports;
    return `${kind === 'name' || kind === 'all' ? `from ${module} ` : ''}import ${imports.map(printItem).join(', ')}`;
  },
  lists: { keyOf: ({ kind, module }) => (kind === 'name' ? module : undefined), printItem, brackets: '()' },
  groupOf({ module }, context) {
    if (module === '__future__') return 0;
    if (module.startsWith('.')) return 4;
    return context.isOwn(module) ? 3 : isStandardModule(module) ? 1 : 2;
  },
  separatesGroups: true,
  // As isort has it: `import a` before `from a`, and the farthest relative import first.
  sortKeyOf: ({ kind, module }) =>
    (kind === 'module' ? '0' : '1') + module.replace(/^\.+/, (dots) => `${' '.repeat(dots.length)}!`),
  preamble: /^(?:\s*[rRuU]?["']_+["'])?/,
  linesAfter: 2,
};
