/** How control moves through one syntax tree: the one flow analysis, driven by the `flow` of each language's data. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Language } from '../../syntax/language';
import { FlowRole, scopeRulesOf } from '../../syntax/scope-rules';
import { Selectors } from '../../syntax/selectors';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Scopes } from '../scopes/scopes';
import { type WalkedCode, type Outcome, UNREACHABLE, Walk } from './walk';

/** Every language's way to write a loop without a condition. */
const ENDLESS =
  /^(?:'\w+:\s*)?(?:while[\s(]*(?:true|True|1)[\s)]*(?:[:{\r\n]|do\b)|while\s*\(\s*(?:true|1)\s*\)|for\s*\((?:(?! of | in )[^;])*;\s*;|for\s*(?:[^(;{][^;{]*)?(?:;\s*;|(?<=for\s*)\{)|loop\s*\{)/;
const LONGEST_HEAD = 120;
const JUMPS = FlowRole.breaks | FlowRole.continues | FlowRole.gotos;
const MAY_BE_SKIPPED = FlowRole.arms | FlowRole.defaults | FlowRole.optional | FlowRole.guarded;
const PLAIN: Outcome = { completes: true, escapes: [] };

const selectorsByLanguage = new WeakMap<Language, Selectors>();
const flows = new WeakMap<Scopes, Flow>();

export class Flow implements WalkedCode {
  readonly tree: SyntaxTree;
  private readonly roles: Int32Array;
  private readonly swallowing: RegExp | undefined;
  /** For each node, how many before it are a jump, an exit or a loop. */
  private readonly turnsBefore: Int32Array;
  private readonly outcomes = new Map<number, Outcome>();
  private readonly abrupt = new Map<number, number[]>();
  private depth = 0;

  private constructor(readonly scopes: Scopes) {
    const { tree } = scopes;
    const rules = scopeRulesOf(tree.language);
    this.tree = tree;
    this.roles = new Int32Array(tree.count);
    ensure(selectorsByLanguage, tree.language, () => new Selectors(tree, rules?.flow ?? {}, FlowRole)).assign(
      tree,
      this.roles,
    );
    this.swallowing = rules?.swallowsErrors === undefined ? undefined : new RegExp(rules.swallowsErrors, 'i');
    this.turnsBefore = new Int32Array(tree.count + 1);
    for (let node = 0; node < tree.count; node++) {
      const turns = (this.roles[node] & (JUMPS | FlowRole.exits)) !== 0 || scopes.has(node, 'loops');
      this.turnsBefore[node + 1] = this.turnsBefore[node] + Number(turns);
    }
  }

  static of(scopes: Scopes): Flow {
    return ensure(flows, scopes, () => new Flow(scopes));
  }

  has(node: number, role: keyof typeof FlowRole): boolean {
    return (this.roles[node] & FlowRole[role]) !== 0;
  }

  /** A `break`, `continue` or `goto`. */
  isJump(node: number): boolean {
    return (this.roles[node] & JUMPS) !== 0;
  }

  /** Whether control may go on after the node, as Java's and Go's compilers judge it. */
  canComplete(node: number): boolean {
    return this.outcomeOf(node).completes;
  }

  /** Whether every path through the node leaves its function, or never ends. */
  alwaysExits(node: number): boolean {
    const { completes, escapes } = this.outcomeOf(node);
    return !completes && escapes.length === 0;
  }

  outcomeOf(node: number): Outcome {
    if (node === NONE || this.turnsBefore[node] === this.turnsBefore[this.tree.nexts[node]]) return PLAIN;
    return ensure(this.outcomes, node, () => {
      const walk = new Walk(this, undefined, this.depth++);
      const completes = walk.through(node, NONE) !== UNREACHABLE;
      this.depth--;
      return { completes, escapes: walk.pendingJumps };
    });
  }

  abruptChildrenOf(node: number): readonly number[] {
    const isAbrupt = (child: number) => {
      const { completes, escapes } = this.outcomeOf(child);
      return !completes || escapes.length > 0 || this.has(child, 'labelled');
    };
    return ensure(this.abrupt, node, () => this.tree.namedChildren(node).filter(isAbrupt));
  }

  /** The statement that a `break` or `continue` belongs to. `NONE` if its function has none, and for a `goto`. */
  targetOf(jump: number): number {
    const { tree, scopes } = this;
    if (this.has(jump, 'gotos')) return NONE;
    const [, operand = ''] = /^\w+[\s@]*(['\w$]*)/.exec(tree.textOf(jump)) ?? [];
    const isLabel = /^\D/.test(operand) && this.takesLabel(jump, operand);
    let levels = tree.language.id === 'php' ? Number(operand) || 1 : 1;
    for (let [inner, node] = [jump, tree.parents[jump]]; node !== NONE; [inner, node] = [node, tree.parents[node]]) {
      if (
        isLabel &&
        this.has(node, 'labelled') &&
        /^['\w$]+/.exec(tree.textOf(node).slice(0, LONGEST_HEAD))?.[0] === operand
      )
        return node;
      const isInLoop = scopes.has(node, 'loops') && !this.has(inner, 'afterwards') && !this.has(inner, 'first');
      const isYield = tree.label(jump) === 'yield_statement';
      const isTarget = isYield
        ? this.has(node, 'exhaustive')
        : isInLoop || (this.has(jump, 'breaks') && this.has(node, 'switches'));
      if (!isLabel && isTarget && --levels === 0) return node;
      if (scopes.has(node, 'functions')) break;
    }
    return NONE;
  }

  /** Whether a node may be skipped or repeated, or have its failure caught, when its parent runs. */
  isConditional(node: number): boolean {
    const { tree, scopes } = this;
    const parent = tree.parents[node];
    if (parent === NONE) return false;
    if ((this.roles[node] & MAY_BE_SKIPPED) !== 0 || this.isChained(node)) return true;
    if (scopes.has(parent, 'loops')) return !this.has(node, 'first') || tree.field(node) === 'condition';
    return this.has(parent, 'tries') || this.has(parent, 'labelled');
  }

  isOptional(node: number): boolean {
    return this.has(node, 'optional') || this.isChained(node);
  }

  /** Whether the node is a body whose errors are dropped, as under Python's `with suppress(…)`. */
  swallowsErrors(node: number): boolean {
    const { text, starts, parents } = this.tree;
    return (
      node !== NONE &&
      this.has(node, 'guarded') &&
      this.swallowing?.test(text.slice(starts[parents[node]], starts[node])) === true
    );
  }

  isEndless(loop: number): boolean {
    const { text, starts, ends } = this.tree;
    const head = text.slice(starts[loop], Math.min(ends[loop], starts[loop] + LONGEST_HEAD));
    return this.has(loop, 'bodyFirst')
      ? /\bwhile\s*\(?(?:true|1)\)?\s*;?$/.test(text.slice(ends[loop] - 20, ends[loop]))
      : ENDLESS.test(head);
  }

  isGotoTarget(node: number): boolean {
    const { tree, scopes } = this;
    if (!this.has(node, 'labelled')) return false;
    const name = /\w+/.exec(tree.textOf(node).slice(0, LONGEST_HEAD))?.[0];
    const owner = Math.max(
      0,
      tree.closest(node, (each) => scopes.has(each, 'functions')),
    );
    return name !== undefined && new RegExp(`\\bgoto\\s+${name}\\b`).test(tree.textOf(owner));
  }

  /** An operand after `?.` is not evaluated if there is nothing before it. */
  private isChained(node: number): boolean {
    const { text, starts, parents } = this.tree;
    return this.has(node, 'chained') && text.slice(starts[parents[node]], starts[node]).includes('?.');
  }

  /** Where a jump can carry a value, a label has a mark of its own. */
  private takesLabel(jump: number, operand: string): boolean {
    const { id } = this.tree.language;
    return id === 'rust' ? operand.startsWith("'") : id !== 'ruby' && this.tree.label(jump) !== 'yield_statement';
  }
}
