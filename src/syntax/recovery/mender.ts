/**
 * Reads again what a syntax error took with it.
 *
 * The layout says where the blocks of a text are. A block that the parser read as whole nodes keeps them. Any other is
 * parsed alone, inside the shells of the blocks around it; if that fails too, its shell and its children are parsed
 * apart. So an error costs the lines that hold it. A budget keeps the work linear.
 */
import { NONE } from '../../base/none';
import { FlatTree } from '../flat-tree';
import { Role } from '../roles';
import { holdsFunction, spareSlightLosses, stateOf, statesOf } from './damage';
import { graft, type Scion } from './graft';
import type { Block } from './layout';
import type { Context } from './probe';
import type { Prober } from './prober';
import { Reading } from './reading';

/** Deeper blocks stay as the parser left them. */
const DEEPEST = 24;

/** Where some blocks lie. A context takes time to write out, and most are never needed. */
interface Place {
  contextOf: (block: Block) => Context;
  isInFunction: boolean;
  depth: number;
}

export class Mender {
  constructor(
    private readonly prober: Prober,
    private readonly errorType: number,
  ) {}

  /** The pieces that put a file's reading right. */
  run(reading: Reading, blocks: readonly Block[]): Scion[] {
    return this.mend(reading, blocks, { contextOf: () => this.prober.contexts[0], isInFunction: false, depth: 0 });
  }

  private mend(reading: Reading, blocks: readonly Block[], place: Place, followsFault = false): Scion[] {
    if (place.depth > DEEPEST) return [];
    const states = statesOf(reading, blocks, followsFault);
    if (place.isInFunction) spareSlightLosses(blocks, states);
    return blocks.flatMap((block, index) => {
      const state = states[index];
      if (state === 'intact') return [];
      if (block.first.kind === 'marker') return [this.read(block, place)];
      // After sound code, a block that made one node would make the same alone.
      const mayBeMisread = () => states[index - 1] === 'lost' || reading.nodesOf(block).length > 1;
      const isReadable = () => mayBeMisread() && this.prober.shell(block, place.contextOf(block))?.errorCost === 0;
      const isWorthReading = state !== 'holding' && this.prober.canAfford(block) && (state === 'lost' || isReadable());
      return isWorthReading ? [this.read(block, place)] : this.mendInside(reading, block, place, state === 'holding');
    });
  }

  private mendInside(reading: Reading, block: Block, place: Place, isSound: boolean): Scion[] {
    if (block.children.length === 0) return [];
    return this.mend(
      reading,
      block.children,
      this.placeInside(block, place, isSound, holdsFunction(reading, block)),
      !isSound,
    );
  }

  private read(block: Block, outer: Place): Scion {
    const { prober, errorType } = this;
    if (block.first.kind === 'marker') return pieceOf(block, new FlatTree(1));
    if (outer.depth > DEEPEST || !prober.canAfford(block))
      return pieceOf(block, this.asOneStatement({ ...block, children: [] }));
    const { context, shell } = prober.settle(block, outer.contextOf(block));
    const place = { ...outer, contextOf: () => context };
    const whole = block.children.length > 0 ? prober.whole(block, context) : shell;
    if (whole?.errorCost === 0) return pieceOf(block, whole);

    const reading = whole && new Reading(whole, errorType);
    const state = reading ? stateOf(reading, block) : 'lost';
    if (reading && state !== 'lost') {
      return pieceOf(
        block,
        graft(reading.tree, this.mendInside(reading, block, place, state !== 'flawed'), prober.text),
      );
    }
    const ofShell = shell && new Reading(shell, errorType);
    const isWhole = ofShell !== undefined && stateOf(ofShell, { ...block, children: [] }) !== 'lost';
    const host = shell && isWhole && !ofShell.isError(1) ? shell : this.asOneStatement(block, shell);
    const inside = this.placeInside(block, place, shell?.errorCost === 0, false);
    const children = block.children.map((child) => this.read(child, inside));
    return pieceOf(block, graft(host, children, prober.text));
  }

  private placeInside(block: Block, outer: Place, isSound: boolean, isInFunction: boolean): Place {
    const around = () => outer.contextOf(block);
    const contextOf = isSound ? this.prober.contextsInside(block, around) : around;
    return { contextOf, isInFunction: isInFunction || outer.isInFunction, depth: outer.depth + 1 };
  }

  /** An error node for a block that has no node of its own. Without a parse, its words are still read. */
  private asOneStatement(block: Block, shell?: FlatTree): FlatTree {
    const tree = new FlatTree();
    tree.open(this.errorType, 0, block.start, block.end, NONE);
    tree.roles[tree.open(this.errorType, 0, block.start, block.end, 0)] = Role.statements;
    for (let node = 1; shell && node < shell.count; node++) tree.copy(shell, node, shell.parents[node] + 1);
    for (const { start, end } of shell && shell.count > 1 ? [] : this.prober.shellOf(block)) {
      tree.roles[tree.open(this.errorType, 0, Math.max(start, block.start), Math.min(end, block.end), 1)] =
        Role.unparsed;
    }
    tree.comments = shell?.comments ?? [];
    tree.closeAll();
    return tree;
  }
}

function pieceOf({ first, to }: Block, tree: FlatTree): Scion {
  return { start: first.from, end: to, tree };
}
