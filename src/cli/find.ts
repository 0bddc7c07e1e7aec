import type { Command } from 'commander';
import { staticMatcher } from '../search/segment';
import type { IndexKind } from '../pstring/index-kinds';
import { findJson } from '../reports/json';
import { findText } from '../reports/text';
import { searchWorkspace } from '../operations/queries';
import { textStyle, writeReport } from './output';
import { unreadIn } from '../workspace/unread';
import { display, resolveProject, withFilledWorkspace } from './project';
import { type QueryFlags, queryOf } from './query';

interface FindFlags extends QueryFlags {
  format: 'text' | 'json';
  index: IndexKind;
}

export async function find(paths: string[], flags: FindFlags, command: Command): Promise<void> {
  const query = queryOf(flags, 'find');
  const isLive = flags.index === 'heap';
  await withFilledWorkspace(
    resolveProject(paths, command),
    { searches: isLive, duplicates: false },
    async (workspace) => {
      const { index, skipped } = workspace;
      const readings = (await query(workspace)).map(({ span }) => span);
      const matcher = isLive ? undefined : staticMatcher(flags.index, index.files.values());
      const { sameCalls, sameLiterals } = flags;
      const result = await searchWorkspace(workspace, readings, { matcher, sameCalls, sameLiterals });
      if (!result) return;
      const gaps = { skipped, unread: unreadIn(index) };
      writeReport(flags.format === 'json' ? findJson(result, gaps, display) : findText(result, gaps, textStyle()));
    },
  );
}
