import type { TextRange } from '../../../syntax/flat-tree';
import type { ImportItem } from '../import';
import type { ImportSyntax, StatementRead } from '../import-syntax';
import {
  C_COMMENTS,
  groupRange,
  groupsOf,
  type MaskedText,
  NAME,
  opaquePattern,
  pattern,
  QUOTED,
} from '../masked-text';

const DECLARATION = pattern(String.raw`(?<=^|;[ \t]*)import\b\s*(?:\([^()]*\)|[^\n;]+)`);
const SPECIFICATION = pattern(
  String.raw`(?<keyword>import[ \t]*)?(?:(?<alias>${NAME}|\.)[ \t]*)?["\x60](?<path>_+)["\x60]`,
);

/** The name that a package most likely declares: `yaml` for `gopkg.in/yaml.v3`, `redis` for `x/go-redis/v9`. */
export function goPackageName(path: string): string {
  const last =
    path
      .replace(/[./]v\d+$/, '')
      .split('/')
      .at(-1) ?? path;
  return last.replace(/^go-|[-.]go$/g, '').replace(/\W/g, '');
}

function* read(source: MaskedText): Iterable<StatementRead> {
  for (const declaration of source.code.matchAll(DECLARATION)) {
    for (const match of declaration[0].matchAll(SPECIFICATION)) {
      const shifted = ({ start, end }: TextRange) => ({
        start: start + declaration.index,
        end: end + declaration.index,
      });
      const range = shifted({ start: match.index, end: match.index + match[0].length });
      const module = source.textOf(shifted(groupRange(match, 'path')));
      const { alias = goPackageName(module) } = groupsOf(match);
      const item: ImportItem =
        alias === '_' || alias === '.'
          ? { ...range, module, kind: alias === '_' ? 'load' : 'all' }
          : { ...range, module, kind: 'module', local: alias };
      // The comment above `import "C"` is its code, so nothing may come between them or join it.
      yield { ...range, items: [item], level: module === 'C' ? 'conditional' : 'top' };
    }
  }
}

export const GO_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(C_COMMENTS, QUOTED, String.raw`\x60[^\x60]*\x60`),
  read,
  print([{ kind, module, local = goPackageName(module) }]) {
    const alias = kind === 'load' ? '_ ' : kind === 'all' ? '. ' : local === goPackageName(module) ? '' : `${local} `;
    return `import ${alias}"${module}"`;
  },
  groupOf: ({ module }, context) => (context.isOwn(module) ? 2 : /^[^/]*\./.test(module) ? 1 : 0),
  separatesGroups: true,
  preamble: /^\s*package\s+\S+/,
  enclosure: {
    head: 'import ',
    around(statement, { code }) {
      const match = [...code.matchAll(DECLARATION)].findLast(({ index }) => index < statement.start);
      const end = match ? match.index + match[0].length : 0;
      return match && end > statement.end ? { start: match.index, end } : undefined;
    },
  },
};
