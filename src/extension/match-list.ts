import { EventEmitter, window } from 'vscode';
import type { Location } from 'vscode-languageclient';
import { InputError } from '../base/input-error';
import type { SearchFilters } from '../search/closeness';
import type { Match, CopyPair, Query, SearchAnswer, SearchParams } from '../server/protocol';
import { shortName } from './places';

/** A location that moves with the text as the user types. */
export interface Tracked extends Location {
  isEdited?: boolean;
}

export interface MatchRow extends Match, Tracked {
  /** Stays the same while the match moves. */
  id: string;
}

export interface Search {
  /** A location in it is tracked. */
  query: Query;
  title: string;
  filters: SearchFilters;
  /** The query's file changed on disk, so its range may now hold other code. */
  isOutdated?: boolean;
}

const HISTORY_LENGTH = 20;

export function isPattern(query: Query): boolean {
  return 'code' in query && query.isPattern === true;
}

/** `orders.js:12`, or what the user typed. */
export function nameOfQuery(query: Query): string {
  return 'uri' in query ? shortName(query) : `your ${isPattern(query) ? 'pattern' : 'snippet'}`;
}

/** The results of the latest search. They stay until they are cleared or replaced. */
export class MatchList {
  search: Search | undefined;
  matches: MatchRow[] = [];
  /** How many the server's cap left out. */
  unlisted = 0;
  isComplete = true;
  isPatternLike = false;
  /** Of the match that was last opened, from which F4 goes on. */
  currentId: string | undefined;
  /** The latest first. */
  history: Search[] = [];
  /** The toggles as they stand. They apply to the next search. */
  filters: SearchFilters = {};
  private nextId = 0;
  private readonly changes = new EventEmitter<'replaced' | 'updated'>();
  readonly onDidChange = this.changes.event;

  /** What to ask the server for a query, with the toggles as they stand. */
  paramsOf(query: Query, filters = this.filters): SearchParams {
    return { ...query, ...filters, isWide: true };
  }

  /** `chosen` is the index of a match that the user has already picked. */
  show(
    query: Query,
    { origin, title, matches, total, isComplete, isPatternLike }: SearchAnswer,
    chosen?: number,
  ): void {
    const search = { query: origin ?? query, title, filters: this.filters };
    const others = this.history.filter((earlier) => JSON.stringify(earlier.query) !== JSON.stringify(search.query));
    this.history = [search, ...others].slice(0, HISTORY_LENGTH);
    [this.search, this.unlisted, this.isComplete] = [search, total - matches.length, isComplete];
    this.matches = this.withIds(matches);
    this.isPatternLike = isPatternLike === true;
    this.currentId = chosen === undefined ? undefined : this.matches.at(chosen)?.id;
    this.changes.fire('replaced');
  }

  /** For a search that is still being typed, and that takes the place of its last draft in the history. */
  revise(draft: Query | undefined, query: Query, answer: SearchAnswer): void {
    this.history = this.history.filter((earlier) => earlier.query !== draft);
    this.show(query, answer);
  }

  clear(): void {
    [this.search, this.matches, this.unlisted] = [undefined, [], 0];
    this.changes.fire('replaced');
  }

  remove(isGone: (match: MatchRow) => boolean): void {
    this.matches = this.matches.filter((match) => !isGone(match));
    this.changed();
  }

  /** Puts fresh results in place of one file's. */
  replaceFile(uri: string, fresh: Match[]): void {
    const first = this.matches.findIndex((match) => match.uri === uri);
    if (first < 0) return;
    this.matches = this.matches.filter((match) => match.uri !== uri).toSpliced(first, 0, ...this.withIds(fresh));
    this.changed();
  }

  /** Every location that must follow edits: the matches, and the queries of all remembered searches. */
  tracked(): Tracked[] {
    return [...this.matches, ...this.history.flatMap(({ query }) => ('uri' in query ? [query] : []))];
  }

  /** Those that have all of the query, with other names or with expressions for them. */
  replaceable(): MatchRow[] {
    return this.matches.filter(({ kind }) => kind === 'whole' || kind === 'expression');
  }

  /** Before an edit of all matches. */
  checkEditable(): void {
    if (this.search?.isOutdated)
      throw new InputError('The code that you searched for has changed on disk; search again.');
    if (this.unlisted > 0)
      void window.showInformationMessage(
        `Only the ${this.matches.length} listed matches are edited; search again for the rest.`,
      );
  }

  changed(): void {
    this.changes.fire('updated');
  }

  pairOf({ uri, range, part }: Match): CopyPair | undefined {
    const query = this.search?.query;
    return (
      query && { original: part && 'uri' in query ? { uri: query.uri, range: part } : query, copy: { uri, range } }
    );
  }

  dispose(): void {
    this.changes.dispose();
  }

  private withIds(matches: Match[]): MatchRow[] {
    return matches.map((match) => ({ ...match, id: String(this.nextId++) }));
  }
}
