import { firstWhere } from '../../base/arrays';
import type { FlatTree, TextRange } from '../flat-tree';
import type { Block } from './layout';
import type { Line } from './lines';
import { type Context, type ParseText, probe, textOfRanges } from './probe';

/**
 * In characters parsed. Each one of the text earns `perCharacter`, as it is passed, so that no stretch of rubbish can
 * spend what the code after it needs. A parse has a fixed cost, and one that gets stuck a far greater one.
 */
const BUDGET = { initial: 100_000, perCharacter: 8, perParse: 100, perStall: 20_000 };
const LONGEST_CONTEXT = 2000;

/** Parses the blocks of one text, within a budget. */
export class Prober {
  private spent = 0;

  constructor(
    readonly text: string,
    private readonly parse: ParseText,
    /** The language's own: first that of a file's top, then those of members and statements. */
    readonly contexts: readonly Context[],
    private readonly asides: readonly Line[],
  ) {}

  canAfford({ end }: TextRange): boolean {
    return this.spent < BUDGET.initial + BUDGET.perCharacter * end;
  }

  private probe(ranges: readonly TextRange[], context: Context): FlatTree | undefined {
    const parse = (text: string) => {
      const tree = this.parse(text);
      this.spent += text.length + (tree ? BUDGET.perParse : BUDGET.perStall);
      return tree;
    };
    return probe(parse, this.text, ranges, context);
  }

  shell(block: Block, context: Context): FlatTree | undefined {
    return this.probe(this.shellOf(block), context);
  }

  /** Without its asides if that helps, as it does when both branches of an `#ifdef` open a brace. */
  whole(block: Block, context: Context): FlatTree | undefined {
    const range = { start: block.first.from, end: block.to };
    const asWritten = this.probe([range], context);
    const ranges = this.withoutAsides(range);
    if (asWritten?.errorCost === 0 || ranges.length === 1) return asWritten;
    const without = this.probe(ranges, context);
    return without && without.errorCost < (asWritten?.errorCost ?? Infinity) ? without : asWritten;
  }

  /** The first context in which a block's shell has no error, or else the one in which it has least. */
  settle(block: Block, own: Context): { context: Context; shell: FlatTree | undefined } {
    let best = { context: own, shell: this.shell(block, own) };
    const isStatement = block.children.length > 0 || /[;}]/.test(this.text[block.end - 1]);
    for (const context of isStatement ? this.contexts : []) {
      if (!best.shell || best.shell.errorCost === 0) break;
      const shell = context === own ? undefined : this.shell(block, context);
      if (shell && shell.errorCost < best.shell.errorCost) best = { context, shell };
    }
    return best;
  }

  /** What is left of a block without its children and its asides. */
  shellOf({ first, to, children }: Block): TextRange[] {
    const starts = [first.from, ...children.map((child) => child.to)];
    return starts.flatMap((start, index) => this.withoutAsides({ start, end: children.at(index)?.first.from ?? to }));
  }

  /** For each child of a block, the block's shell around it. */
  contextsInside(block: Block, around: () => Context): (child: Block) => Context {
    let shell: TextRange[] | undefined;
    let outer: Context | undefined;
    let length = 0;
    return (child) => {
      outer ??= around();
      if (!shell) length = textOfRanges(this.text, (shell = this.shellOf(block))).length;
      if (outer.before.length + length + outer.after.length > LONGEST_CONTEXT) return outer;
      const [before, after] = [
        shell.filter(({ start }) => start < child.start),
        shell.filter(({ start }) => start > child.start),
      ];
      return {
        before: outer.before + textOfRanges(this.text, before),
        after: `${textOfRanges(this.text, after)}\n${outer.after}`,
      };
    };
  }

  private withoutAsides({ start, end }: TextRange): TextRange[] {
    const { asides } = this;
    const ranges = [];
    let index = firstWhere(0, asides.length, (each) => asides[each].start >= start);
    for (; index < asides.length && asides[index].start < end; start = asides[index++].to) {
      ranges.push({ start, end: asides[index].from });
    }
    return [...ranges, { start, end }].filter((range) => range.start < range.end);
  }
}
