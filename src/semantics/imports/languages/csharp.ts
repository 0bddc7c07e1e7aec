import type { Import, ImportItem } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { C_COMMENTS, type MaskedText, NAME, opaquePattern, pattern, QUOTED } from '../masked-text';
import { conditionalRanges } from './preprocessor';

const STATEMENT = pattern(
  String.raw`(?<=^[ \t\uFEFF]*|[;{][ \t]*)(global\s+)?using\s+(static\s+)?(?:(${NAME})\s*=\s*([^;{}]+?)|([\p{ID_Continue}.:<>]+))\s*;`,
);

function* read(source: MaskedText): Iterable<StatementRead> {
  const conditional = conditionalRanges(source.code);
  for (const match of source.code.matchAll(STATEMENT)) {
    const [, global, isStatic, local, target = '', module = ''] = match as (string | undefined)[];
    const range = { start: match.index, end: match.index + match[0].length };
    const [, prefix = '', name = target] = (/^([\p{ID_Continue}.]+)\.(.+)$/su.exec(target) ?? []) as (
      string | undefined
    )[];
    const item: ImportItem = local
      ? { ...range, kind: 'name', module: prefix, name, local }
      : { ...range, kind: 'all', module, modifier: isStatic ? 'static' : undefined };
    const isConditional = conditional.some(({ start, end }) => start < range.start && range.end <= end);
    yield {
      ...range,
      items: [item],
      isExported: global !== undefined,
      level: isConditional ? 'conditional' : undefined,
    };
  }
}

function groupOf({ kind, module, modifier }: Import): number {
  if (kind === 'name') return 3;
  return modifier === 'static' ? 2 : /^System(?:\.|$)/.test(module) ? 0 : 1;
}

export const CSHARP_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(C_COMMENTS, String.raw`"""[^]*?"""+`, String.raw`@\$?"(?:""|[^"])*"`, QUOTED),
  read,
  print: ([{ kind, module, name = '', local = name, modifier }]) =>
    kind === 'name'
      ? `using ${local} = ${[module, name].filter(Boolean).join('.')};`
      : `using ${modifier === 'static' ? 'static ' : ''}${module};`,
  groupOf,
  preamble: /^(?:\s*(?:#(?:define|undef|nullable|pragma)\b.*|extern alias .*|global using .*))*/,
  moduleHead: /\bnamespace\s+\S+\s*$/,
};
