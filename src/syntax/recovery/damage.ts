/** How much of each block a parse has understood. */
import { Role } from '../roles';
import type { Block } from './layout';
import { type Reading, UNIT } from './reading';

/** In a function that was read whole, up to this many lost lines in a row stay as they are, and its tokens with them. */
const SLIGHT_LOSS = 4;

/** `intact`: no fault. `holding`: one node, with faults in its children. `flawed`: whole nodes, with other faults. */
export type State = 'intact' | 'holding' | 'flawed' | 'lost';

/** Of siblings. `followsFault` says that the shell around them has one. */
export function statesOf(reading: Reading, blocks: readonly Block[], followsFault: boolean): State[] {
  let lossStart = followsFault ? Infinity : undefined;
  return blocks.map((block) => {
    const state = lossStart !== undefined && isDrawnIn(reading, block, lossStart) ? 'lost' : stateOf(reading, block);
    lossStart = state === 'lost' ? Math.min(lossStart ?? Infinity, block.start) : undefined;
    return state;
  });
}

export function stateOf(reading: Reading, block: Block): State {
  if (block.first.kind === 'marker') return 'lost';
  const faults = reading.faultsIn(block);
  const nodes = reading.nodesOf(block);
  if (nodes.length === 0) return faults === 0 && reading.isInSoundStatement(block) ? 'intact' : 'lost';
  if (faults === 0) return 'intact';
  if (block.children.length > 0 && nodes.some((node) => reading.isError(node))) return 'lost';
  if (nodes.length > 1) return 'flawed';
  return block.children.reduce((sum, child) => sum + reading.faultsIn(child), 0) === faults ? 'holding' : 'flawed';
}

/** Whether the parser took a block for the rest of something that starts at or after `lossStart`. */
function isDrawnIn(reading: Reading, block: Block, lossStart: number): boolean {
  const { roles, starts, parents } = reading.tree;
  const node = reading.nodesOf(block).at(0);
  if (node === undefined) return true;
  // A list of statements starts where its first one does, lost or not.
  return roles[node] & UNIT ? starts[parents[node]] > lossStart : starts[parents[node]] >= lossStart;
}

/** Calls the slight losses in a function's body intact. */
export function spareSlightLosses(blocks: readonly Block[], states: State[]): void {
  const isDamaged = (index: number) => states[index] === 'lost' || states[index] === 'flawed';
  for (let start = 0, end = 0; start < blocks.length; start = ++end) {
    while (isDamaged(end)) end++;
    const run = blocks.slice(start, end);
    const isSlight =
      run.length <= SLIGHT_LOSS && run.every(({ children, first }) => children.length === 0 && first.kind === 'code');
    if (isSlight) states.fill('intact', start, end);
  }
}

/** Whether the reading has a function that holds a block's first child. */
export function holdsFunction({ tree }: Reading, block: Block): boolean {
  const body = block.children[0].start;
  for (let node = tree.firstFrom(block.start); node < tree.count && tree.starts[node] < body; node++) {
    if (tree.roles[node] & Role.functions && tree.ends[node] > body) return true;
  }
  return false;
}
