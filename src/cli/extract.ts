import type { Command } from 'commander';
import { InputError } from '../base/input-error';
import { planExtractionIn } from '../operations/extracting/surveying';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import { absolutePath } from '../files/paths';
import { finishPlan, type PlanFlags } from './plan';
import { resolveProject, withFilledWorkspace } from './project';

interface ExtractFlags extends PlanFlags {
  at?: string;
  group?: string;
  name: string;
}

export async function extract(paths: string[], flags: ExtractFlags, command: Command): Promise<void> {
  const { at, group: groupId = '', name } = flags;
  if (at === undefined && !groupId) throw new InputError('extract needs --at FILE:FIRST-LAST, or --group ID.');
  const lines = at === undefined ? undefined : parseLineRange(at, '--at');
  const needs = { searches: lines !== undefined, duplicates: lines === undefined };
  await withFilledWorkspace(resolveProject(paths, command), needs, async (workspace) => {
    const target = lines ? { selection: await selectLines(workspace, absolutePath(lines.file), lines) } : { groupId };
    finishPlan(workspace, await planExtractionIn(workspace, target, name, { usesReserve: true }), flags);
  });
}
