/** The two sides of a patch's hunk, parsed. A hunk starts and ends anywhere, so it is trimmed and set until it parses. */
import type { Splice } from '../../changes/results';
import { wholeFile } from '../../code/structure';
import { purposeOfPath } from '../../duplicates/worth/purpose';
import type { Language } from '../../syntax/language';
import { settingsOf } from '../../syntax/snippet';
import type { Workspace } from '../../workspace/workspace';
import { pastVersion } from '../old-versions';
import type { PatchHunk } from './patches';

/** Lines of context that may be dropped at each end, such as the rest of a comment or of a call. */
const MOST_TRIMMED = 3;
/** Blank lines put a fragment at its own line, unless that is beyond these. */
const LAST_PADDED_LINE = 100_000;

export interface PatchedFile {
  name: string;
  path: string;
  language: Language;
}

export async function fragmentsOf(
  workspace: Workspace,
  file: PatchedFile,
  { line, lines }: PatchHunk,
): Promise<Splice> {
  const { path, language } = file;
  const parse = async (text: string) => ({
    text,
    ...(await workspace.settings.loader.pool.parse(text, language, true)),
  });
  let best = { cost: Infinity, texts: ['', ''] };
  search: for (const [head, tail] of trimmings(lines)) {
    const kept = lines.slice(head, lines.length - tail);
    const [olds, news] = ['+', '-'].map((other) => {
      const code = kept.flatMap((each) => (each.startsWith(other) ? [] : each.slice(1)));
      const opened = language.id === 'python' ? withOuterBlocks(code) : code;
      const lead = line - 1 + head - (opened.length - code.length);
      const blank = opened.findIndex((each) => each.trim() !== '');
      return settingsOf(opened.join('\n'), language).map(({ text, startOffset }) => {
        const padding = lead + blank - (text.slice(0, startOffset).split('\n').length - 1);
        return '\n'.repeat(padding > LAST_PADDED_LINE ? 0 : Math.max(0, padding)) + text;
      });
    });
    for (let index = 0; index < Math.min(olds.length, news.length); index++) {
      const texts = [olds[index], news[index]];
      const cost = (await Promise.all(texts.map(parse))).reduce((sum, { errorCost }) => sum + errorCost, 0);
      if (cost < best.cost) best = { cost, texts };
      if (cost === 0) break search;
    }
  }
  const [before, after] = (await Promise.all(best.texts.map(parse))).map(({ text, file: syntax }) =>
    wholeFile(pastVersion(workspace, { path, language, syntax, purpose: purposeOfPath(file.name) }, text)),
  );
  return { before, after };
}

/** How many lines to drop at the head and at the tail, fewest first. */
function trimmings(lines: readonly string[]): [number, number][] {
  const isChanged = (line: string) => !line.startsWith(' ');
  const upTo = (context: number) =>
    Array.from({ length: Math.min(Math.max(0, context), MOST_TRIMMED) + 1 }, (_, count) => count);
  const [heads, tails] = [upTo(lines.findIndex(isChanged)), upTo(lines.length - 1 - lines.findLastIndex(isChanged))];
  return heads
    .flatMap((head) => tails.map((tail): [number, number] => [head, tail]))
    .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
}

/** Where blocks are made by indentation, a head for each that the lines leave. */
function withOuterBlocks(lines: readonly string[]): string[] {
  const heads: string[] = [];
  let least: string | undefined;
  for (const line of lines) {
    const margin = /^\s*(?=[^\s#)\]}])/.exec(line)?.[0];
    if (margin === undefined || margin.length >= (least?.length ?? Infinity)) continue;
    if (least !== undefined) heads.unshift(margin + (/^\s*(?:except|finally)\b/.test(line) ? 'try:' : 'if _:'));
    least = margin;
  }
  return [...heads, ...lines];
}
