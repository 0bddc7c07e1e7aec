/** A baseline on disk: JSON with one group a line, sorted by id and without paths or line numbers, so that it merges well. */
import fs from 'node:fs';
import type { Group } from '../../duplicates/results';
import { InputError } from '../../base/input-error';
import { decode } from '../../files/decoding';
import { attempt, causeOf, isMissing, realPathOf, writeAtomically } from '../../files/file-system';
import { parentOf } from '../../files/paths';
import { Baseline, type BaselineEntry, entryOf } from './format-2';
import { FirstBaseline } from './format-1';

/** Format 1 looks the same, and lists only what release 0.1.0 found. */
const VERSION = 2;

export function readBaseline(file: string, shownAs = file): Baseline {
  const fault = (cause: string) => new InputError(`The baseline ${shownAs} ${cause}.`);
  let text: string;
  try {
    text = decode(fs.readFileSync(file));
  } catch (error) {
    throw fault(
      isMissing(error) ? 'does not exist; create it with --update-baseline' : `cannot be read: ${causeOf(error)}`,
    );
  }
  const data = attempt(() => JSON.parse(text) as unknown);
  if (data === undefined) throw fault(/^<{7} /m.test(text) ? 'has an unresolved merge conflict' : 'is not valid JSON');
  if (!isObject(data) || !Number.isInteger(data.version)) throw fault('has no format version, so it is not a baseline');
  if (Number(data.version) > VERSION) {
    throw fault(
      `has the newer format version ${Number(data.version)}; upgrade Paramatch, which reads up to ${VERSION}`,
    );
  }
  if (!isObject(data.groups)) throw fault('has no "groups" object');
  const entries = new Map<string, BaselineEntry>();
  for (const [id, entry] of Object.entries(data.groups)) {
    if (!isObject(entry) || !Number.isInteger(entry.copies) || typeof entry.outline !== 'string') {
      throw fault(`has a broken entry ${JSON.stringify(id)}`);
    }
    entries.set(id, { copies: Number(entry.copies), outline: entry.outline });
  }
  return data.version === VERSION ? new Baseline(entries) : new FirstBaseline(entries);
}

/** Replaces only a baseline that this release can read, or one that a merge left in conflict. */
export function writeBaseline(file: string, groups: readonly Group[], shownAs = file): void {
  const old = attempt(() => fs.readFileSync(file, 'utf8')) ?? '';
  if (old.trim() && !new RegExp(`^\\W*"version": [1-${VERSION}],\\s*"groups": \\{`).test(old))
    readBaseline(file, shownAs);
  // Of groups that share an id, the one with most copies is kept.
  const ordered = groups.toSorted((a, b) => a.copies.length - b.copies.length);
  const lines = new Map(ordered.map((group) => [group.id, `    "${group.id}": ${JSON.stringify(entryOf(group))}`]));
  const body = [...lines.values()].sort().join(',\n');
  try {
    fs.mkdirSync(parentOf(file), { recursive: true });
    const target = realPathOf(file) ?? file;
    writeAtomically(target, `{\n  "version": ${VERSION},\n  "groups": {\n${body}${body && '\n'}  }\n}\n`);
  } catch (error) {
    throw new InputError(`The baseline ${shownAs} cannot be written: ${causeOf(error)}.`);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
