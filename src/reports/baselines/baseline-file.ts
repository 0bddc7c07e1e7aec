/** A baseline on disk: JSON with one outline a line, sorted and without paths or line numbers, so that it merges well. */
import fs from 'node:fs';
import { hashText } from '../../base/hash';
import { InputError } from '../../base/input-error';
import { compareText } from '../../code/source-file';
import type { GroupOptions } from '../../duplicates/options';
import type { Group } from '../../duplicates/results';
import { decode } from '../../files/decoding';
import { attempt, causeOf, isMissing, realPathOf, writeAtomically } from '../../files/file-system';
import { parentOf } from '../../files/paths';
import type { Baseline } from './baseline';
import { type BaselineCoverage, coverageOf } from './coverage';
import { FirstBaseline } from './format-1';
import { type BaselineEntry, GroupBaseline } from './format-2';
import { CodeBaseline, listingOf } from './format-3';

const VERSION = 3;
const OUTLINE = /^(?:[\w-]{3})+$/;

type Fields = Record<string, unknown>;
type Fault = (cause: string) => InputError;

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
  if (data.version === VERSION) return readCode(data, fault);
  const entries = entriesOf(data, 'groups', fault, (entry): BaselineEntry | undefined => {
    const isEntry = isObject(entry) && Number.isInteger(entry.copies);
    return isEntry && typeof entry.outline === 'string'
      ? { copies: Number(entry.copies), outline: entry.outline }
      : undefined;
  });
  return data.version === 2 ? new GroupBaseline(entries) : new FirstBaseline(entries);
}

function readCode(data: Fields, fault: Fault): Baseline {
  if (!isCoverage(data.covers)) throw fault('does not say what it "covers"');
  return new CodeBaseline(data.covers, {
    passages: entriesOf(data, 'passages', fault, (wordings, outline) =>
      typeof wordings === 'string' && OUTLINE.test(outline) ? wordings.split(' ') : undefined,
    ),
    slips: entriesOf(data, 'slips', fault, (count) => (Number.isInteger(count) ? Number(count) : undefined)),
  });
}

/** `read` gives nothing for a broken entry. */
function entriesOf<Entry>(
  data: Fields,
  name: string,
  fault: Fault,
  read: (value: unknown, key: string) => Entry | undefined,
): Map<string, Entry> {
  const fields = data[name];
  if (!isObject(fields)) throw fault(`has no "${name}" object`);
  return new Map(
    Object.entries(fields).map(([key, value]) => {
      const entry = read(value, key);
      if (entry === undefined) throw fault(`has a broken entry ${JSON.stringify(key)}`);
      return [key, entry];
    }),
  );
}

function isCoverage(value: unknown): value is BaselineCoverage {
  if (!isObject(value) || !Array.isArray(value.code)) return false;
  const types = { near: 'boolean', slips: 'boolean', minTokens: 'number', minLines: 'number' };
  return Object.entries(types).every(([name, type]) => typeof value[name] === type);
}

/** `groups` are with the hints. It replaces only a baseline that this release can read, or one that a merge left in conflict. */
export function writeBaseline(file: string, groups: readonly Group[], options: GroupOptions, shownAs = file): void {
  const old = attempt(() => fs.readFileSync(file, 'utf8')) ?? '';
  const start = new RegExp(`^\\W*"version": [1-${VERSION}],\\s*"(?:groups|covers)": \\{`);
  if (old.trim() && !start.test(old.replace(/^<{7} .*/gm, ''))) readBaseline(file, shownAs);
  const { passages, slips } = listingOf(groups);
  const block = (entries: [string, string | number][]) => {
    // In a plain order, code that starts alike is on neighbouring lines, where two branches that add some conflict.
    entries.sort(([a], [b]) => hashText(a) - hashText(b) || compareText(a, b));
    const lines = entries.map(([key, value]) => `\n    "${key}": ${JSON.stringify(value)}`);
    return lines.length > 0 ? `{${lines.join(',')}\n  }` : '{}';
  };
  const text = `{
  "version": ${VERSION},
  "covers": ${JSON.stringify(coverageOf(options))},
  "passages": ${block([...passages].map(([outline, wordings]) => [outline, wordings.join(' ')]))},
  "slips": ${block([...slips])}
}
`;
  try {
    fs.mkdirSync(parentOf(file), { recursive: true });
    const target = realPathOf(file) ?? file;
    writeAtomically(target, text);
  } catch (error) {
    throw new InputError(`The baseline ${shownAs} cannot be written: ${causeOf(error)}.`);
  }
}

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
