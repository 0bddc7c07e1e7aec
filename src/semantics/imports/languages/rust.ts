import type { TextRange } from '../../../syntax/flat-tree';
import type { Import, ImportItem } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { C_COMMENTS, groupRange, type MaskedText, opaquePattern, pattern } from '../masked-text';

const STATEMENT = pattern(
  String.raw`(?<=^[ \t\uFEFF]*|[;{\]][ \t]*)(?<visibility>pub(?:\([^)]*\))?\s+)?use\s+(?<tree>[^;()=]+);`,
);
const LITERALS = [
  String.raw`r(#*)"[^]*?"\2`,
  String.raw`"(?:\\[^]|[^"\\])*"`,
  String.raw`'(?:\\.[^'\n]{0,8}|[^'\\\n])'`,
];

/** The leaves of `a::{b, c::{self, D as E}, *}`. */
function leavesOf(source: MaskedText, range: TextRange, prefix: readonly string[]): ImportItem[] {
  const code = source.codeOf(range);
  const brace = code.indexOf('{');
  const [written, alias] = (brace < 0 ? code : code.slice(0, brace)).split(/\s+as\s+/) as [string, string?];
  const path = [...prefix, ...written.split('::').flatMap((part) => part.trim() || [])];
  if (brace >= 0)
    return source
      .itemsIn({ start: range.start + brace + 1, end: range.end - 1 })
      .flatMap((item) => leavesOf(source, item, path));
  if (path.length > 1 && path.at(-1) === 'self') path.pop();
  const [module, name] = [path.slice(0, -1).join('::'), path[path.length - 1]];
  return [
    name === '*' ? { ...range, kind: 'all', module } : { ...range, kind: 'name', module, name, local: alias ?? name },
  ];
}

function* read(source: MaskedText): Iterable<StatementRead> {
  for (const match of source.code.matchAll(STATEMENT)) {
    const tree = source.trimmed(groupRange(match, 'tree'));
    const brace = source.codeOf(tree).indexOf('{');
    const hasAttribute = /\]\s*$/.test(source.code.slice(Math.max(0, match.index - 40), match.index));
    const isInner = /#!\[[^\n]*\]\s*$/.test(source.code.slice(Math.max(0, match.index - 400), match.index));
    yield {
      start: match.index,
      end: match.index + match[0].length,
      items: leavesOf(source, tree, []),
      list: brace < 0 ? undefined : { start: tree.start + brace + 1, end: tree.end - 1 },
      isExported: match.groups?.visibility !== undefined,
      level: hasAttribute && !isInner ? 'conditional' : undefined,
    };
  }
}

function printItem({ name = '*', local = name }: Import): string {
  return local === name ? name : `${name} as ${local}`;
}

export const RUST_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(C_COMMENTS, ...LITERALS),
  read,
  print(imports) {
    const [{ module }] = imports;
    const names = imports.length > 1 ? `{${imports.map(printItem).join(', ')}}` : printItem(imports[0]);
    return `use ${module === '' ? '' : `${module}::`}${names};`;
  },
  lists: { keyOf: ({ kind, module }) => (kind === 'name' && module !== '' ? module : undefined), printItem },
  groupOf: ({ module }) => (/^(?:std|core|alloc)\b/.test(module) ? 0 : /^(?:crate|super|self)\b/.test(module) ? 2 : 1),
  // Inner attributes, and `extern crate`, which brings macros that later lines may need.
  preamble: /^(?:\s*(?:#!\[[^\]]*\]|(?:#\[[^\]]*\]\s*)*extern crate [^;]*;))*/,
  moduleHead: /\bmod\s+\S+\s*$/,
  sealsModules: true,
};
