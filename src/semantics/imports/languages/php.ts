import type { ImportItem } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { C_COMMENTS, groupRange, groupsOf, type MaskedText, opaquePattern, pattern } from '../masked-text';

const STATEMENT = pattern(
  String.raw`(?<=^[ \t]*|(?:[;{]|<\?php)[ \t]*)use\s+(?:(?<modifier>function|const)\s+)?` +
    String.raw`(?:(?<prefix>[\p{ID_Continue}\\]+\\)\s*\{(?<list>[^{}]*)\}|(?<names>[\p{ID_Continue}\\,\s]+?))\s*;`,
);
const LITERALS = [String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`, String.raw`<<<["']?(\w+)[^]*?^[ \t]*\2\b`];
const MODIFIERS = [undefined, 'function', 'const'] as const;
const MODULE_HEAD = /\bnamespace\b[^;{}]*$/;

function* read(source: MaskedText): Iterable<StatementRead> {
  for (const match of source.code.matchAll(STATEMENT)) {
    // In a class, `use` names a trait.
    const around = source.bracesAround(match.index).at(-1);
    if (around && !MODULE_HEAD.test(source.code.slice(Math.max(0, around.start - 200), around.start - 1))) continue;
    const { prefix, modifier } = groupsOf(match);
    const list = groupRange(match, prefix === undefined ? 'names' : 'list');
    const items = source.itemsIn(list).map((range): ImportItem => {
      const [written, alias] = source.codeOf(range).split(/\s+as\s+/i) as [string, string?];
      const path = ((prefix ?? '') + written).split('\\').filter(Boolean);
      const [module, name] = [path.slice(0, -1).join('\\'), path[path.length - 1]];
      return {
        ...range,
        kind: 'name',
        module,
        name,
        local: alias ?? name,
        modifier: MODIFIERS.find((each) => each === modifier),
      };
    });
    yield { start: match.index, end: match.index + match[0].length, items, list };
  }
}

export const PHP_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(String.raw`${C_COMMENTS}|#(?!\[).*`, ...LITERALS),
  read,
  print([{ module, name = '', local = name, modifier }]) {
    const path = [module, name].filter(Boolean).join('\\');
    return `use ${modifier ? `${modifier} ` : ''}${path}${local === name ? '' : ` as ${local}`};`;
  },
  groupOf: ({ modifier }) => MODIFIERS.findIndex((each) => each === modifier),
  preamble: /^(?:[^]*?<\?php)?(?:\s*(?:declare\s*\([^)]*\)|namespace\s+[^;{]+);)*/,
  moduleHead: MODULE_HEAD,
  sealsModules: true,
};
