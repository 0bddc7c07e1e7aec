import type { ImportSyntax, StatementRead } from '../import-syntax';
import { C_COMMENTS, groupRange, type MaskedText, opaquePattern, pattern, QUOTED } from '../masked-text';
import { conditionalRanges, INCLUDE_GUARD } from './preprocessor';

const INCLUDE = pattern(String.raw`(?<=^[ \t\uFEFF]*)#[ \t]*(?:include|import)[ \t]*(?<header><[^>\n]+>|"_+")`);

function* read(source: MaskedText): Iterable<StatementRead> {
  const conditional = conditionalRanges(source.code);
  for (const match of source.code.matchAll(INCLUDE)) {
    const range = { start: match.index, end: match.index + match[0].length };
    const isConditional = conditional.some(({ start, end }) => start < range.start && range.end <= end);
    const module = source.textOf(groupRange(match, 'header'));
    yield { ...range, items: [{ ...range, kind: 'all', module }], level: isConditional ? 'conditional' : undefined };
  }
}

export const C_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(C_COMMENTS, String.raw`R"(\w*)\([^]*?\)\2"`, QUOTED),
  read,
  print: ([{ module }]) => `#include ${module}`,
  groupOf: ({ module }) => (module.startsWith('"') ? 2 : module.endsWith('.h>') ? 0 : 1),
  // A feature macro such as _GNU_SOURCE has its effect only above every include.
  preamble: new RegExp(String.raw`^(?:${INCLUDE_GUARD})?(?:\s*#[ \t]*(?:pragma once|define[ \t]+_\w+).*)*`),
};
