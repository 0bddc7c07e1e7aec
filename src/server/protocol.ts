/** What the server and the extension say to each other beyond standard LSP. Lines and characters count from 0. */
import type { ExecuteCommandParams, Location, Range } from 'vscode-languageserver';
import type { GroupKind, Level } from '../duplicates/results';
import type { Tied } from '../edits/bundles';
import type { Placement } from '../extract/planner';
import type { CompilerSettings } from '../operations/extracting/compilers';
import type { SearchFilters } from '../search/closeness';
import type { ListedMatch } from '../search/listing';
import type { ToolName } from '../tools/definitions';
import type { CallsParams, ReuseAnswer } from './reuse/protocol';
import type { CarryParams, OldTextsParams, ReviewAnswer, ReviewScope } from './review/protocol';

export type * from './reuse/protocol';
export type * from './review/protocol';

/** By name. The method is `paramatch/<name>`. */
export interface Requests {
  search: (query: SearchParams) => SearchAnswer;
  /** The pattern that has a wildcard for each variable of the query. */
  pattern: (query: Query) => Snippet;
  previews: (params: { locations: Location[] }) => Preview[];
  duplicates: (params: DuplicatesParams) => { groups: GroupSummary[]; total: number };
  /** Slips that are alike share an id, and `place` tells them apart. */
  copies: (params: { id: string; place: Location }) => { copies: Copy[]; total: number };
  /** The copy at a location, and the one to compare it with. */
  pair: (location: Location) => CopyPair | null;
  compare: (pair: CopyPair) => Comparison;
  replace: (params: ReplaceParams) => PlanAnswer;
  extract: (params: ExtractParams) => PlanAnswer;
  /** What to offer as the function's name; empty if nothing. */
  suggestName: (params: Pick<ExtractParams, 'target'>) => string;
  /** The functions that code spells out. Nothing if a file changed before they were found. */
  reuse: (params: DuplicatesParams) => ReuseAnswer | null;
  calls: (params: CallsParams) => PlanAnswer;
  /** The good places for the function, best first. */
  placements: (params: Pick<ExtractParams, 'target' | 'name'>) => (Omit<Placement, 'path'> & { uri: string })[];
  /** Those of these groups that have a good extraction; null if an edit came meanwhile. */
  extractable: (params: { ids: string[] }) => string[] | null;
  skipped: () => { uri: string; reason: string }[];
  /** The files with lines that could not be read, worst first. */
  unread: () => { location: Location; description: string }[];
  /** The HTML report. */
  report: () => string;
  /** The client says what files are in git's `HEAD`. For the others, the old text is the one that was opened. */
  oldTexts: (params: OldTextsParams) => void;
  review: (scope: ReviewScope) => ReviewAnswer;
  carry: (params: CarryParams) => PlanAnswer;
  /** Calls a tool for coding agents, and gives its reply. */
  tool: (params: { name: ToolName; input: object; isTrusted: boolean; compiler?: CompilerSettings }) => string;
  /** What a `ServerCommand` would add to a configuration file, for a client that makes the edit itself. Null in no folder. */
  configEntry: (params: ExecuteCommandParams) => ConfigEntry | null;
  rebuild: () => void;
  /** Answered when every change so far has been indexed and its warnings sent. */
  idle: () => Status;
}

export type ParamsOf<Name extends keyof Requests> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends keyof Requests> = ReturnType<Requests[Name]>;

/** Carries a `Status`. */
export const STATUS_NOTIFICATION = 'paramatch/status';

/** The notebooks whose cells are sent to the server. */
export const NOTEBOOK_FILTERS = ['file', 'untitled'].map((scheme) => ({ scheme, notebookType: 'jupyter-notebook' }));

/** An empty range means the statement or function there. */
export type Query = Location | Snippet;

export interface Snippet {
  code: string;
  languageId: string;
  /** Its `$X` and `$$$` are wildcards, and its other names are fixed. */
  isPattern?: boolean;
}

/** A wide search also finds expressions for variables, and near matches beside whole ones. `most` lowers the cap. */
export type SearchParams = Query & SearchFilters & { isWide?: boolean; most?: number };

export interface Match extends Location {
  kind: ListedMatch['kind'];
  section: ListedMatch['section'];
  /** Such as `orders → rows`, or `$A → page.rows`; empty if no name differs. */
  renaming: string;
  /** The name of the function that it is in. */
  within?: string;
  /** How much matched, if not all. */
  extent?: string;
  /** The part of the query that matched, if the query is a location and not all of it did. */
  part?: Range;
}

export interface SearchAnswer {
  /** The tokens that were searched for, if the query is a location. */
  origin?: Location;
  /** The query's first line. */
  title: string;
  /** By section, and then closest first. */
  matches: Match[];
  /** Before the cap. */
  total: number;
  /** A snippet found nothing whole, and has what may be meant as a wildcard. */
  isPatternLike?: boolean;
  /** False while files are still being indexed. */
  isComplete: boolean;
  /** From taking up the request to having the answer. */
  milliseconds: number;
}

/** The first line of a location, split where it starts and ends. */
export interface Preview {
  before: string;
  inside: string;
  after: string;
  /** The location's own text, with its lines joined. */
  code: string;
}

export interface GroupSummary {
  id: string;
  kind: GroupKind;
  level: Level;
  /** What it is, short enough for a row. */
  label: string;
  /** Such as `3 × 11 lines`. */
  size: string;
  description: string;
  /** Its first copy, or the one with the forgotten name. */
  place: Location;
  pair: CopyPair;
  /** The file names of its first few copies. */
  files: string;
  /** Whether the baseline covers it. */
  isKnown: boolean;
}

export interface DuplicatesParams {
  /** Part of a path or of a name in the code, or a whole kind or id. */
  filter: string;
  dismissed: string[];
  hasHints?: boolean;
}

export interface Copy extends Location {
  /** From the group's first copy. */
  renaming: string;
  pair: CopyPair;
}

export interface CopyPair {
  original: Query;
  copy: Location;
}

export interface Comparison {
  /** Of the copy. */
  range: Range;
  /** The original's source, indented like the copy. */
  original: string;
  /** The same in the copy's names. */
  originalRenamed: string;
  /** The line on which the original starts. */
  firstLine: number;
  /** Whether they are in two languages of one family. */
  isOtherDialect: boolean;
  /** Where the copy differs, and what the original has there. */
  differing: { range: Range; was: string; isRename: boolean }[];
}

export interface ReplaceParams {
  query: Query;
  /** The query's own location is among them if it is to be replaced too. */
  targets: (Location & { isEdited?: boolean; kind?: Match['kind'] })[];
  replacement: string;
}

export interface ExtractParams {
  /** The group with a copy at each of these places; or a selection with these matches, or else with all. */
  target: { group: Location[] } | { selection: Location; matches?: Location[] };
  name: string;
  /** The id of one of the `placements`. The default is the best. */
  placement?: string;
  compiler?: CompilerSettings;
}

export interface PlannedEdit extends Location, Tied {
  text: string;
  /** The name of the function that it is in. */
  within?: string;
}

export interface PlanAnswer {
  /** The files that are edited, each with a digest of the text that its edits were planned on. */
  files: { uri: string; digest: string; isNew?: boolean }[];
  edits: PlannedEdit[];
  declined: (Location & { reason: string })[];
  /** Why there is no edit at all. */
  refusal?: string;
  /** What the user may not like about the edits. */
  remark?: string;
}

export interface ConfigEntry {
  /** Of the file, which may not exist yet. */
  uri: string;
  list: 'exclude' | 'ignoreGroups' | 'ignoreChanges';
  item: string;
}

export interface Status {
  /** Present while many files are being read. */
  progress?: { done: number; total: number };
  files: number;
  /** How many of them have lines that could not be read. */
  unread: number;
  tokens: number;
  /** Those that are warnings. */
  groups: number;
  hints: number;
  skipped: number;
  /** Warnings that `maxWarnings` holds back. */
  withheld: number;
  /** What is wrong with the configuration, the baseline or the size of the workspace. */
  problems: string[];
  /** For the Duplicates view only. */
  notes: string[];
}

/** The error code of a request that failed for a reason that the user should read as it is. */
export const USER_ERROR = 1;

/** They change `.paramatch.json`. Each takes a file's URI; `ignoreGroup` takes a group's id as well, and `onlyHere` a change's key. */
export const ServerCommand = {
  ignoreGroup: 'paramatch.ignoreGroup',
  excludeFile: 'paramatch.excludeFile',
  onlyHere: 'paramatch.onlyHere',
} as const;

/** Commands that the server offers in code actions and lenses, if `initializationOptions.clientCommands` is true. */
export const ClientCommand = {
  carryChange: 'paramatch.carryChange',
  compare: 'paramatch.compare',
  extract: 'paramatch.extract',
  peekCopies: 'paramatch.peekCopies',
  replaceWithCalls: 'paramatch.replaceWithCalls',
} as const;
