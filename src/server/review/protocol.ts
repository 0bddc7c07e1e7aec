/** The part of the protocol that is about the user's changes. */
import type { Location } from 'vscode-languageserver';

export interface OldTextsParams {
  /** `null` for a file that git does not have. */
  texts: { uri: string; text: string | null }[];
  /** URIs of which the client no longer knows. */
  forgotten: string[];
}

export interface ReviewScope {
  /** Review all since the merge base of `HEAD` and this, and not only since `HEAD`. */
  base?: string;
  /** A repository's configuration can make git run programs, so this takes the user's trust. */
  mayRunGit: boolean;
}

export interface CarryParams {
  /** On the lines of a change. */
  place: Location;
  /** Of the review that found it. With none, it has a notice. */
  scope?: ReviewScope;
}

export interface ReviewedCopy {
  place: Location;
  /** The name of the function that it is in. */
  within?: string;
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
  isOnlyHere?: boolean;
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
  /** Before the cap. `files` is the number that changed. */
  totals: { files: number; missed: number; introduced: number };
  unreviewed: { uri: string; reason: string }[];
}
