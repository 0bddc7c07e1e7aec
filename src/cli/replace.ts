import type { Command } from 'commander';
import { replacePattern } from '../operations/pattern-replacing';
import { replaceMatches } from '../operations/replacing';
import { examples, formatFlag, withGroupFlags, withSharedFlags } from './flags';
import { finishPlan, type PlanFlags, withWriteFlags } from './plan';
import { resolveProject, withFilledWorkspace } from './project';
import { hintAtPatterns, type QueryFlags, queryOf, withQueryFlags } from './query';

interface ReplaceFlags extends PlanFlags, QueryFlags {
  with: string;
}

const REPLACE_EXAMPLES = [
  "paramatch replace --at src/orders.js:8 --with 'total += cost(order.price, order.count);'",
  "paramatch replace --code 'a.indexOf(b) !== -1' --language javascript --with 'a.includes(b)' --write",
  "paramatch replace --pattern '$A[$A.length - 1]' --language javascript --with '$A.at(-1)'",
];

export function declareReplace(program: Command): void {
  const command = withQueryFlags(program.command('replace'))
    .description('make one change at all the matches of some lines, a snippet or a pattern')
    .requiredOption('--with <text>', "The replacement, in the query's own names or wildcards. An empty one deletes.")
    .addOption(formatFlag(['text', 'json']))
    .addHelpText('after', examples(...REPLACE_EXAMPLES));
  withSharedFlags(withGroupFlags(withWriteFlags(command))).action(replace);
}

async function replace(paths: string[], flags: ReplaceFlags, command: Command): Promise<void> {
  const query = queryOf(flags, 'replace');
  const needs = { searches: !query.isPattern, duplicates: false, languages: query.languages };
  await withFilledWorkspace(resolveProject(paths, command), needs, async (workspace) => {
    const { sameCalls, sameLiterals } = flags;
    const plan = query.isPattern
      ? await replacePattern(workspace, await query.read(workspace), flags.with)
      : await replaceMatches(workspace, await query.read(workspace), flags.with, { sameCalls, sameLiterals });
    if (plan.refusal) hintAtPatterns(flags);
    await finishPlan(workspace, plan, flags);
  });
}
