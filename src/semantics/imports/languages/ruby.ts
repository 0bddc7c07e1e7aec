import { marginAt } from '../../../code/text-lines';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { groupRange, type MaskedText, opaquePattern, pattern, QUOTED } from '../masked-text';

const REQUIRE = pattern(String.raw`(?<=^[ \t]*)require(?<relative>_relative)?[ (]["'](?<path>_+)["']\)?(?=[ \t]*$)`);

/** The module of a `require_relative` starts with a dot. */
function* read(source: MaskedText): Iterable<StatementRead> {
  for (const match of source.code.matchAll(REQUIRE)) {
    const range = { start: match.index, end: match.index + match[0].length };
    const path = source.textOf(groupRange(match, 'path'));
    const module = match.groups?.relative && !path.startsWith('.') ? `./${path}` : path;
    yield {
      ...range,
      items: [{ ...range, kind: 'all', module }],
      level: marginAt(source.code, range.start) === '' ? 'top' : 'nested',
    };
  }
}

export const RUBY_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(String.raw`#.*|^=begin[^]*?^=end`, QUOTED),
  read,
  print([{ module }], { source }) {
    const quote = /^require\w*[ (](["'])/m.exec(source.code)?.[1] ?? /["']/.exec(source.code)?.[0] ?? "'";
    return `require${module.startsWith('.') ? '_relative' : ''} ${quote}${module.replace(/^\.\//, '')}${quote}`;
  },
  groupOf: ({ module }) => Number(module.startsWith('.')),
};
