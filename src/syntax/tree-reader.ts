/**
 * Reads tree-sitter's tree in place in WebAssembly memory, some ten times faster than its cursor, which copies its
 * state in and out at every step.
 *
 * This rests on private layouts of web-tree-sitter 0.27.2, whose version is pinned. No other file knows them, and a
 * test compares the result with the cursor's for every grammar.
 */
import type { Language as Grammar, Tree } from 'web-tree-sitter';
import { withRoom } from '../base/arrays';
import { NONE } from '../base/none';
import type { FlatTree } from './flat-tree';
import type { NodeTypes } from './node-types';

/** A subtree is two words: a leaf packed inline if the low bit is set, or else the address of a record. */
const SUBTREE_WORDS = 2;
const INLINE = { tag: 1, visible: 2, extra: 8, missing: 32, symbolShift: 8, paddingShift: 16, sizeShift: 24 };

/** Word offsets in a record. Its children lie just before it. Lengths are in bytes of UTF-16. */
const RECORD = { padding: 1, size: 4, errorCost: 8, childCount: 9, symbol: 10, flags: 11, production: 16 };
const RECORD_FLAG = { visible: 1, extra: 4, missing: 512 };

/** Word offsets in a `TSLanguage`. */
const GRAMMAR = { productionCount: 7, aliasSequenceLength: 9, fieldSlices: 16, fieldEntries: 17, aliasSequences: 21 };

/** Word offsets in a frame of the walk: a record whose children are being read. */
const FRAME = { child: 0, end: 1, index: 2, production: 3, field: 4, node: 5, parent: 6, size: 7 };

const addressOf = (wrapper: Tree | Grammar) => (wrapper as unknown as [number])[0];

export class TreeReader {
  private stack: Int32Array = new Int32Array(64 * FRAME.size);
  private readonly aliasTable: number;
  private readonly aliasStride: number;
  /** The field of each child of each production, laid out as the aliases are. */
  private readonly fields: Uint16Array;

  constructor(
    private readonly memory: WebAssembly.Memory,
    grammar: Grammar,
    private readonly types: NodeTypes,
  ) {
    const words = new Uint32Array(memory.buffer, addressOf(grammar));
    this.aliasTable = words[GRAMMAR.aliasSequences] >>> 1;
    this.aliasStride = words[GRAMMAR.aliasSequenceLength] & 0xffff;
    this.fields = readFields(memory, words, this.aliasStride);
  }

  read(tree: Tree, into: FlatTree): void {
    const words = new Int32Array(this.memory.buffer);
    const halves = new Uint16Array(this.memory.buffer);
    const { ofSymbol, isComment } = this.types;
    const root = addressOf(tree) >>> 2;
    into.clear();
    into.errorCost = words[root] & INLINE.tag ? 0 : words[(words[root] >>> 2) + RECORD.errorCost];

    // The current frame lives in these variables, and its ancestors on the stack.
    let child = root;
    let end = root + SUBTREE_WORDS;
    let index = 0;
    let production = 0;
    let inheritedField = 0;
    let node = NONE;
    let parent = NONE;
    let top = 0;
    let offset = 0;
    for (;;) {
      if (child === end) {
        if (node !== NONE) into.close(node);
        if (top === 0) return;
        top -= FRAME.size;
        const { stack } = this;
        child = stack[top + FRAME.child];
        end = stack[top + FRAME.end];
        index = stack[top + FRAME.index];
        production = stack[top + FRAME.production];
        inheritedField = stack[top + FRAME.field];
        node = stack[top + FRAME.node];
        parent = stack[top + FRAME.parent];
        continue;
      }

      const head = words[child];
      const record = head >>> 2;
      let symbol: number, start: number, size: number, visible: number, extra: number, childCount: number;
      if (head & INLINE.tag) {
        symbol = (head >>> INLINE.symbolShift) & 0xff;
        start = offset + (((words[child + 1] >>> INLINE.paddingShift) & 0xff) >> 1);
        size = words[child + 1] >>> (INLINE.sizeShift + 1);
        visible = head & INLINE.visible;
        extra = head & INLINE.extra;
        childCount = 0;
      } else {
        symbol = Math.min(words[record + RECORD.symbol] & 0xffff, ofSymbol.length - 1);
        start = offset + (words[record + RECORD.padding] >> 1);
        size = words[record + RECORD.size] >> 1;
        visible = words[record + RECORD.flags] & RECORD_FLAG.visible;
        extra = words[record + RECORD.flags] & RECORD_FLAG.extra;
        childCount = words[record + RECORD.childCount];
      }
      child += SUBTREE_WORDS;
      if (
        size === 0 &&
        (head & INLINE.tag ? head & INLINE.missing : words[record + RECORD.flags] & RECORD_FLAG.missing)
      ) {
        into.missing.push(start);
      }

      let field = 0;
      if (!extra) {
        field = inheritedField;
        if (production !== 0) {
          const slot = production * this.aliasStride + index;
          const alias = this.aliasTable && halves[this.aliasTable + slot];
          if (alias !== 0) visible = symbol = alias;
          field = this.fields[slot] || field;
        }
        index++;
      }

      const type = ofSymbol[symbol];
      let opened = NONE;
      if (visible && isComment[type]) into.comments.push({ start, end: start + size });
      else if (visible && size > 0) opened = into.open(type, field, start, start + size, parent);
      if (childCount === 0 || (visible && opened === NONE)) {
        offset = start + size;
        continue;
      }

      const stack = (this.stack = withRoom(this.stack, top + FRAME.size));
      stack[top + FRAME.child] = child;
      stack[top + FRAME.end] = end;
      stack[top + FRAME.index] = index;
      stack[top + FRAME.production] = production;
      stack[top + FRAME.field] = inheritedField;
      stack[top + FRAME.node] = node;
      stack[top + FRAME.parent] = parent;
      top += FRAME.size;
      child = record - childCount * SUBTREE_WORDS;
      end = record;
      index = 0;
      production = words[record + RECORD.production] >>> 16;
      // A hidden node hands its field down to its children.
      inheritedField = visible ? 0 : field;
      node = opened;
      if (visible) parent = opened;
    }
  }
}

/** A slice is two 16-bit numbers: first entry and count. An entry is a 16-bit field, a child index and a flag. */
function readFields({ buffer }: WebAssembly.Memory, grammar: Uint32Array, stride: number): Uint16Array {
  const fields = new Uint16Array(grammar[GRAMMAR.productionCount] * stride);
  if (grammar[GRAMMAR.fieldSlices] === 0) return fields;
  const entries = new DataView(buffer, grammar[GRAMMAR.fieldEntries]);
  new Uint32Array(buffer, grammar[GRAMMAR.fieldSlices], grammar[GRAMMAR.productionCount]).forEach(
    (slice, production) => {
      const first = slice & 0xffff;
      for (let at = 4 * first; at < 4 * (first + (slice >>> 16)); at += 4) {
        const isInherited = entries.getUint8(at + 3) !== 0;
        if (!isInherited) fields[production * stride + entries.getUint8(at + 2)] ||= entries.getUint16(at, true);
      }
    },
  );
  return fields;
}
