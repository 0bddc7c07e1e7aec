/**
 * One pass over structured code, in the order in which it runs, for a fact that must hold on every path.
 *
 * A state is the earliest node that established the fact on any path to here, `NONE` if some path has not, or
 * `UNREACHABLE`. So where paths meet, the state is the least of theirs. A loop needs no second round, since a fact is
 * only lost where a `Tracker` says so, and that is applied to the whole loop beforehand. Code that does not touch the
 * fact is passed by its `Outcome`, so the cost is that of the paths from the top to the nodes that do.
 */
import { append } from '../../base/collections';
import { NONE } from '../../base/none';
import type { FlowRole } from '../../syntax/scope-rules';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Scopes } from '../scopes/scopes';

export const UNREACHABLE = Infinity;
/** Below this, code is taken to complete and to establish nothing. */
const MOST_DEPTH = 600;

/** How control leaves a node, exits from its function apart. */
export interface Outcome {
  completes: boolean;
  /** Its jumps to places outside it. */
  escapes: readonly number[];
}

/** What a walk asks about the code. */
export interface WalkedCode {
  readonly tree: SyntaxTree;
  readonly scopes: Scopes;
  has(node: number, role: keyof typeof FlowRole): boolean;
  isJump(node: number): boolean;
  targetOf(jump: number): number;
  outcomeOf(node: number): Outcome;
  /** Those that control may not simply pass through, in order. */
  abruptChildrenOf(node: number): readonly number[];
  isOptional(node: number): boolean;
  swallowsErrors(node: number): boolean;
  isEndless(loop: number): boolean;
  isGotoTarget(node: number): boolean;
}

/** The fact that a walk follows. */
export interface Tracker {
  /** Whether the node holds one that establishes the fact or ends it. */
  touches(node: number): boolean;
  /** The children that do, in order. */
  touchedChildrenOf(node: number): readonly number[];
  /** The state after a node that itself establishes or ends the fact. */
  effectOf(node: number): number | undefined;
  mayEnd(node: number): boolean;
  /** Is told of each node that the walk comes to, with the states before and after it. */
  note?(node: number, before: number, after: number): void;
}

export class Walk {
  /** By their targets. */
  private readonly jumps = new Map<number, { jump: number; state: number }[]>();

  constructor(
    private readonly control: WalkedCode,
    private readonly tracker: Tracker | undefined,
    private depth = 0,
  ) {}

  /** The reachable jumps whose targets the walk has not come to the end of. */
  get pendingJumps(): number[] {
    return [...this.jumps.values()].flatMap((list) => list.map(({ jump }) => jump));
  }

  /** The state after a node. A function is only defined there; `inside` runs it. */
  through(node: number, state: number): number {
    const { control, tracker } = this;
    const effect = tracker?.effectOf(node);
    if (effect !== undefined) return state === UNREACHABLE ? state : effect;
    if (control.scopes.has(node, 'functions') && !control.scopes.has(node, 'loops'))
      return this.inSequence(tracker?.touchedChildrenOf(node) ?? [], state);
    if (this.depth > MOST_DEPTH) return this.weakened(node, state);

    const entry = control.isGotoTarget(node) ? NONE : state;
    const end = this.byKind(node, entry);
    if (control.isJump(node)) this.jump(node, end);
    if (control.isJump(node) || control.has(node, 'exits')) return UNREACHABLE;
    const after = Math.min(end, this.arrivals(node, 'breaks'));
    this.jumps.delete(node);
    if (control.swallowsErrors(node)) return Math.min(after, this.weakened(node, entry));
    return control.isOptional(node) ? Math.min(after, entry) : after;
  }

  /** The state after the children of a node that only runs them. Those that come `first` go ahead. */
  inside(node: number, state: number): number {
    const { control, tracker } = this;
    const relevant = [...new Set([...control.abruptChildrenOf(node), ...(tracker?.touchedChildrenOf(node) ?? [])])];
    const rank = (child: number) => Number(!control.has(child, 'first'));
    return this.inSequence(
      relevant.sort((a, b) => rank(a) - rank(b) || a - b),
      state,
    );
  }

  private byKind(node: number, state: number): number {
    const { control } = this;
    if (control.scopes.has(node, 'loops')) return this.loop(node, state);
    if (control.has(node, 'choices') || control.has(node, 'switches')) return this.choice(node, state);
    return control.has(node, 'tries') ? this.attempt(node, state) : this.inside(node, state);
  }

  private step(node: number, state: number): number {
    const { control, tracker } = this;
    const entry = control.isGotoTarget(node) ? NONE : state;
    let after;
    if (tracker?.touches(node)) {
      this.depth++;
      after = this.through(node, state);
      this.depth--;
    } else {
      const { completes, escapes } = control.outcomeOf(node);
      for (const jump of escapes) this.jump(jump, entry);
      after = completes ? entry : UNREACHABLE;
    }
    tracker?.note?.(node, entry, after);
    return after;
  }

  private inSequence(nodes: readonly number[], state: number): number {
    for (const node of nodes) state = this.step(node, state);
    return state;
  }

  private loop(node: number, state: number): number {
    const { control } = this;
    const [first, afterwards, body] = this.childrenBy(node, 'first', 'afterwards');
    const entry = this.inSequence(first, this.weakened(node, state));
    let exit = entry;
    if (control.has(node, 'bodyFirst')) {
      const end = this.inSequence(body.slice(0, -1), entry);
      exit = this.inSequence(body.slice(-1), Math.min(end, this.arrivals(node, 'continues')));
    } else this.inSequence(body, entry);
    return this.inSequence(afterwards, control.isEndless(node) ? UNREACHABLE : exit);
  }

  private choice(node: number, state: number): number {
    const { control } = this;
    const { tree } = control;
    const isArm = (each: number) => control.has(each, 'arms') || control.has(each, 'defaults');
    const isArmList = (each: number) =>
      !isArm(each) && !control.has(each, 'choices') && tree.findChild(each, isArm) !== NONE;
    const children = tree.namedChildren(node);
    const entry = this.inSequence(
      children.filter((each) => !isArm(each) && !isArmList(each)),
      state,
    );
    const arms = children.flatMap((each) => (isArm(each) ? each : isArmList(each) ? tree.namedChildren(each) : []));
    const isTotal = control.has(node, 'exhaustive') || arms.some((arm) => control.has(arm, 'defaults'));
    let [after, fallen] = [isTotal ? UNREACHABLE : entry, UNREACHABLE];
    for (const arm of arms) {
      const end = this.step(arm, Math.min(entry, fallen));
      if (control.has(node, 'switches') && !control.has(arm, 'closedArms')) fallen = end;
      else after = Math.min(after, end);
    }
    return Math.min(after, fallen);
  }

  /** Any part of the body may fail, so a handler and a finalizer start from what held before it. */
  private attempt(node: number, state: number): number {
    const [handlers, finalizers, afterwards, body] = this.childrenBy(node, 'handlers', 'finalizers', 'afterwards');
    const failed = this.weakened(node, state);
    const succeeded = this.inSequence([...body, ...afterwards], state);
    const after = handlers.reduce((least, handler) => Math.min(least, this.step(handler, failed)), succeeded);
    const finalized = this.inSequence(finalizers, failed);
    if (finalizers.some((each) => this.tracker?.mayEnd(each))) return finalized;
    return finalized === failed ? after : Math.max(after, finalized);
  }

  /** The children with each role, and then the rest. */
  private childrenBy(node: number, ...roles: (keyof typeof FlowRole)[]): number[][] {
    const lists: number[][] = Array.from({ length: roles.length + 1 }, () => []);
    for (const child of this.control.tree.namedChildren(node))
      lists.at(roles.findIndex((role) => this.control.has(child, role)))?.push(child);
    return lists;
  }

  /** What surely holds at any point within a node. */
  private weakened(node: number, state: number): number {
    return state !== UNREACHABLE && this.tracker?.mayEnd(node) ? NONE : state;
  }

  private jump(jump: number, state: number): void {
    if (state !== UNREACHABLE) append(this.jumps, this.control.targetOf(jump), { jump, state });
  }

  private arrivals(target: number, kind: 'breaks' | 'continues'): number {
    const list = this.jumps.get(target) ?? [];
    return list.reduce(
      (least, { jump, state }) => (this.control.has(jump, kind) ? Math.min(least, state) : least),
      UNREACHABLE,
    );
  }
}
