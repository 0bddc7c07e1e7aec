/** Extracts a project's warnings one after another, as a user would, writing each before the next is planned. */
import { wordsOfName } from '../../../src/base/word-parts';
import { functionNameAt } from '../../../src/code/function-names';
import type { Group } from '../../../src/duplicates/results';
import { isSafe, type Plan } from '../../../src/edits/plan';
import { relativePath } from '../../../src/files/paths';
import { planExtractionIn, suggestedName } from '../../../src/operations/extracting/extracting';
import { writeEdits } from '../../../src/operations/writing/writing';
import { unifiedDiff } from '../../../src/reports/unified-diff';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions } from '../../../src/workspace/options';
import { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { Workspace } from '../../../src/workspace/workspace';
import type { Subject } from './subjects';

export interface Outcome {
  places: string;
  /** Why nothing was written, if nothing was. */
  reason?: string;
  /** How much of its first copy's text is gone. */
  share: number;
  /** CPU time, in all threads. */
  milliseconds: number;
  touched: string[];
  diff: string[];
}

export async function extractAll(
  folder: string,
  { exclude, tests }: Subject,
  every: number,
  onOutcome: (outcome: Outcome) => void,
): Promise<void> {
  const options = mergeOptions({ exclude });
  const workspace = new Workspace({ loader: new FileLoader(new ParserPool()), searches: false, duplicates: true });
  const display = (path: string) => relativePath(folder, path);
  workspace.configure([{ path: folder, options, exclusions: Exclusions.at(folder, exclude) }], options);
  await workspace.idle();

  const isOwn = ({ copies }: Group) => !copies.some(({ path }) => tests?.test(display(path)));
  const warnings = workspace.groups.filter((group) => group.level === 'warning' && !group.slip && isOwn(group));
  for (const [rank, warning] of warnings.entries()) {
    if (rank % every > 0) continue;
    const group = workspace.groups.find(({ id }) => id === warning.id) ?? successorOf(warning, workspace.groups);
    const places = warning.copies
      .slice(0, 3)
      .map(({ path, range }) => `${display(path)}:${range.start.line + 1}-${range.end.line + 1}`)
      .join(' ');
    const suggestion = group && (await suggestedName(workspace, group));
    const started = process.cpuUsage();
    const plan: Plan = group
      ? await planExtractionIn(workspace, { copies: group.copies }, suggestion ?? nameFor(group, rank), {
          timeout: 3600,
        })
      : { edits: [], declined: [], refusal: 'An earlier extraction changed it.' };
    const { user, system } = process.cpuUsage(started);
    const milliseconds = (user + system) / 1000;
    const edits = plan.edits.filter(isSafe);
    const touched = [...new Set(edits.map(({ file }) => file.path))];
    const shares = group?.copies.map(({ path, startOffset, endOffset }) => {
      const inside = edits.filter(
        ({ file, start, end }) => file.path === path && start < endOffset && startOffset < end,
      );
      return inside.reduce((sum, { start, end }) => sum + end - start, 0) / (endOffset - startOffset);
    });
    const reason = plan.refusal ?? plan.edits.find((edit) => !isSafe(edit))?.caution;
    onOutcome({
      places,
      reason,
      share: Math.max(0, ...(shares ?? [])),
      milliseconds,
      touched: touched.map(display),
      diff: unifiedDiff(edits, display),
    });
    writeEdits(edits, { encodingOf: () => options.encoding, display });
    for (const path of touched) workspace.fileChanged(path, false);
    await workspace.idle();
  }
  workspace.dispose();
}

/** An edit inside a group's copies gives it another id. */
function successorOf({ copies }: Group, groups: readonly Group[]): Group | undefined {
  const keyOf = (all: Group['copies']) =>
    all.map((copy) => `${copy.path} ${functionNameAt(copy) ?? copy.tokens}`).join();
  return groups.find((group) => keyOf(group.copies) === keyOf(copies));
}

/** In Python the name is private, as a module's tests check that `__all__` lists every public one. */
function nameFor({ copies: [first] }: Group, rank: number): string {
  const words = ['shared', ...wordsOfName(functionNameAt(first) ?? '').slice(0, 3)];
  const isPython = first.file.language.family === 'python';
  return `${isPython ? `_${words.join('_')}` : words.map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word)).join('')}${rank + 1}`;
}
