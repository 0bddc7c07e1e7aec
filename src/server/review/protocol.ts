/** The part of the protocol that is about the user's changes. */
import type { Location } from 'vscode-languageserver';
import type { HistoryQuery } from '../../operations/history/reviewing';
import type { Review } from '../../operations/reviewing';
import type { ReusedSummary } from '../reuse/protocol';

export interface OldTextsParams {
  /** `null` for a file that git does not have. */
  texts: { uri: string; text: string | null }[];
  /** URIs of which the client no longer knows. */
  forgotten: string[];
}

export interface ReviewScope {
  /** Review all since the merge base of `HEAD` and this, and not only since `HEAD`. */
  base?: string;
  /** Review past commits, and not the work in hand. */
  history?: HistoryQuery;
  /** A repository's configuration can make git run programs, so this takes the user's trust. */
  mayRunGit: boolean;
}

export interface CarryParams {
  /** On the lines of a change. */
  place: Location;
  /** Of the review that found it. With none, it has a notice. */
  scope?: ReviewScope;
  /** Of the change, if a row names it. */
  key?: string;
}

export interface ReviewedCopy {
  place: Location;
  /** The name of the function that it is in. */
  within?: string;
  /** Whether it is one of a flood, and does not stand out. */
  isFolded?: boolean;
  /** What to compare. */
  pair: { original: Location; copy: Location };
}

export interface MissedSummary {
  /** Names the change. It survives edits elsewhere and a restart. */
  key: string;
  message: string;
  place: Location;
  within?: string;
  copies: ReviewedCopy[];
  /** Of copies, before the cap. */
  total: number;
  /** Of a past fix. */
  commit?: { id: string; description: string };
}

export interface IntroducedSummary {
  description: string;
  /** A new copy, and then the existing ones. */
  copies: (ReviewedCopy & { isNew: boolean })[];
  total: number;
}

export interface ReviewAnswer {
  missed: MissedSummary[];
  introduced: IntroducedSummary[];
  reuse: ReusedSummary[];
  /** Before the cap. `files` is the number that changed. */
  totals: { files: number; missed: number; introduced: number; reuse: number };
  unreviewed: { uri: string; reason: string }[];
  past?: Review['past'];
}
