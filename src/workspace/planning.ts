/** Lends the planners, which do no I/O, the workspace's parsers. */
import { type Plan, withCautions } from '../edits/plan';
import { guardSyntax } from '../edits/syntax-guard';
import { cautionInCell } from './notebooks/cell-cautions';
import { parsableText } from './notebooks/magics';
import { ParseFailure } from './parser-pool';
import type { Workspace } from './workspace';

/** The plan, with a caution on each edit that adds a syntax error. Every plan passes here before a user sees it. */
export function guarded({ settings: { loader } }: Workspace, plan: Plan): Promise<Plan> {
  return guardSyntax({ ...plan, edits: withCautions(plan.edits, cautionInCell) }, async (file) => {
    try {
      return (await loader.pool.parse(parsableText(file), file.language, true)).errorCost;
    } catch (error) {
      if (error instanceof ParseFailure) return Infinity;
      throw error;
    }
  });
}
