/** The notices that ordinary commits get, each in its whole tree. */
import type { MissedChange } from '../../../src/changes/results';
import type { Span } from '../../../src/code/span';
import { oldTextOf } from '../../../src/operations/old-versions';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { cloneOf, git } from '../clones';
import { isSource, Replay } from './replay';

export interface Notice {
  repo: string;
  commit: string;
  /** `path:line`, in the commit's tree. */
  changed: string;
  copies: string[];
  /** For whoever labels it: the code, and nothing of how it was judged. */
  sheet: string;
}

const CONTEXT_LINES = 7;
const MOST_SHOWN_COPIES = 3;

/** The latest commits up to `tip` that are no merges and edit a source file. */
export function ordinaryCommits(repo: string, tip: string, count: number): string[] {
  const args = [
    'log',
    '--no-merges',
    '--no-renames',
    `-n${20 * count}`,
    '--format=%x00%H',
    '--name-only',
    '--diff-filter=M',
    tip,
  ];
  const commits = git(cloneOf(repo), args).toString().split('\0');
  const edited = commits.map((entry) => entry.split('\n')).filter(([, ...names]) => names.some(isSource));
  return edited.slice(0, count).map(([commit]) => commit);
}

export async function noticesOn(repo: string, commits: readonly string[], pool: ParserPool): Promise<Notice[]> {
  const replay = new Replay(repo, pool, isSource);
  const placeOf = (span: Span) => replay.placeOf(span);
  const show = (title: string, span: Span, text = replay.workspace.sources.textOf(span.path)) => {
    const { start, end } = span.range;
    const lines = text.split('\n').map((line, at) => `${at >= start.line && at <= end.line ? '>' : ' '} ${line}`);
    const shown = lines.slice(Math.max(0, start.line - CONTEXT_LINES), end.line + 1 + CONTEXT_LINES);
    return `--- ${title} ${placeOf(span)}\n${shown.join('\n')}`;
  };
  const sheetOf = (commit: string, { changed, copies }: MissedChange) => {
    const subject = git(cloneOf(repo), ['log', '-1', '--format=%s', commit]).toString().trim();
    const [{ original }] = copies;
    return [
      `=== ${repo} ${commit.slice(0, 12)} ${subject}`,
      show('Before', original, oldTextOf(original.file)),
      show('After', changed),
      ...copies.slice(0, MOST_SHOWN_COPIES).map(({ span }) => show(`Not changed (one of ${copies.length})`, span)),
    ].join('\n');
  };
  try {
    const notices: Notice[] = [];
    for (const commit of commits) {
      for (const change of await replay.missedBy(commit)) {
        const copies = change.copies.map(({ span }) => placeOf(span));
        notices.push({ repo, commit, changed: placeOf(change.changed), copies, sheet: sheetOf(commit, change) });
      }
    }
    return notices;
  } finally {
    replay.dispose();
  }
}
