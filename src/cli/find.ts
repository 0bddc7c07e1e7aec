import type { Command } from 'commander';
import type { SearchFilters } from '../search/closeness';
import { staticMatcher } from '../search/segment';
import type { Span } from '../code/span';
import type { IndexKind } from '../pstring/index-kinds';
import { findJson } from '../reports/json';
import { findText } from '../reports/text';
import { InputError } from '../syntax/input-error';
import { requireLanguage } from '../syntax/language';
import { parseLineRange, selectLines } from '../workspace/line-ranges';
import { absolutePath } from '../workspace/paths';
import { readSnippet, searchWorkspace } from '../workspace/queries';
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
  const lines = parseLineRange(at, '--at');
  return async (workspace) => [await selectLines(workspace, absolutePath(lines.file), lines)];
}
