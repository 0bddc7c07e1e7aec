/** What earns a warning. */
export interface GroupOptions {
  minTokens: number;
  minLines: number;
  near: boolean;
  slips: boolean;
}
