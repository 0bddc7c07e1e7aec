/** Every option, declared once as JSON Schema. Settings, `.paramatch.json`, flags and the docs all follow this table. */
import { DEFAULT_FLOORS, type GroupOptions } from '../duplicates/options';
import type { MatchOptions } from '../code/match-options';

export interface Options extends MatchOptions, GroupOptions {
  exclude: string[];
  defaultExcludes: boolean;
  ignoreGroups: string[];
  ignoreChanges: string[];
  baseline: string;
  maxFileSize: number;
  maxTokens: number;
  encoding: string;
}

export interface OptionDeclaration<Value = unknown> {
  type: 'string' | 'integer' | 'boolean' | 'array';
  default: Value;
  description: string;
  enum?: readonly Value[];
  items?: { type: 'string' };
  minimum?: number;
}

export type Declarations<Values> = { [Name in keyof Values]: OptionDeclaration<Values[Name]> };

export const OPTIONS: Declarations<Options> = {
  literals: {
    type: 'string',
    enum: ['any', 'renamed', 'exact'],
    default: 'any',
    description:
      'Whether a literal matches any other of its kind, is renamed like a name, or must have the same value.',
  },
  members: {
    type: 'string',
    enum: ['renamed', 'exact'],
    default: 'renamed',
    description: 'Whether members, object keys and argument labels may be renamed, or must be the same.',
  },
  minTokens: {
    type: 'integer',
    minimum: 1,
    default: DEFAULT_FLOORS.minTokens,
    description: 'The fewest tokens in a copy.',
  },
  minLines: {
    type: 'integer',
    minimum: 1,
    default: DEFAULT_FLOORS.minLines,
    description: 'Some copy must have this many lines of code.',
  },
  near: {
    type: 'boolean',
    default: true,
    description: 'Report copies that differ in places, or are only expressions.',
  },
  slips: { type: 'boolean', default: true, description: 'Report a name that a copy forgot to rename.' },
  exclude: {
    type: 'array',
    items: { type: 'string' },
    default: [],
    description: 'Globs of files and folders to leave out. One without a slash matches at any depth; ! brings back.',
  },
  defaultExcludes: { type: 'boolean', default: true, description: 'Leave out dependency and build folders.' },
  ignoreGroups: {
    type: 'array',
    items: { type: 'string' },
    default: [],
    description: 'Ids of groups never to report.',
  },
  ignoreChanges: {
    type: 'array',
    items: { type: 'string' },
    default: [],
    description: 'Keys of changes that belong only where they were made, so that no copy misses them.',
  },
  baseline: {
    type: 'string',
    default: '',
    description: 'A baseline file, relative to the folder. Only duplication that it does not list earns a warning.',
  },
  maxFileSize: {
    type: 'integer',
    minimum: 1,
    default: 2 * 1024 * 1024,
    description: 'A file with more bytes is skipped.',
  },
  maxTokens: {
    type: 'integer',
    minimum: 1,
    default: 100_000_000,
    description: 'Indexing stops with an error at this many tokens, before memory runs out.',
  },
  encoding: {
    type: 'string',
    default: 'windows-1252',
    description: 'The code page of files that are neither UTF-8 nor UTF-16, such as shift_jis.',
  },
};

/** One index serves a whole workspace, so each of these has one value in it. */
export const INDEX_OPTIONS = ['literals', 'members', 'minTokens', 'minLines', 'near', 'slips', 'maxTokens'] as const;

export function defaultsOf<Values>(declarations: Declarations<Values>): Values {
  const entries = Object.entries<OptionDeclaration>(declarations);
  return Object.fromEntries(entries.map(([name, declaration]) => [name, declaration.default])) as Values;
}

/** What a value should have been, or nothing if it is fine. */
export function expectation(
  { type, enum: choices, minimum = 0 }: OptionDeclaration,
  value: unknown,
): string | undefined {
  if (choices)
    return choices.includes(value) ? undefined : `one of ${choices.map((each) => JSON.stringify(each)).join(', ')}`;
  switch (type) {
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'string':
      return typeof value === 'string' ? undefined : 'a string';
    case 'integer':
      return Number.isSafeInteger(value) && Number(value) >= minimum ? undefined : `a whole number from ${minimum} up`;
    case 'array':
      return Array.isArray(value) && value.every((item) => typeof item === 'string' && item)
        ? undefined
        : 'a list of non-empty strings';
  }
}

/** Later layers win, except that lists add up. */
export function mergeOptions(...layers: Partial<Options>[]): Options {
  const merged = Object.assign(defaultsOf(OPTIONS), ...layers) as Options;
  merged.exclude = layers.flatMap((layer) => layer.exclude ?? []);
  merged.ignoreGroups = layers.flatMap((layer) => layer.ignoreGroups ?? []);
  merged.ignoreChanges = layers.flatMap((layer) => layer.ignoreChanges ?? []);
  return merged;
}
