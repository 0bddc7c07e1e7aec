/** What `find` and `replace` look for: some lines, or a snippet. */
import type { Excerpt } from '../code/excerpt';
import type { SearchFilters } from '../search/closeness';
import { InputError } from '../base/input-error';
import { requireLanguage } from '../syntax/language';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import { absolutePath } from '../files/paths';
import { readSnippet, readText } from '../operations/queries';
import type { Workspace } from '../workspace/workspace';

export interface QueryFlags extends SearchFilters {
  at?: string;
  code?: string;
  language?: string;
}

/** Checks the flags at once, and gives the query's readings when the workspace has been read. */
export function queryOf(
  { at, code, language }: QueryFlags,
  command: string,
): (workspace: Workspace) => Promise<Excerpt[]> {
  if (at !== undefined) {
    const lines = parseLineRange(at, '--at');
    return async (workspace) => {
      const span = await selectLines(workspace, absolutePath(lines.file), lines);
      return [{ span, text: readText(workspace, span.path) }];
    };
  }
  if (code === undefined)
    throw new InputError(`${command} needs --at FILE:FIRST-LAST, or --code TEXT with --language ID.`);
  if (language === undefined) throw new InputError('--code needs --language ID.');
  requireLanguage(language);
  return (workspace) => readSnippet(workspace, code, language);
}
