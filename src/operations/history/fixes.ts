/** Which commits look like small fixes, and in which order their findings are worth a look. */
import type { MissedChange } from '../../changes/results';

/** Of the product's code: its tests do not count. */
export const SMALL = { files: 4, lines: 40 };

const FIX =
  /\b(?:(?:bug|hot)?fix|bug|crash|leak|race|racy|deadlock|overflow|underflow|panic|segfault|hang|npe\b|null|nil\b|cve-|secur|vulnerab|regress|broke|wrong|incorrect|correct|invalid|missing|prevent|avoid|guard|ensure|handle|escape|sanitiz|out.of.bounds|off.by|don'?t|do not|never|close[sd]? #)/i;
const OTHER_WORK =
  /^\W*(?:\w+: )?(?:feat(?:ure)?|docs?|style|refactor|chore|tests?|ci|build|perf|release|bump|revert|rename|reformat|simplify|clean ?up|deprecate|implement|introduce|add support|new)\b/i;
const COSMETIC =
  /\b(?:typos?|spelling|lint(?:er|ing)?|warnings?|clippy|code ?style|formatting|whitespace|wording|cs)\b/i;

/** Many a fix does not say that it is one, so only a subject that says otherwise rules a commit out. */
export function mayBeFix(subject: string): boolean {
  return !OTHER_WORK.test(subject) && !COSMETIC.test(subject);
}

/** The lines that only one of two texts has, apart from indentation. It counts no moved line, and needs no diff. */
export function changedLines(before: string, after: string): number {
  const surplus = new Map<string, number>();
  const count = (text: string, step: number) => {
    for (const line of text.split('\n').map((each) => each.trim())) surplus.set(line, (surplus.get(line) ?? 0) + step);
  };
  count(before, 1);
  count(after, -1);
  surplus.delete('');
  return [...surplus.values()].reduce((sum, each) => sum + Math.abs(each), 0);
}

/** Higher is better. */
export function promiseOf({ commit, copies }: MissedChange): number {
  const promises = copies.map(
    ({ chance, resemblance, isComplete, isFolded }) =>
      resemblance * Math.sqrt(chance) * (isComplete && !isFolded ? 1 : 0.6),
  );
  return promises.reduce((a, b) => Math.max(a, b)) * (FIX.test(commit?.subject ?? '') ? 1 : 0.6);
}
