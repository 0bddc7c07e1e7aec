import type { Import } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import { C_COMMENTS, type MaskedText, NAME, opaquePattern, pattern, QUOTED } from '../masked-text';

const WORD = String.raw`(?:${NAME}|\x60[^\x60\n]+\x60)`;
const STATEMENT = pattern(
  String.raw`(?<=^[ \t\uFEFF]*|;[ \t]*)import[ \t]+(?:(static|module)[ \t]+)?((?:${WORD}\.)*)(${WORD}|\*)(?:[ \t]+as[ \t]+(${WORD}))?(?:[ \t]*;)?`,
);

function* read({ code }: MaskedText): Iterable<StatementRead> {
  for (const match of code.matchAll(STATEMENT)) {
    const [, keyword, prefix, name] = match;
    const range = { start: match.index, end: match.index + match[0].length };
    const base = {
      ...range,
      module: prefix.slice(0, -1),
      modifier: keyword === 'static' ? ('static' as const) : undefined,
    };
    if (keyword === 'module') yield { ...range, items: [{ ...range, kind: 'load', module: prefix + name }] };
    else
      yield {
        ...range,
        items: [name === '*' ? { ...base, kind: 'all' } : { ...base, kind: 'name', name, local: match.at(4) ?? name }],
      };
  }
}

function syntaxEndingIn(terminator: string, groupOf: (wanted: Import) => number): ImportSyntax {
  return {
    opaque: opaquePattern(C_COMMENTS, String.raw`"""[^]*?"""`, QUOTED),
    read,
    print([{ module, name = '*', local = name, modifier }]) {
      const path = [module, name].filter(Boolean).join('.');
      return `import ${modifier === 'static' ? 'static ' : ''}${path}${local === name ? '' : ` as ${local}`}${terminator}`;
    },
    groupOf,
    preamble: /^(?:\s*@file:\w+(?:\([^)]*\))?)*(?:[^{]*?\bpackage\s+[^\s;]+;?)?/,
  };
}

const isOfTheJdk = (module: string) => /^javax?(?:\.|$)/.test(module);

export const JAVA_IMPORTS = syntaxEndingIn(';', ({ module, modifier }) =>
  modifier === 'static' ? 0 : isOfTheJdk(module) ? 1 : 2,
);

export const KOTLIN_IMPORTS = syntaxEndingIn('', ({ module }) =>
  isOfTheJdk(module) ? 1 : /^kotlin(?:\.|$)/.test(module) ? 2 : 0,
);
