/** What is looked for, and the least that is shown. */
export interface GroupOptions {
  minTokens: number;
  minLines: number;
  near: boolean;
  slips: boolean;
}

export const DEFAULT_FLOORS = { minTokens: 30, minLines: 3 };
