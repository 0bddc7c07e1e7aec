/** The part of the protocol that is about code that spells out a function. */
import type { Location } from 'vscode-languageserver';

export interface ReusePlace extends Location {
  /** The call that could stand there, on one line. */
  call: string;
  isHint: boolean;
  /** The name of the function that it is in. */
  within?: string;
  caution?: string;
}

export interface ReusedSummary {
  /** As in `ignoreGroups`. */
  id: string;
  name: string;
  place: Location;
  places: ReusePlace[];
  /** Of places, before the cap. */
  total: number;
}

export interface ReuseAnswer {
  functions: ReusedSummary[];
  /** Of functions, before the cap. */
  total: number;
}

export interface CallsParams {
  /** On the first line of a function, or in it. */
  function: Location;
  /** Only the code that starts here, and not every copy. */
  only?: Location;
}
