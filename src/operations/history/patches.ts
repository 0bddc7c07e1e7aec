/** A diff from elsewhere, as pieces of old and new text. It needs neither the files that it was made on, nor git. */
import { parsePatch, type StructuredPatch } from 'diff';
import { InputError } from '../../base/input-error';
import type { Commit } from '../../changes/results';
import { causeOf } from '../../files/file-system';

export interface PatchHunk {
  /** Of its first line in the new file, from 1. */
  line: number;
  /** Each starts with a blank, a plus or a minus. */
  lines: string[];
}

export interface Patch {
  /** The commit that its head names, or else its own name. */
  commit: Commit;
  files: { name: string; hunks: PatchHunk[] }[];
}

const COMMIT_ID = /^(?:From|commit) ([\da-f]{40,64})\b/m;
/** As `git format-patch` writes it, folded or not, and as `git show` does. */
const SUBJECT = /^Subject: (?:\[[^\]\n]*\] *)*(.*(?:\n[ \t].*)*)|^Date: .*\n\n {4}(.+)/m;

export function readPatch(given: string, name: string): Patch {
  const text = given.replace(/\r\n/g, '\n');
  const files = parsed(text, name).flatMap(({ oldFileName, newFileName, hunks }) => {
    const sides = [oldFileName, newFileName];
    // A file that comes or goes as a whole has no copy to miss.
    if (newFileName === undefined || sides.includes('/dev/null')) return [];
    const own = hunks.map(({ newStart, lines }) => ({
      line: newStart,
      lines: lines.filter((line) => !line.startsWith('\\')).map((line) => line || ' '),
    }));
    return { name: oldFileName?.startsWith('a/') ? newFileName.replace(/^b\//, '') : newFileName, hunks: own };
  });
  const head = text.slice(0, text.search(/^(?:diff |--- )/m));
  const subject = (SUBJECT.exec(head)?.slice(1) ?? []).join('').replace(/\s+/g, ' ').trim();
  return { commit: { id: COMMIT_ID.exec(head)?.[1] ?? name, subject: subject || name }, files };
}

function parsed(text: string, name: string): StructuredPatch[] {
  const problem = `${name} is no unified diff, as git diff or diff -u writes one.`;
  if (!/^--- .*\n\+\+\+ .*\n@@ -\d/m.test(text)) throw new InputError(problem);
  try {
    // The signature of a mail would read as a removed line.
    return parsePatch(text.replace(/^-- \n\d.*\n/gm, ''));
  } catch (error) {
    throw new InputError(
      `${name} is a damaged diff: ${causeOf(error).split('\n')[0].slice(0, 200).replace(/\.$/, '')}.`,
    );
  }
}
