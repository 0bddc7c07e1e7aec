/** Changes that first reached only one copy: whether the review points at the other, and offers the later commit's edit. */
import path from 'node:path';
import type { MissedChange, MissedCopy } from '../../../src/changes/results';
import { applyEdits, type Edit } from '../../../src/edits/plan';
import { decode } from '../../../src/files/decoding';
import { planCarrying } from '../../../src/operations/carrying';
import type { TokenFile } from '../../../src/syntax/token-file';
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
export function filesFor({ repo, commit, missed }: Entry, isWholeTree = false): (name: string) => boolean {
  const needed = new Set([missed.path, ...changedBetween(repo, `${commit}^`, commit)]);
  return (name) => path.extname(name) === path.extname(missed.path) && (isWholeTree || needed.has(name));
}

/** The change that missed the entry's place, with that copy alone. */
export function changeAt(
  { missed }: Entry,
  changes: readonly MissedChange[],
  nameOf = (file: string) => file,
): MissedChange | undefined {
  const isAtPlace = ({ extent: { path: file, range } }: MissedCopy) =>
    nameOf(file) === missed.path &&
    range.start.line + 1 - SLACK_LINES <= missed.line &&
    missed.line <= range.end.line + 1 + SLACK_LINES;
  const found = changes.flatMap((change) =>
    change.copies.filter(isAtPlace).map((copy): MissedChange => ({ ...change, copies: [copy] })),
  );
  const distance = ({ copies: [{ span }] }: MissedChange) => Math.abs(span.range.start.line + 1 - missed.line);
  return found.sort((a, b) => distance(a) - distance(b)).at(0);
}

export async function replayEntry(entry: Entry, pool: ParserPool, isWholeTree: boolean): Promise<Outcome> {
  const replay = new Replay(entry.repo, pool, filesFor(entry, isWholeTree), { defaultExcludes: false });
  try {
    const change = changeAt(entry, await replay.missedBy(entry.commit), (file) => replay.nameOf(file));
    if (!change) return { isFound: false, isEqual: false };
    const { edits, declined } = await planCarrying(replay.workspace, [change]);
    if (edits.length === 0) return { isFound: true, isEqual: false, obstacle: declined[0].reason };
    const mended = decode(git(cloneOf(entry.repo), ['show', `${entry.mendedBy}:${entry.missed.path}`]));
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
