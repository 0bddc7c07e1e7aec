/** The ways in which a copy is made to differ from its original. Each gives nothing if a function is unfit for it. */
import { format } from 'prettier';
import type { Specimen, Use } from './specimens';

export interface Copy {
  program: string;
  /** The line of a planted slip, from 1. */
  slipLine?: number;
}

export type Mutation = (
  specimen: Specimen,
  random: (below: number) => number,
) => Promise<Copy | undefined> | Copy | undefined;

type Edit = [start: number, end: number, text: string];

const OTHER_STYLE = {
  semi: false,
  singleQuote: true,
  arrowParens: 'avoid',
  trailingComma: 'all',
  printWidth: 60,
  tabWidth: 3,
} as const;

export function codeLines(text: string): number {
  return text
    .replace(/\/\*[^]*?\*\/|r?"""[^]*?"""/g, '')
    .split('\n')
    .filter((line) => !/^\s*(?:$|\/\/|#)/.test(line)).length;
}

function renamed(specimen: Specimen, spared?: Use, edit?: Edit): string {
  const renames = Object.entries(specimen.variables).flatMap(([name, uses], number) =>
    uses
      .filter((use) => use !== spared && !(edit && edit[0] <= use.offset && use.offset < edit[1]))
      .map(({ offset, isShorthand }): Edit => [
        offset,
        offset + name.length,
        `${isShorthand ? `${name}: ` : ''}other${number}`,
      ]),
  );
  const edits = [...renames, ...(edit ? [edit] : [])].sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  const text = edits.reduce(
    (all, [start, end, inserted]) => all.slice(0, start) + inserted + all.slice(end),
    specimen.text,
  );
  return specimen.around[0] + text + specimen.around[1];
}

export const MUTATIONS = {
  renamed: (specimen) => ({ program: renamed(specimen) }),

  reformatted: async (specimen) => {
    if (!specimen.file.endsWith('.js')) return undefined;
    return { program: await format(renamed(specimen), { ...OTHER_STYLE, parser: 'babel' }) };
  },

  drifted: (specimen, random) => {
    const { statements, text, file } = specimen;
    if (codeLines(text) < 10 || statements.length === 0) return undefined;
    const [start, end] = statements[random(statements.length)];
    const other = `audit.note("step", ${start} % 7)${file.endsWith('.py') ? '' : ';'}`;
    const margin = /[ \t]*$/.exec(text.slice(0, start))?.[0] ?? '';
    const choices: Edit[] = [
      [start, start, `${other}\n${margin}`],
      [start, end, ''],
      [start, end, other],
    ];
    return { program: renamed(specimen, undefined, choices[random(choices.length)]) };
  },

  slipped: (specimen, random) => {
    const frequent = Object.values(specimen.variables).filter((uses) => uses.length >= 3);
    const uses = frequent.flat().filter((use) => !use.isDeclaration);
    if (uses.length === 0) return undefined;
    const spared = uses[random(uses.length)];
    return {
      program: renamed(specimen, spared),
      slipLine: 1 + specimen.text.slice(0, spared.offset).split('\n').length,
    };
  },
} satisfies Record<string, Mutation>;
