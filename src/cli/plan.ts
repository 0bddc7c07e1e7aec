/** What the commands that edit have in common. */
import type { Edit, Plan } from '../edits/plan';
import { planJson, planText } from '../reports/plan';
import type { Workspace } from '../workspace/workspace';
import { writeEdits } from '../workspace/writing';
import { textStyle, writeReport } from './output';
import { display } from './project';

export interface PlanFlags {
  write?: boolean;
  format: 'text' | 'json';
}

/** Writes the plan if that was asked for, and prints it. */
export function finishPlan(workspace: Workspace, plan: Plan, { write = false, format }: PlanFlags): void {
  if (write) writeSafeEdits(workspace, plan.edits);
  const { skipped } = workspace;
  writeReport(format === 'json' ? planJson(plan, skipped, display) : planText(plan, skipped, write, textStyle()));
}

export function writeSafeEdits({ sources }: Workspace, edits: readonly Edit[]): void {
  writeEdits(edits, { encodingOf: (path) => sources.encodingOf(path), display });
}
