// How many of a scan's near copies a search for the group's first copy finds:  npm run bench:near-search [-- FOLDER]
import fs from 'node:fs';
import path from 'node:path';
import { finish } from '../../src/base/steps';
import type { Span } from '../../src/code/span';
import { looseMatches } from '../../src/search/search';
import { languageOfPath } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { CloneIndex } from '../../src/workspace/clone-index';
import { mergeOptions } from '../../src/workspace/options';
import { corpus, filesIn } from './corpora';
import { draw } from './random';
import { describeShare, printTable } from './table';

const SAMPLED_GROUPS = 300;

function covers(found: Span, copy: Span): boolean {
  return found.overlaps(copy) && 2 * (Math.min(found.end, copy.end) - Math.max(found.start, copy.start)) >= copy.tokens;
}

async function main(): Promise<void> {
  const folder = process.argv.at(2) ?? path.join(corpus('web'), 'webpack');
  const [parser, index] = [await SourceParser.get(), new CloneIndex(mergeOptions())];
  for (const name of filesIn(folder)) {
    const language = languageOfPath(name);
    if (language)
      index.set(name, language, parser.parse(fs.readFileSync(path.join(folder, name), 'utf8'), language).file);
  }
  finish(index.heap.flush());
  const groups = finish(index.duplicates.groups()).filter(({ kind }) => kind === 'near');
  const rows = (['warning', 'hint'] as const).map((level) => {
    const sample = draw(
      groups.filter((group) => group.level === level),
      SAMPLED_GROUPS,
      1,
    );
    const outcomes = sample.flatMap(({ copies: [query, ...others] }) => {
      const whole = index.heap.find(query.codes);
      const found = [...whole, ...finish(looseMatches(query, index.heap, {}, whole)).map(({ span }) => span)];
      const sought = others.filter((copy) => !whole.some((span) => covers(span, copy)));
      return sought.map((copy) => ({ query, copy, isFound: found.some((span) => covers(span, copy)) }));
    });
    for (const { query, copy } of outcomes.filter(({ isFound }) => !isFound))
      console.error(
        `Missed ${level}: ${[query, copy].map(({ path: file, range, tokens }) => `${file}:${range.start.line + 1} (${tokens})`).join(' ')}`,
      );
    return [`Near ${level}s`, describeShare(outcomes.filter(({ isFound }) => isFound).length, outcomes.length)];
  });
  printTable([['', 'Copies that a search finds'], ...rows]);
}

void main();
