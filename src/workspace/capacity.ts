import os from 'node:os';

/** Twice what a token takes, so that half of the machine's memory is left. */
const BYTES_PER_TOKEN = 80;

const tokensThatFit = Math.floor(Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / BYTES_PER_TOKEN);

/** Why an index of this size must stop growing, if it must. */
export function overflowAt(tokens: number, maxTokens: number): string | undefined {
  if (tokens <= Math.min(maxTokens, tokensThatFit)) return undefined;
  return maxTokens < tokensThatFit
    ? `The workspace has more than ${maxTokens} tokens. Exclude some folders, or raise maxTokens.`
    : `The workspace has more than ${tokensThatFit} tokens, which is all that fits in memory. Exclude some folders.`;
}
