// Prints findings for a reader to label:  npm run -s bench:sample -- groups|near|slips [SEED]
// 100 groups or near groups are drawn from each of four corpora; all slips of web and go are printed.
import fs from 'node:fs';
import path from 'node:path';
import { corpus } from './corpora';
import { draw } from './random';
import { type Place, scan } from './run-cli';

const EACH = 100;
const MOST_LINES = 32;

const [what = 'groups', seed = '1'] = process.argv.slice(2);
const kinds = { groups: ['exact', 'renamed'], near: ['near'], slips: ['slip'] }[what];
if (!kinds) throw new Error(`Give groups, near or slips, not "${what}".`);

/** Without blank lines and comment lines, and with `>` before the marked ones. */
function excerpt(folder: string, { path: file, start, end }: Place, marked: number[]): string {
  const all = fs.readFileSync(path.join(folder, file), 'utf8').split('\n');
  const lines = all
    .map((text, index) => `${marked.includes(index + 1) ? '>' : ' '}${text.replaceAll('\t', '  ').slice(0, 140)}`)
    .slice(start.line - 1, end.line)
    .filter((text) => !/^\s*(?:$|\/\/|\/\*|\*(?:[\s/]|$)|# )/.test(text));
  const shown = marked.length > 0 || lines.length <= MOST_LINES ? lines : [...lines.slice(0, MOST_LINES), ' …'];
  return [`--- ${file}:${start.line}-${end.line}`, ...shown].join('\n');
}

for (const name of what === 'slips' ? (['web', 'go'] as const) : (['web', 'go', 'python', 'java'] as const)) {
  const folder = corpus(name);
  const { groups, lines } = scan(folder, ...(what === 'near' ? ['--near'] : []));
  const population = groups.filter(({ kind }) => kinds.includes(kind));
  console.log(`# ${name}: ${population.length} found in ${lines} lines`);
  for (const { id, kind, tokens, occurrences, slip } of what === 'slips'
    ? population
    : draw(population, EACH, Number(seed))) {
    console.log(
      `\n## ${name} ${id} ${kind}, ${occurrences.length} copies, ${tokens} tokens${slip ? `, ${slip.name} for ${slip.expected}` : ''}`,
    );
    const marked = slip?.sites.map((site) => site.start.line) ?? [];
    occurrences.slice(0, 2).forEach((place, index) => console.log(excerpt(folder, place, index === 1 ? marked : [])));
  }
}
