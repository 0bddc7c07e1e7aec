/** Reads and edits `.paramatch.json`. */
import {
  applyEdits,
  modify,
  type Node,
  type ParseError,
  parseTree,
  getNodeValue,
  printParseErrorCode,
} from 'jsonc-parser';
import fs from 'node:fs';
import { InputError } from '../base/input-error';
import { decode, isKnownEncoding } from '../files/decoding';
import { causeOf, isMissing, realPathOf, writeAtomically } from '../files/file-system';
import { childOf } from '../files/paths';
import { expectation, OPTIONS, type Options } from './options';

export const CONFIG_FILE = '.paramatch.json';

export interface ConfigProblem {
  message: string;
  /** From 0. */
  line: number;
}

/** The keys that are right apply, even if others are wrong. */
export interface Config {
  options: Partial<Options>;
  problems: ConfigProblem[];
}

export function readConfig(folder: string): Config {
  try {
    return parseConfig(decode(fs.readFileSync(childOf(folder, CONFIG_FILE))));
  } catch (error) {
    return {
      options: {},
      problems: isMissing(error) ? [] : [{ message: `It cannot be read: ${causeOf(error)}.`, line: 0 }],
    };
  }
}

export function parseConfig(text: string): Config {
  try {
    return parseOptions(text);
  } catch (error) {
    // The JSON parser recurses.
    if (error instanceof RangeError)
      return { options: {}, problems: [{ message: 'It is nested too deeply.', line: 0 }] };
    throw error;
  }
}

function parseOptions(text: string): Config {
  const problem = (offset: number, message: string) => ({
    message,
    line: text.slice(0, offset).split('\n').length - 1,
  });
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return { options: {}, problems: [problem(errors[0].offset, `It is not valid JSON: ${cause}.`)] };
  }
  if (root && root.type !== 'object')
    return { options: {}, problems: [problem(root.offset, 'It must hold an object.')] };

  const options: Record<string, unknown> = {};
  const problems: ConfigProblem[] = [];
  for (const property of root?.children ?? []) {
    const [name, value] = (property.children as Node[]).map(getNodeValue) as [string, unknown];
    if (name === '$schema') continue;
    const fault = faultOf(name, value);
    if (fault) problems.push(problem(property.offset, fault));
    else options[name] = value;
  }
  return { options, problems };
}

export function faultOf(name: string, value: unknown): string | undefined {
  const quoted = JSON.stringify(name);
  if (!Object.hasOwn(OPTIONS, name)) {
    const plain = (key: string) => key.toLowerCase().replace(/[^a-z]|s$/g, '');
    const meant = Object.keys(OPTIONS).find((key) => plain(key) === plain(name));
    return `${quoted} is not an option. ${meant ? `Did you mean "${meant}"?` : `There are ${Object.keys(OPTIONS).join(', ')}.`}`;
  }
  const expected =
    expectation(OPTIONS[name as keyof Options], value) ??
    (name === 'encoding' && !isKnownEncoding(String(value)) ? 'the name of a code page' : undefined);
  return expected && `${quoted} must be ${expected}, not ${JSON.stringify(value)}.`;
}

type ListName = 'exclude' | 'ignoreGroups' | 'ignoreChanges';

/** Adds to a list in a folder's file, which is made if it is missing. Returns that file. */
export function addListItem(folder: string, name: ListName, item: string): string {
  const file = childOf(folder, CONFIG_FILE);
  try {
    const existing = realPathOf(file);
    writeAtomically(existing ?? file, withListItem(existing ? decode(fs.readFileSync(existing)) : '', name, item));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${CONFIG_FILE} cannot be changed: ${causeOf(error)}.`);
  }
  return file;
}

/** The text with one more item in a list, and its comments and layout as they were. */
export function withListItem(text: string, name: ListName, item: string): string {
  const { options, problems } = parseConfig(text);
  if (problems.length > 0) throw new InputError(`Mend ${CONFIG_FILE} first. ${problems[0].message}`);
  if (options[name]?.includes(item)) return text;
  const formattingOptions = { insertSpaces: !text.includes('\n\t'), tabSize: 2, insertFinalNewline: true };
  return applyEdits(text, modify(text, [name, -1], item, { formattingOptions }));
}
