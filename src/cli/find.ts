import { type Command, Option } from 'commander';
import { findPatternMatches } from '../operations/patterns';
import { searchWorkspace, textReader } from '../operations/queries';
import { INDEX_KINDS, type IndexKind } from '../pstring/index-kinds';
import { findJson } from '../reports/json';
import { patternJson, patternText } from '../reports/patterns';
import { findText } from '../reports/text';
import { staticMatcher } from '../search/segment';
import { unreadIn } from '../workspace/unread';
import { examples, formatFlag, withSharedFlags } from './flags';
import { textStyle, writeReport } from './output';
import { display, resolveProject, withFilledWorkspace } from './project';
import { hintAtPatterns, type QueryFlags, queryOf, withQueryFlags } from './query';

interface FindFlags extends QueryFlags {
  format: 'text' | 'json';
  index: IndexKind;
}

export const FIND_EXAMPLES = [
  'paramatch find --at src/orders.js:12-24',
  "paramatch find --code 'a.x * a.y' --language javascript",
  "paramatch find --pattern '$A[$A.length - 1]' --language javascript",
];

export function declareFind(program: Command): void {
  const command = withQueryFlags(program.command('find'))
    .description('find the matches of some lines, a snippet or a pattern')
    .addOption(formatFlag(['text', 'json']))
    .addOption(new Option('--index <kind>', 'The index that answers.').choices(INDEX_KINDS).default('heap'))
    .addHelpText('after', examples(...FIND_EXAMPLES));
  withSharedFlags(command).action(find);
}

async function find(paths: string[], flags: FindFlags, command: Command): Promise<void> {
  const query = queryOf(flags, 'find');
  const isLive = flags.index === 'heap';
  const isJson = flags.format === 'json';
  // One pass over the tokens answers a pattern sooner than a heap could be built.
  const needs = { searches: isLive && !query.isPattern, duplicates: false, languages: query.languages };
  await withFilledWorkspace(resolveProject(paths, command), needs, async (workspace) => {
    const { index, skipped } = workspace;
    const matcher = isLive ? undefined : staticMatcher(flags.index, index.files.values());
    const gaps = { skipped, unread: unreadIn(index) };
    if (query.isPattern) {
      const pattern = await query.read(workspace);
      const matches = (await findPatternMatches(workspace, pattern, { matcher })) ?? [];
      const report = { matches, isLoosened: pattern.isLoosened, textOf: textReader(workspace) };
      writeReport(isJson ? patternJson(report, gaps, display) : patternText(report, gaps, textStyle()));
      if (matches.length === 0) hintAtPatterns(flags);
      return;
    }
    const readings = (await query.read(workspace)).map(({ span }) => span);
    const { sameCalls, sameLiterals } = flags;
    const result = await searchWorkspace(workspace, readings, { matcher, sameCalls, sameLiterals });
    if (!result) return;
    writeReport(isJson ? findJson(result, gaps, display) : findText(result, gaps, textStyle()));
    if (result.matches.length === 0) hintAtPatterns(flags);
  });
}
