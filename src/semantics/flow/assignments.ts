/** Definite assignment: where one variable surely has a value, and since when. */
import { firstWhere } from '../../base/arrays';
import { append, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { ownerOf, type Variable } from '../scopes/variables';
import type { Flow } from './flow';
import { type Tracker, UNREACHABLE, Walk } from './walk';

const known = new WeakMap<Variable, Assignments>();

/** Assignments by closures do not count, since nothing says when those run. */
export class Assignments {
  private readonly effects = new Map<number, number>();
  private readonly touchedChildren = new Map<number, number[]>();
  private readonly deletions: number[] = [];
  private readonly tracker: Tracker;
  /** For each node that the walk came to, the state before it. */
  private readonly entries = new Map<number, number>();
  /** For each parent, its children that the walk came to, with the state after each. */
  private readonly exits = new Map<number, { node: number; state: number }[]>();

  private constructor(
    private readonly flow: Flow,
    variable: Variable,
  ) {
    const { tree } = flow;
    const owner = ownerOf(variable.scope);
    for (const { node, writes, declares, scope } of variable.uses) {
      if (!(writes || declares) || flow.has(node, 'valueless') || ownerOf(scope) !== owner) continue;
      const parent = tree.parents[node];
      const isDeleted = flow.has(parent, 'unbinds') || flow.has(tree.parents[parent], 'unbinds');
      if (isDeleted) this.deletions.push(node);
      this.effects.set(node, isDeleted ? NONE : node);
      for (let child = node, isNew = true; isNew && child > owner.node; child = tree.parents[child]) {
        isNew = !this.touchedChildren.has(tree.parents[child]);
        append(this.touchedChildren, tree.parents[child], child);
      }
    }
    this.tracker = {
      touches: (node) => this.effects.has(node) || this.touchedChildren.has(node),
      touchedChildrenOf: (node) => this.touchedChildren.get(node) ?? [],
      effectOf: (node) => this.effects.get(node),
      mayEnd: (node) => this.deletions.some((each) => tree.contains(node, each)),
    };
    const note = (node: number, before: number, state: number) => {
      this.entries.set(node, before);
      append(this.exits, tree.parents[node], { node, state });
    };
    new Walk(flow, { ...this.tracker, note }).inside(Math.max(0, owner.node), NONE);
  }

  static of(flow: Flow, variable: Variable): Assignments {
    return ensure(known, variable, () => new Assignments(flow, variable));
  }

  /** Whether the node holds an assignment, and has made one whenever it completes. */
  isAssignedBy(node: number): boolean {
    return this.tracker.touches(node) && new Walk(this.flow, this.tracker).through(node, NONE) !== NONE;
  }

  /**
   * The earliest assignment that can be the latest when `node` starts, going by the current round of each loop.
   * `NONE` if there may have been none. Code that cannot be reached is judged as if it came right after itself.
   */
  before(node: number): number {
    const state = this.stateBefore(node);
    return state === UNREACHABLE ? node : state;
  }

  private stateBefore(node: number): number {
    const { flow } = this;
    for (let parent; (parent = flow.tree.parents[node]) !== NONE; node = parent) {
      const entry = this.entries.get(node);
      if (entry !== undefined) return entry;
      const passed = this.exits.get(parent) ?? [];
      const runsLater = (sibling: number) =>
        flow.has(node, 'first') === flow.has(sibling, 'first') ? sibling > node : flow.has(node, 'first');
      const rank = firstWhere(0, passed.length, (index) => runsLater(passed[index].node));
      if (rank > 0) return passed[rank - 1].state;
    }
    return NONE;
  }
}
