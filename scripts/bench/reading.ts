// The share of functions that are searchable, as written and below a planted error:  npm run bench:reading [-- ID...]
// With MISSES=1, it lists those that are not.
import { firstWhere } from '../../src/base/arrays';
import { type Language, requireLanguage } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import type { TokenFile } from '../../src/syntax/token-file';
import { UnitFlag } from '../../src/syntax/unit-flags';
import { type CountedFunction, countFunctions } from './function-count';
import { REPOSITORIES, type Sample, samplesOf } from './language-samples';
import { seededRandom } from './random';
import { printTable } from './table';

const FILES = Number(process.env.FILES ?? 300);
/** A grammar may hide a word or two inside one token, as in a directive or a label. */
const SHARE_OF_WORDS = 0.9;
const ERRORS = ['if (x) {', 'call(a, [b', '}', ') ]', 'x = "open', 'x = y.', 'a \\ b', 'x = = ', '<<<<<<< HEAD'];

/** Its lines are one function to the parser, and its words are tokens. Returns its unit. */
function unitOf({ first, last, words }: CountedFunction, file: TokenFile): number | undefined {
  const { starts, ends, flags } = file.units;
  const lineOf = (offset: number) => file.pointAt(offset).line;
  const isToken = (offset: number) => {
    const next = firstWhere(0, file.tokenCount, (position) => file.endOf(position) > offset);
    // The word may follow a sigil or a colon in its token.
    return next < file.tokenCount && file.startOf(next) <= offset && file.endOf(next) - file.startOf(next) < 200;
  };
  if (words.filter(isToken).length < SHARE_OF_WORDS * words.length) return undefined;
  return [...flags.keys()].find(
    (unit) =>
      flags[unit] & UnitFlag.function &&
      lineOf(file.startOf(starts[unit])) <= first &&
      lineOf(file.endOf(ends[unit] - 1) - 1) === last,
  );
}

function measure(parser: SourceParser, language: Language, samples: readonly Sample[]) {
  const totals = { functions: 0, searchable: 0, recovered: 0, below: 0, searchableBelow: 0 };
  const random = seededRandom(1);
  const noteMiss = (place: string) => process.env.MISSES && console.error(place);
  for (const { file, text } of samples) {
    const functions = countFunctions(text, language.id);
    if (functions.length === 0) continue;
    const syntax = parser.parse(text, language).file;
    for (const counted of functions) {
      const unit = unitOf(counted, syntax);
      totals.functions++;
      if (unit === undefined) noteMiss(`${file}:${counted.first + 1}:${counted.last - counted.first + 1}`);
      else totals.searchable++;
      if (unit !== undefined && syntax.isRecovered(syntax.units.starts[unit], syntax.units.ends[unit]))
        totals.recovered++;
    }

    // The error takes the place of the last line of some function's body, or the blank line after the function.
    const lines = text.split('\n');
    const { last } = functions[random(functions.length)];
    const line = lines[last + 1] === '' && random(2) === 0 ? last + 1 : last - 1;
    const error = ERRORS[random(ERRORS.length)];
    const margin = error.startsWith('<') ? '' : (/^\s*/.exec(lines[Math.min(line, last)])?.[0] ?? '');
    const shift = (margin + error).length - lines[line].length;
    const broken = parser.parse(lines.with(line, margin + error).join('\n'), language).file;
    for (const counted of functions.filter(({ first }) => first > last)) {
      totals.below++;
      const isRead = unitOf({ ...counted, words: counted.words.map((offset) => offset + shift) }, broken) !== undefined;
      if (isRead) totals.searchableBelow++;
      else if (unitOf(counted, syntax) !== undefined)
        noteMiss(`${file}:${counted.first + 1} below line ${line + 1}: ${error}`);
    }
  }
  return totals;
}

async function main(): Promise<void> {
  const parser = await SourceParser.get();
  const percent = (part: number, whole: number) => `${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;
  const ids = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(REPOSITORIES);
  const rows = ids.map(requireLanguage).map((language) => {
    const { functions, searchable, recovered, below, searchableBelow } = measure(
      parser,
      language,
      samplesOf(language, FILES),
    );
    const shares = [percent(searchable, functions), percent(recovered, functions), percent(searchableBelow, below)];
    return [language.name, REPOSITORIES[language.id][0], functions, ...shares];
  });
  printTable([
    ['Language', 'Repository', 'Functions', 'Searchable', 'Through recovery', 'Below a planted error'],
    ...rows,
  ]);
}

void main();
