/** Changes that first reached only one copy: whether the review points at the other, and offers the later commit's edit. */
import path from 'node:path';
import type { MissedChange, MissedCopy } from '../../../src/changes/results';
import { applyEdits, type Edit } from '../../../src/edits/plan';
import type { TokenFile } from '../../../src/syntax/token-file';
import { planCarrying } from '../../../src/workspace/carrying';
import { decode } from '../../../src/workspace/decoding';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { cloneOf, git } from '../clones';
import { changedBetween, Replay } from './replay';

export interface Entry {
  repo: string;
  commit: string;
  changed: { path: string; line: number };
  missed: { path: string; line: number };
  mendedBy: string;
}

export interface Outcome {
  isFound: boolean;
  /** Whether our edit has the tokens of the later commit's. */
  isEqual: boolean;
  /** Why our edit is not ticked, or is missing. */
  obstacle?: string;
}

const SLACK_LINES = 2;
/** The tokens on each side of our edit that the later version must have too, so that it made no longer edit. */
const MARGIN_TOKENS = 3;

/** The workspace has the files that the commit touched and the one that it missed, or else all of their kind. */
export async function replayEntry(entry: Entry, pool: ParserPool, isWholeTree: boolean): Promise<Outcome> {
  const { repo, commit, missed } = entry;
  const needed = new Set([missed.path, ...changedBetween(repo, `${commit}^`, commit)]);
  const isLaidOut = (name: string) =>
    path.extname(name) === path.extname(missed.path) && (isWholeTree || needed.has(name));
  const replay = new Replay(repo, pool, isLaidOut, { defaultExcludes: false });
  try {
    const isAtPlace = ({ extent: { path: file, range } }: MissedCopy) =>
      replay.nameOf(file) === missed.path &&
      range.start.line + 1 - SLACK_LINES <= missed.line &&
      missed.line <= range.end.line + 1 + SLACK_LINES;
    const found = (await replay.missedBy(commit))
      .map((change): MissedChange => ({ ...change, copies: change.copies.filter(isAtPlace).slice(0, 1) }))
      .filter(({ copies }) => copies.length > 0);
    if (found.length === 0) return { isFound: false, isEqual: false };

    const distance = ({ copies: [{ span }] }: MissedChange) => Math.abs(span.range.start.line + 1 - missed.line);
    const nearest = found.sort((a, b) => distance(a) - distance(b)).slice(0, 1);
    const { edits, declined } = await planCarrying(replay.workspace, nearest);
    if (edits.length === 0) return { isFound: true, isEqual: false, obstacle: declined[0].reason };
    const mended = decode(git(cloneOf(repo), ['show', `${entry.mendedBy}:${missed.path}`]));
    return { isFound: true, isEqual: await isMadeIn(mended, edits[0], pool), obstacle: edits[0].caution };
  } finally {
    replay.dispose();
  }
}

async function isMadeIn(mended: string, edit: Edit, pool: ParserPool): Promise<boolean> {
  const { text, language } = edit.file;
  const [ours, theirs] = await Promise.all(
    [applyEdits(text, [edit]), mended].map(async (each) => (await pool.parse(each, language, true)).file),
  );
  const wordsOf = (syntax: TokenFile) => Array.from({ length: syntax.tokenCount }, (_, at) => syntax.textOf(at));
  const countBefore = (offset: number) => ours.words.filter((_, at) => ours.startOf(at) < offset).length;
  const [first, end] = [countBefore(edit.start), countBefore(edit.start + edit.text.length)];
  const wanted = wordsOf(ours).slice(Math.max(0, first - MARGIN_TOKENS), end + MARGIN_TOKENS);
  return wordsOf(theirs).join('\0').includes(wanted.join('\0'));
}
