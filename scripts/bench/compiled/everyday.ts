/** Makes a fix in a copy of a warning, carries it to the others, and compiles. Many fixes share one run of the compiler. */
import fs from 'node:fs';
import path from 'node:path';
import { ensure } from '../../../src/base/collections';
import { sift } from '../../../src/base/halving';
import { enclosingFunction } from '../../../src/code/structure';
import { warningsAmong } from '../../../src/duplicates/results';
import { choicesOf, withFollowers } from '../../../src/edits/bundles';
import { applyEdits, type Edit, isSafe } from '../../../src/edits/plan';
import { planCarrying } from '../../../src/operations/carrying';
import { findMissedCopies } from '../../../src/operations/reviewing';
import { Scopes } from '../../../src/semantics/scopes/scopes';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions } from '../../../src/workspace/options';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { defaultCacheFolder, TokenCache } from '../../../src/workspace/token-cache';
import { Workspace } from '../../../src/workspace/workspace';
import { draw, seededRandom } from '../random';
import { type Checkout, clash, type FileChange } from './checkout';
import { fixIn } from './fixes';
import type { Tally } from './tally';

const DRAWS_PER_FIX = 12;
const FIXES_PER_ROUND = 250;
/** So that one idiom with a hundred copies does not make the figure. */
const MOST_COPIES_PER_FIX = 4;

interface UserFix {
  kind: string;
  changes: FileChange[];
  /** Its function. */
  home: FileChange;
}

/** A ticked edit with its imports, and the function that it is in. */
interface Offer extends Omit<UserFix, 'kind'> {
  fix: UserFix;
}

export async function tryEverydayFixes(
  checkout: Checkout,
  folder: string,
  rounds: number,
  seed: number,
  pool: ParserPool,
  tally: Tally,
): Promise<void> {
  const options = mergeOptions({});
  const open = async (duplicates: boolean) => {
    const workspace = new Workspace({
      loader: new FileLoader(pool, new TokenCache(defaultCacheFolder())),
      searches: false,
      duplicates,
    });
    workspace.configure([{ path: folder, options, exclusions: Exclusions.at(folder, []) }], options);
    await workspace.idle();
    return workspace;
  };
  const copies = warningsAmong((await open(true)).groups).flatMap((group) =>
    draw(group.copies, MOST_COPIES_PER_FIX, seed),
  );
  const workspace = await open(false);
  const scopesByPath = new Map<string, Promise<Scopes>>();

  for (let round = 0; round < rounds; round++) {
    const random = seededRandom(1000 * seed + round);
    const drawn: UserFix[] = [];
    for (const copy of draw(copies, FIXES_PER_ROUND, 1000 * seed + round)) {
      const read = async (file: string) =>
        new Scopes(await pool.parseTree(fs.readFileSync(file, 'utf8'), copy.file.language));
      const scopes = await ensure(scopesByPath, copy.path, read);
      const fix = Array.from({ length: DRAWS_PER_FIX }).reduce<ReturnType<typeof fixIn>>(
        (found) => found ?? fixIn(copy.path, scopes, { start: copy.startOffset, end: copy.endOffset }, random),
        undefined,
      );
      if (!fix) continue;
      const around = enclosingFunction(copy);
      const home = { path: copy.path, start: around.startOffset, end: around.endOffset, text: String(drawn.length) };
      const changes = fix.changes.map((change) => ({ ...change, path: copy.path }));
      if (!drawn.some((other) => clash(other.home, home) || clashes(other.changes, changes)))
        drawn.push({ kind: fix.kind, changes, home });
    }
    const fixes = await thatCompile(drawn, checkout);
    tally.fixes += fixes.length;

    const offers: Offer[] = [];
    for (const fix of fixes) offers.push(...(await carry(fix, workspace, tally)));
    // Each edit is judged beside its own fix. Those that meet in one function wait for a later batch.
    for (let waiting = offers; waiting.length > 0;) {
      const batch: Offer[] = [];
      const isApart = (a: Offer, b: Offer) =>
        a.fix === b.fix
          ? !clashes(a.changes, b.changes)
          : !clashes(
              [a.home, a.fix.home, ...a.changes.slice(1), ...a.fix.changes.slice(1)],
              [b.home, b.fix.home, ...b.changes.slice(1), ...b.fix.changes.slice(1)],
            );
      for (const offer of waiting) if (batch.every((other) => isApart(offer, other))) batch.push(offer);
      waiting = waiting.filter((offer) => !batch.includes(offer));
      const given = batch.flatMap(({ fix }) => fix.changes);
      const faultWith = (tried: Offer[]) =>
        Promise.resolve(checkout.faultWith([...given, ...tried.flatMap(({ changes }) => changes)]));
      const { faulty } = await sift(batch, faultWith);
      tally.ticked += batch.length;
      for (const { item, fault } of faulty)
        tally.addBreak(`${item.fix.kind} in ${item.fix.home.path}`, item.changes[0], fault);
    }
  }
}

function clashes(some: readonly FileChange[], others: readonly FileChange[]): boolean {
  return some.some((a) => others.some((b) => clash(a, b)));
}

/** The compiler names the lines of most that do not. Halving finds the rest. */
async function thatCompile(drawn: UserFix[], checkout: Checkout): Promise<UserFix[]> {
  const faultWith = (fixes: UserFix[]) => checkout.faultWith(fixes.flatMap(({ changes }) => changes));
  for (let fixes = drawn; ;) {
    const fault = faultWith(fixes);
    if (fault === undefined) return fixes;
    const all = [
      ...new Map(fixes.flatMap(({ changes }) => changes).map((change) => [JSON.stringify(change), change])).values(),
    ];
    const rest = fixes.filter(({ home }) => {
      const text = fs.readFileSync(home.path, 'utf8');
      const lineOf = (offset: number) =>
        applyEdits(
          text.slice(0, offset),
          all.filter((change) => change.path === home.path && change.end <= offset),
        ).split('\n').length;
      const lines = fault.matchAll(new RegExp(String.raw`\b${path.basename(home.path)}[:(](\d+)`, 'g'));
      const [first, last] = [lineOf(home.start), lineOf(home.end)];
      return ![...lines].some(([, line]) => first <= Number(line) && Number(line) <= last);
    });
    if (rest.length === fixes.length) return (await sift(fixes, (tried) => Promise.resolve(faultWith(tried)))).sound;
    fixes = rest;
  }
}

/** The ticked edits of a review of this fix alone, as changes to the files without the fix. */
async function carry(fix: UserFix, workspace: Workspace, tally: Tally): Promise<Offer[]> {
  const file = fix.home.path;
  const old = fs.readFileSync(file, 'utf8');
  const write = async (text: string) => {
    fs.writeFileSync(file, text);
    workspace.fileChanged(file, true);
    await workspace.idle();
  };
  await write(applyEdits(old, fix.changes));
  try {
    const found = (await findMissedCopies(workspace, [{ path: file, text: old }]))?.missed ?? [];
    const missed = found.map((change) => ({ ...change, copies: change.copies.slice(0, MOST_COPIES_PER_FIX) }));
    const { edits } = await planCarrying(workspace, missed);
    tally.addOffers(edits);
    const withoutFix = ({ file: { path: own }, start, end, text }: Edit): FileChange => {
      let shift = 0;
      for (const change of own === file ? fix.changes.toSorted((a, b) => a.start - b.start) : [])
        if (change.start + shift + change.text.length <= start)
          shift += change.text.length - (change.end - change.start);
      return { path: own, start: start - shift, end: end - shift, text };
    };
    const copies = missed.flatMap((change) => change.copies);
    return choicesOf(edits.filter(isSafe)).flatMap((choice) => {
      const changes = withFollowers(choice, edits).map(withoutFix);
      const copy = copies.find(({ span }) => span.path === choice[0].file.path && span.endOffset >= choice[0].start);
      const around = copy && enclosingFunction(copy.span);
      const home = withoutFix({
        ...choice[0],
        start: around?.startOffset ?? choice[0].start,
        end: around?.endOffset ?? choice[0].end,
        text: JSON.stringify(fix.home),
      });
      return clashes(changes, fix.changes) ? [] : { fix, changes, home };
    });
  } finally {
    await write(old);
  }
}
