/** Which of a plan's edits reach the disk: the safe ones, those that the user forces, and those that a check passes. */
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sift } from '../../base/halving';
import { InputError } from '../../base/input-error';
import { choicesOf, withFollowers } from '../../edits/bundles';
import { type Edit, isSafe } from '../../edits/plan';
import { attempt } from '../../files/file-system';
import type { Check, CheckFailure } from './check-command';
import { holdingSignals, Interruption, throwIfInterrupted } from './interruption';
import { EditWriter, type Rewrite, type WriteSettings } from './writing';

const PUT_BACK = 'The check fails with it';

export interface SettleSettings extends WriteSettings {
  /** Edits with any caution are written too. */
  force?: boolean;
  /** It must pass before and after. Edits with only a doubt about types are tried too. */
  check?: Check;
  /** Before each run of the check, with the number of places whose edits are on disk. */
  onCheck?: (places: number) => void;
  /** The step in which the check's tools count a file's time. A second by default. */
  stampMs?: number;
}

/** An edit after a write. It has a caution exactly if it was not written, so a report shows it as it would in a plan. */
export interface SettledEdit extends Edit {
  isWritten?: boolean;
  /** The caution that it was written in spite of. */
  overruled?: string;
  /** Why it was put back. */
  checkFailure?: CheckFailure;
}

export class CheckFailsAlready extends InputError {
  constructor(readonly failure: CheckFailure) {
    super(`The check fails before any edit (${failure.status}). No file was changed.`);
  }
}

/** Gives what became of each edit. An error or a signal at any point puts every file back. */
export async function settleEdits(edits: readonly Edit[], settings: SettleSettings): Promise<Map<Edit, SettledEdit>> {
  const { force = false, check } = settings;
  const isTried = (edit: Edit) => force || isSafe(edit) || (check !== undefined && edit.isTypeDoubt === true);
  // With the likely culprits side by side, halving needs fewer runs.
  const choices = choicesOf(edits)
    .filter((choice) => choice.every(isTried))
    .sort((a, b) => Number(b.every(isSafe)) - Number(a.every(isSafe)));
  const editsOf = (chosen: readonly Edit[][]) => withFollowers(chosen.flat(), edits);
  const writer = new EditWriter(settings);
  const stamps = new Stamps(settings.stampMs ?? 1000);

  const { sound, faulty } = await holdingSignals(async (stop) => {
    async function write(chosen: readonly Edit[][]): Promise<void> {
      const rewrites = writer.rewritesFor(editsOf(chosen));
      if (check) await stamps.waitUntilDistinct(rewrites);
      await throwIfInterrupted(stop);
      writer.write(rewrites);
      await throwIfInterrupted(stop);
    }
    async function failureWith(chosen: readonly Edit[][]): Promise<CheckFailure | undefined> {
      await write(chosen);
      settings.onCheck?.(chosen.length);
      return check?.(stop);
    }

    try {
      const isChecked = check !== undefined && choices.length > 0;
      // A file that cannot be written shows before the check has taken its time.
      if (isChecked) writer.rewritesFor(editsOf(choices));
      const failure = isChecked ? await failureWith([]) : undefined;
      if (failure) throw new CheckFailsAlready(failure);
      const sifted = isChecked ? await sift(choices, failureWith) : { sound: choices, faulty: [] };
      await write(sifted.sound);
      return sifted;
    } catch (error) {
      if (check) await stamps.waitUntilDistinct(writer.rewritesFor([]));
      const outcome = writer.restore();
      throw error instanceof Interruption ? new Interruption(error.signal, outcome) : error;
    }
  });

  const written = new Set(editsOf(sound));
  const failures = new Map(faulty.flatMap(({ item, fault }) => item.map((edit) => [edit, fault] as const)));
  function settled(edit: Edit): SettledEdit {
    if (written.has(edit)) return { ...edit, caution: undefined, overruled: edit.caution, isWritten: true };
    const checkFailure = failures.get(edit);
    const caution = checkFailure ? PUT_BACK : (edit.caution ?? PUT_BACK);
    return { ...edit, caution, isTypeDoubt: !checkFailure && edit.isTypeDoubt, checkFailure, isWritten: false };
  }
  return new Map(edits.map((edit) => [edit, settled(edit)]));
}

/**
 * Python and some build tools know a file by its size and the second in which it was written. Two versions that share
 * both would be taken for one, and the check would judge the wrong one.
 */
class Stamps {
  private readonly seen = new Set<string>();

  constructor(private readonly stepMs: number) {}

  async waitUntilDistinct(rewrites: readonly Rewrite[]): Promise<void> {
    const { stepMs } = this;
    const stampOf = (path: string, size: number | undefined, ms: number) =>
      `${size} ${Math.floor(ms / stepMs)} ${path}`;
    for (const { target } of rewrites) {
      const stats = attempt(() => fs.statSync(target.path));
      if (stats) this.seen.add(stampOf(target.path, stats.size, stats.mtimeMs));
    }
    // The clock of files lags by some milliseconds.
    const now = () => Date.now() - 20;
    const clashes = () =>
      rewrites.some(({ target, bytes }) => this.seen.has(stampOf(target.path, bytes?.length, now())));
    while (clashes()) await setTimeout(stepMs - (now() % stepMs));
  }
}
