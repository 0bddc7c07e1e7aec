import { NONE } from '../base/none';

const PARENT = 0;
const LABEL = 1;
const CHILD = 2;
const SLOT_SIZE = 3;

/**
 * The edges of a trie, as a hash table from (parent, label) to child.
 *
 * Open addressing with linear probing, at most half full. A slot is three adjacent integers, so a lookup costs about
 * one cache miss. The root is nobody's child, so child 0 marks a free slot.
 */
export class EdgeTable {
  private slots = new Int32Array(16 * SLOT_SIZE);
  private mask = 15;
  private size = 0;

  get(parent: number, label: number): number {
    return this.slots[this.locate(parent, label) + CHILD] || NONE;
  }

  add(parent: number, label: number, child: number): void {
    if (++this.size * 2 > this.mask) this.grow();
    this.put(parent, label, child);
  }

  private put(parent: number, label: number, child: number): void {
    const at = this.locate(parent, label);
    this.slots[at + PARENT] = parent;
    this.slots[at + LABEL] = label;
    this.slots[at + CHILD] = child;
  }

  private locate(parent: number, label: number): number {
    const { slots, mask } = this;
    const hash = Math.imul(parent, 0x9e3779b1) ^ Math.imul(label, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * SLOT_SIZE;
      if (slots[at + CHILD] === 0 || (slots[at + PARENT] === parent && slots[at + LABEL] === label)) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let at = 0; at < old.length; at += SLOT_SIZE) {
      if (old[at + CHILD] !== 0) this.put(old[at + PARENT], old[at + LABEL], old[at + CHILD]);
    }
  }
}
