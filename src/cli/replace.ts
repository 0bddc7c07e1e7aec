import type { Command } from 'commander';
import { replaceMatches } from '../operations/replacing';
import { finishPlan, type PlanFlags } from './plan';
import { resolveProject, withFilledWorkspace } from './project';
import { type QueryFlags, queryOf } from './query';

interface ReplaceFlags extends PlanFlags, QueryFlags {
  with: string;
}

export async function replace(paths: string[], flags: ReplaceFlags, command: Command): Promise<void> {
  const query = queryOf(flags, 'replace');
  await withFilledWorkspace(
    resolveProject(paths, command),
    { searches: true, duplicates: false },
    async (workspace) => {
      const { sameCalls, sameLiterals } = flags;
      const plan = await replaceMatches(workspace, await query(workspace), flags.with, { sameCalls, sameLiterals });
      finishPlan(workspace, plan, flags);
    },
  );
}
