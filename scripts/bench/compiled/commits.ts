/** Reviews past commits as uncommitted work, and compiles the ticked edits in each commit's own tree. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sift } from '../../../src/base/halving';
import { choicesOf, withFollowers } from '../../../src/edits/bundles';
import { type Edit, isSafe } from '../../../src/edits/plan';
import { planCarrying } from '../../../src/operations/carrying';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { cloneOf, git, writeFiles } from '../clones';
import { ordinaryCommits } from '../missed/notices';
import { isSource, Replay } from '../missed/replay';
import { Checkout } from './checkout';
import type { Tally } from './tally';

/** Gives how many ticked edits could not be judged, since their commit fails the check as it is. */
export async function replayCommits(
  repository: string,
  count: number,
  within: string,
  command: string,
  pool: ParserPool,
  tally: Tally,
): Promise<number> {
  const replay = new Replay(repository, pool, (name) => isSource(name) && name.startsWith(within));
  let unjudged = 0;
  for (const commit of ordinaryCommits(repository, 'HEAD', count)) {
    const { edits } = await planCarrying(replay.workspace, await replay.missedBy(commit));
    const choices = choicesOf(edits.filter(isSafe));
    tally.fixes++;
    tally.addOffers(edits);
    if (choices.length === 0) continue;

    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-commit-'));
    const names = git(cloneOf(repository), ['ls-tree', '-r', '-z', '--name-only', commit]).toString().split('\0');
    writeFiles(
      folder,
      repository,
      commit,
      names.filter((name) => name !== '' && !name.includes('\n')),
    );
    const checkout = new Checkout(folder, command);
    const changeOf = ({ file, start, end, text }: Edit) => ({
      path: path.join(folder, replay.nameOf(file.path)),
      start,
      end,
      text,
    });
    if (
      checkout.faultWith(
        [],
        choices.flat().map((edit) => changeOf(edit).path),
      ) === undefined
    ) {
      const { faulty } = await sift(choices, (tried) =>
        Promise.resolve(checkout.faultWith(withFollowers(tried.flat(), edits).map(changeOf))),
      );
      tally.ticked += choices.length;
      for (const { item, fault } of faulty) tally.addBreak(commit, changeOf(item[0]), fault);
    } else unjudged += choices.length;
    fs.rmSync(folder, { recursive: true });
  }
  replay.dispose();
  return unjudged;
}
