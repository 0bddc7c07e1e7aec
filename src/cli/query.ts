/** What `find` and `replace` look for: some lines, a snippet or a pattern. */
import { type Command, Option } from 'commander';
import { InputError } from '../base/input-error';
import type { Excerpt } from '../code/excerpt';
import { absolutePath } from '../files/paths';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import { loosenedQuery, readPattern } from '../operations/patterns';
import { readSnippet, readText, snippetLanguage } from '../operations/queries';
import { PATTERN_HINT } from '../reports/patterns';
import type { SearchFilters } from '../search/closeness';
import type { PatternQuery } from '../search/patterns/query';
import { looksLikePattern } from '../search/patterns/wildcards';
import type { Language } from '../syntax/language';
import type { Workspace } from '../workspace/workspace';

export interface QueryFlags extends SearchFilters {
  at?: string;
  code?: string;
  pattern?: string;
  language?: string;
  anyExpression?: boolean;
}

/** Its flags have been checked. It is read once the workspace has been. */
export type CommandQuery = { languages: Language[] } & (
  | { isPattern: false; read: (workspace: Workspace) => Promise<Excerpt[]> }
  | { isPattern: true; read: (workspace: Workspace) => Promise<PatternQuery> }
);

export function withQueryFlags(command: Command): Command {
  return command
    .addOption(new Option('--at <file:first-last>', 'The lines to search for.').conflicts(['code', 'language']))
    .option('--code <text>', 'The snippet to search for.')
    .addOption(
      new Option('--pattern <text>', 'The pattern to search for: $X is any expression, and $$$ any list.').conflicts([
        'at',
        'code',
        'anyExpression',
      ]),
    )
    .option('--language <id>', 'The language of the snippet or pattern, as a VS Code language id.')
    .option('--any-expression', 'Let each variable of the lines or the snippet be any expression.')
    .option('--same-calls', 'Only matches that call the same functions and use the same members.')
    .option('--same-literals', 'Only matches with the same literals.');
}

export function queryOf(flags: QueryFlags, command: string): CommandQuery {
  const { pattern, language, anyExpression } = flags;
  if (pattern !== undefined) {
    if (language === undefined) throw new InputError('--pattern needs --language ID.');
    return {
      isPattern: true,
      languages: [snippetLanguage(pattern, language)],
      read: (workspace) => readPattern(workspace, pattern, language),
    };
  }
  const read = readerOf(flags, command);
  const languages = language === undefined ? [] : [snippetLanguage(flags.code ?? '', language)];
  if (!anyExpression) return { isPattern: false, languages, read };
  return { isPattern: true, languages, read: async (workspace) => loosenedQuery(workspace, await read(workspace)) };
}

function readerOf({ at, code, language }: QueryFlags, command: string): (workspace: Workspace) => Promise<Excerpt[]> {
  if (at !== undefined) {
    const lines = parseLineRange(at, '--at');
    return async (workspace) => {
      const span = await selectLines(workspace, absolutePath(lines.file), lines);
      return [{ span, text: readText(workspace, span.path) }];
    };
  }
  if (code === undefined)
    throw new InputError(`${command} needs --at FILE:FIRST-LAST, or --code TEXT or --pattern TEXT with --language ID.`);
  if (language === undefined) throw new InputError('--code needs --language ID.');
  return (workspace) => readSnippet(workspace, code, language);
}

/** For a snippet that found nothing. It goes to standard error, which leaves a JSON report whole. */
export function hintAtPatterns({ code, language }: QueryFlags): void {
  if (code !== undefined && language !== undefined && looksLikePattern(code, snippetLanguage(code, language)))
    process.stderr.write(`${PATTERN_HINT}: use --pattern in place of --code.\n`);
}
