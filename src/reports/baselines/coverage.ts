/** What a baseline looked at. It says nothing of any other duplication, so that is never new. */
import type { Span } from '../../code/span';
import { hasLines } from '../../duplicates/grouping/floors';
import type { GroupOptions } from '../../duplicates/options';
import type { Group } from '../../duplicates/results';
import { languages } from '../../syntax/language';

export interface BaselineCoverage extends Partial<GroupOptions> {
  /** The kinds of code that could be read, whether or not the project had any. */
  code: readonly string[];
}

const MARKUP = 'markup';

/** Formats 1 and 2 do not say. This is what release 0.2.0 read. */
export const OLDER_COVERAGE: BaselineCoverage = {
  code: 'c csharp dart elixir go java javascript kotlin lua php powershell python r ruby rust scala shellscript solidity swift zig'.split(
    ' ',
  ),
};

export function coverageOf({ near, slips, minTokens, minLines }: GroupOptions): BaselineCoverage {
  return { code: kindsRead(), near, slips, minTokens, minLines };
}

function kindsRead(): string[] {
  return [...new Set([MARKUP, ...languages().map(({ family }) => family)])].sort();
}

function kindOfCode({ file, start }: Span): string {
  return file.syntax.isMarkup(start) ? MARKUP : file.language.family;
}

/** If a baseline cannot know of a group, the words for such groups. */
export function gapIn(coverage: BaselineCoverage, group: Group): string | undefined {
  const { code, near = true, slips = true, minTokens = 0, minLines = 0 } = coverage;
  const { copies, slip } = group;
  const unread = copies.map(kindOfCode).find((kind) => !code.includes(kind));
  if (unread) return unread;
  if (slip && !slips) return 'forgotten renames';
  if (!near && !slip && !group.parts.some(({ isMatch }) => isMatch)) return 'near copies';
  const isShort = copies.every(({ tokens }) => tokens < minTokens) || !copies.some((copy) => hasLines(copy, minLines));
  return isShort ? 'copies this short' : undefined;
}
