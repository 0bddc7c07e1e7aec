/**
 * Accounts for today's passages with those that a baseline lists. Each listed phrase accounts for one of today's, so code
 * may move, split and merge, and one more copy of it is still left over.
 */
import { gapsBetween } from '../../align/sequence-diff';
import { append, ensure, groupBy } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { Span } from '../../code/span';
import { hashesIn } from './digits';
import type { Passage } from './passages';

/** By outline, the wording of each passage that had it. */
export type ListedPhrases = ReadonlyMap<string, readonly string[]>;

/**
 * A passage is an edited one if the two have this share of their phrases in common, and in order. The closest are paired
 * off first, or a passage might take the place of another that is alike.
 */
const LIKENESSES = [0.85, 0.7, 0.5];
/** Any other shared run counts from so many tokens. Shorter ones are alike by chance. */
const SHORTEST_RUN = 24;
/** How many listed outlines are tried for one passage, and how many passages of each. */
const MOST_TRIED = 12;
/** In place of a phrase that is accounted for, and of one that has accounted for it. */
const Spent = { today: -1, listed: -2 };

/** A passage that is not listed as it is. */
interface Open {
  passage: Passage;
  phrases: number[];
}

/** The listed passages of one outline that are not there as they were. */
interface Spare {
  phrases: number[];
  /** What is left of each, those that were used last at the end. */
  rests: number[][];
}

/** The phrases that nothing accounts for. */
export function* unaccounted(passages: readonly Passage[], listed: ListedPhrases): Steps<Span[]> {
  const { open, spares } = withoutUnchanged(passages, listed);
  const holders = new Map<number, Spare[]>();
  for (const spare of spares) for (const phrase of new Set(spare.phrases)) append(holders, phrase, spare);
  const choices = new Map<string, Spare[]>();
  const choicesFor = ({ passage, phrases }: Open) => ensure(choices, passage.outline, () => closest(phrases, holders));

  const edited = new Set<Open>();
  for (const least of LIKENESSES) {
    for (const today of open) {
      if (!edited.has(today) && choicesFor(today).some((spare) => takeAsEdited(today, spare, least))) edited.add(today);
      yield;
    }
  }
  for (const today of open) {
    for (const { rests } of choicesFor(today))
      for (const rest of rests.slice(0, MOST_TRIED)) takeRuns(today, rest, rests);
    yield;
  }
  return open.flatMap(({ passage: { span, cuts }, phrases }) =>
    phrases.flatMap((phrase, index) =>
      phrase === Spent.today ? [] : new Span(span.file, cuts[index], cuts[index + 1]),
    ),
  );
}

/** Of more passages with one outline than are listed, those with a listed wording were there first. */
function withoutUnchanged(passages: readonly Passage[], listed: ListedPhrases): { open: Open[]; spares: Spare[] } {
  const byOutline = groupBy(passages, ({ outline }) => outline);
  const open = [...byOutline].flatMap(([outline, alike]) => {
    const wordings = listed.get(outline) ?? [];
    if (alike.length <= wordings.length) return [];
    const left = groupBy(wordings, (wording) => wording);
    const reworded = alike.filter(({ wording }) => left.get(wording)?.pop() === undefined);
    return reworded.slice(wordings.length - alike.length).map((passage) => ({ passage, phrases: hashesIn(outline) }));
  });
  const spares = [...listed].flatMap(([outline, { length }]) => {
    const missing = length - (byOutline.get(outline)?.length ?? 0);
    if (missing <= 0 || open.length === 0) return [];
    const phrases = hashesIn(outline);
    return { phrases, rests: Array.from({ length: missing }, () => [...phrases]) };
  });
  return { open, spares };
}

/** Those that share the most phrases with it, for their length or at all. */
function closest(phrases: readonly number[], holders: ReadonlyMap<number, Spare[]>): Spare[] {
  const shared = new Map<Spare, number>();
  for (const phrase of new Set(phrases))
    for (const spare of holders.get(phrase) ?? []) shared.set(spare, (shared.get(spare) ?? 0) + 1);
  const best = (merit: (spare: Spare, count: number) => number) =>
    [...shared]
      .sort((a, b) => merit(...b) - merit(...a))
      .slice(0, MOST_TRIED / 2)
      .map(([spare]) => spare);
  // A part of a long passage has little of that, so the plain count has its say too.
  return [
    ...new Set([
      ...best((spare, count) => count / (phrases.length + spare.phrases.length)),
      ...best((_, count) => count),
    ]),
  ];
}

function takeAsEdited(today: Open, { phrases, rests }: Spare, least: number): boolean {
  const [rest] = rests;
  const runs = rest.includes(Spent.listed) ? [] : sharedRuns(today.phrases, rest);
  const shared = runs.reduce((sum, { length }) => sum + length, 0);
  if (2 * shared < least * (today.phrases.length + phrases.length)) return false;
  for (const run of runs) spend(today, rest, rests, run);
  return true;
}

function takeRuns(today: Open, rest: number[], rests: number[][]): void {
  const { cuts } = today.passage;
  const isOpen = today.phrases.some((phrase) => phrase !== Spent.today);
  for (const run of isOpen ? sharedRuns(today.phrases, rest) : [])
    if (cuts[run.today + run.length] - cuts[run.today] >= SHORTEST_RUN) spend(today, rest, rests, run);
}

interface Run {
  today: number;
  listed: number;
  length: number;
}

function sharedRuns(today: readonly number[], listed: readonly number[]): Run[] {
  const gaps = gapsBetween(listed, today);
  if (!gaps) return [];
  const last = { oldStart: listed.length, oldEnd: listed.length, newStart: today.length, newEnd: today.length };
  return [...gaps, last].map(({ newStart }, index) => {
    const { oldEnd, newEnd } = index > 0 ? gaps[index - 1] : { oldEnd: 0, newEnd: 0 };
    return { today: newEnd, listed: oldEnd, length: newStart - newEnd };
  });
}

function spend({ phrases }: Open, rest: number[], rests: number[][], { today, listed, length }: Run): void {
  phrases.fill(Spent.today, today, today + length);
  rest.fill(Spent.listed, listed, listed + length);
  rests.push(...rests.splice(rests.indexOf(rest), 1));
}
