import type { Command } from 'commander';
import path from 'node:path';
import type { SearchFilters } from '../search/closeness';
import { staticMatcher } from '../search/segment';
import type { Span } from '../code/span';
import type { IndexKind } from '../pstring/index-kinds';
import { findJson } from '../reports/json';
import { findText } from '../reports/text';
import { count } from '../reports/wording';
import { InputError } from '../syntax/input-error';
import { requireLanguage } from '../syntax/language';
import { realPathOf } from '../workspace/files';
import { openFile, readSnippet, searchWorkspace, selectRange } from '../workspace/queries';
import type { Workspace } from '../workspace/workspace';
import { textStyle, writeReport } from './output';
import { display, resolveProject, withWorkspace } from './project';

interface FindFlags extends SearchFilters {
  at?: string;
  code?: string;
  language?: string;
  format: 'text' | 'json';
  index: IndexKind;
}

type Query = (workspace: Workspace) => Promise<Span[]>;

export async function find(paths: string[], flags: FindFlags, command: Command): Promise<void> {
  const query = flags.at === undefined ? snippetQuery(flags) : linesQuery(flags.at);
  const isLive = flags.index === 'heap';
  await withWorkspace(resolveProject(paths, command), { searches: isLive, duplicates: false }, async (workspace) => {
    const { index, skipped } = workspace;
    const readings = await query(workspace);
    const matcher = isLive ? undefined : staticMatcher(flags.index, index.files.values());
    const { sameCalls, sameLiterals } = flags;
    const result = await searchWorkspace(workspace, readings, { matcher, sameCalls, sameLiterals });
    if (!result) return;
    writeReport(flags.format === 'json' ? findJson(result, skipped, display) : findText(result, skipped, textStyle()));
  });
}

function snippetQuery({ code, language }: FindFlags): Query {
  if (code === undefined) throw new InputError('find needs --at FILE:FIRST-LAST, or --code TEXT with --language ID.');
  if (language === undefined) throw new InputError('--code needs --language ID.');
  requireLanguage(language);
  return async (workspace) => (await readSnippet(workspace, code, language)).map((reading) => reading.span);
}

function linesQuery(at: string): Query {
  const [, name = '', firstText = '', lastText = firstText] = /^(.+):(\d+)(?:-(\d+))?$/s.exec(at) ?? [];
  const [first, last] = [Number(firstText), Number(lastText)];
  if (first < 1 || last < first) throw new InputError(`--at takes FILE:FIRST-LAST with 1 ≤ FIRST ≤ LAST, not "${at}".`);
  return async (workspace) => {
    try {
      const file = await openFile(workspace, indexedPath(workspace, path.resolve(name)));
      const { lineCount } = file.syntax;
      if (first > lineCount) throw new InputError(`The file has only ${count(lineCount, 'line')}.`);
      return [selectRange(file, { start: { line: first - 1, character: 0 }, end: { line: last, character: 0 } })];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${at}: ${error.message}`) : error;
    }
  };
}

/** Named through a link, the file would otherwise match itself. */
function indexedPath({ index }: Workspace, file: string): string {
  if (index.files.has(file)) return file;
  const target = realPathOf(file);
  return (target && [...index.files.keys()].find((each) => realPathOf(each) === target)) ?? file;
}
