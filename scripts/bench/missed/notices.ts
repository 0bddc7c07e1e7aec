/** The notices that ordinary commits get, each in its whole tree. */
import type { Span } from '../../../src/code/span';
import type { FileLoader } from '../../../src/workspace/file-loader';
import { cloneOf, git } from '../clones';
import { isSource } from './replay';
import { placeOf, Stage } from './scenes';
import { Trees } from './trees';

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

export async function noticesOn(repo: string, commits: readonly string[], loader: FileLoader): Promise<Notice[]> {
  const notices: Notice[] = [];
  const stage = new Stage(loader);
  const trees = new Trees(repo, stage);
  for (const commit of commits) {
    const scene = trees.filesAt(commit);
    const textOf = ({ path }: Span, side: 'before' | 'after') => scene.find(({ name }) => name === path)?.[side] ?? '';
    for (const { changed, copies } of await stage.missedIn(scene)) {
      const subject = git(cloneOf(repo), ['log', '-1', '--format=%s', commit]).toString().trim();
      const [{ original }] = copies;
      const sheet = [
        `=== ${repo} ${commit.slice(0, 12)} ${subject}`,
        excerpt(`Before ${placeOf(original)}`, original, textOf(original, 'before')),
        excerpt(`After ${placeOf(changed)}`, changed, textOf(changed, 'after')),
        ...copies
          .slice(0, MOST_SHOWN_COPIES)
          .map(({ span }) =>
            excerpt(`Not changed (one of ${copies.length}) ${placeOf(span)}`, span, textOf(span, 'after')),
          ),
      ].join('\n');
      notices.push({ repo, commit, changed: placeOf(changed), copies: copies.map(({ span }) => placeOf(span)), sheet });
    }
  }
  return notices;
}

/** A place with the lines around it. */
export function excerpt(title: string, { range: { start, end } }: Span, text: string): string {
  const lines = text.split('\n').map((line, at) => `${at >= start.line && at <= end.line ? '>' : ' '} ${line}`);
  return [`--- ${title}`, ...lines.slice(Math.max(0, start.line - CONTEXT_LINES), end.line + 1 + CONTEXT_LINES)].join(
    '\n',
  );
}
