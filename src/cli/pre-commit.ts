/** What the pre-commit framework asks for. It names a range in variables, and says nothing at all of `--all-files`. */
import type { Work, WorkSettings } from '../operations/git/work';

/** With the range of `--from-ref` and `--to-ref`, or of a push, in place of the index. */
export function withHookRange<Settings extends WorkSettings>(settings: Settings): Settings {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to } = process.env;
  return isHook(settings) && from && to ? { ...settings, base: settings.base ?? from, head: to } : settings;
}

/** The hook would otherwise seem to have passed code that it never saw. */
export function describeIdleHook(settings: WorkSettings, { olds, skipped }: Work): string | undefined {
  if (!isHook(settings) || olds.length > 0 || skipped.length > 0) return undefined;
  if (withHookRange(settings).base !== undefined) return 'Nothing was reviewed: these commits change no source file.';
  // Only a commit names an index.
  if (process.env.GIT_INDEX_FILE) return 'Nothing was reviewed: no source file is staged.';
  return 'Nothing was reviewed: no source file is staged. Give pre-commit --from-ref and --to-ref to review commits, or run paramatch scan for all files.';
}

function isHook({ staged = false }: WorkSettings): boolean {
  return staged && process.env.PRE_COMMIT === '1';
}
