/** Which lines of the working tree some commit did not have. */
import { append } from '../../base/collections';
import type { Range } from '../../code/span';
import { absolutePath } from '../../files/paths';
import type { Repository } from './repository';

const DIFF = ['diff-index', '--patch', '--unified=0', '--find-renames', '--no-ext-diff', '--no-textconv'];
/** A hunk's own lines start with a sign, so none can be taken for these. */
const HEADER = /^diff --git .*\n(?:(?!diff |--- ).*\n)*--- .*\n\+\+\+ (.*?)\t?$|^@@ -\S+ \+(\d+)(?:,(\d+))? @@/gm;
const ESCAPES: Partial<Record<string, string>> = { t: '\t', n: '\n', r: '\r' };

export class AddedLines {
  /** By real path: half-open ranges of lines, from 0. */
  private readonly byFile = new Map<string, [number, number][]>();

  static async since(repository: Repository, commit: string): Promise<AddedLines> {
    const added = new AddedLines();
    const [patch, untracked] = await Promise.all([
      repository.read([...DIFF, '--ignore-submodules=all', commit, '--']),
      repository.list('ls-files', '-z', '--others', '--exclude-standard'),
    ]);
    for (const name of untracked) append(added.byFile, absolutePath(repository.top, name), [0, Infinity]);
    let file = '';
    for (const [, name, first, length = '1'] of patch.toString('latin1').matchAll(HEADER)) {
      if (name) file = absolutePath(repository.top, unquoted(name).slice('b/'.length));
      else append(added.byFile, file, [Number(first) - 1, Number(first) - 1 + Number(length)]);
    }
    return added;
  }

  /** From 0 to 1. */
  shareOf(realPath: string, { start, end }: Range): number {
    const overlaps = (this.byFile.get(realPath) ?? []).map(
      ([from, to]) => Math.min(to, end.line + 1) - Math.max(from, start.line),
    );
    return overlaps.reduce((sum, lines) => sum + Math.max(0, lines), 0) / (end.line + 1 - start.line);
  }
}

/** Git quotes an unusual name as C does. */
function unquoted(name: string): string {
  const bytes = name
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\(?:([0-7]{3})|(.))/g, (_, octal: string | undefined, letter: string) =>
      octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[letter] ?? letter),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
