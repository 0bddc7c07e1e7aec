import { append, ensure } from '../../../base/collections';
import { ownerOf, type Variable } from '../../../semantics/scopes/variables';
import { firstWhere } from '../../../base/arrays';
import { NONE } from '../../../pstring/code-index';
import type { Source } from '../../../extract/fragment';
import { alwaysMeets, JUMPS } from '../../../extract/analysis/paths';

const known = new WeakMap<Variable, Assignments>();

/** Where one variable surely has a new value: definite assignment, judged from the shape of the code. */
export class Assignments {
  /** Nodes that have assigned it whenever they complete. */
  private readonly assigning = new Set<number>();
  /** For each node, those of its children, in order. */
  private readonly children = new Map<number, number[]>();

  private constructor(
    private readonly source: Source,
    variable: Variable,
  ) {
    const { tree } = source;
    const owner = ownerOf(variable.scope);
    for (const use of variable.uses) {
      const declarator = tree.parents[use.node];
      const isBareVar =
        source.is(tree.parents[declarator], 'variable_declaration') && tree.nexts[declarator] === use.node + 1;
      const isBareAnnotation = source.is(declarator, 'assignment') && !use.writes;
      if ((use.writes || use.declares) && !isBareVar && !isBareAnnotation && ownerOf(use.scope) === owner)
        this.climb(use.node, owner.node);
    }
  }

  static of(source: Source, variable: Variable): Assignments {
    return ensure(known, variable, () => new Assignments(source, variable));
  }

  isAssignedBy(node: number): boolean {
    return this.assigning.has(node);
  }

  /** The nearest node that has surely assigned the variable when `node` starts, or `NONE`. */
  before(node: number): number {
    const { source } = this;
    const { tree } = source;
    for (let parent; (parent = tree.parents[node]) !== NONE; node = parent) {
      const earlier = this.children.get(parent) ?? [];
      const nearest = earlier[firstWhere(0, earlier.length, (index) => earlier[index] >= node) - 1] as
        number | undefined;
      if (nearest !== undefined && this.precedes(nearest, node)) return nearest;
    }
    return NONE;
  }

  /** Whether one child has always run before a later one does. */
  private precedes(earlier: number, later: number): boolean {
    const { tree, dialect } = this.source;
    const label = tree.label(tree.parents[later]);
    // The cases of a `match` stand in a block, and only one of them runs.
    if (tree.label(later) === 'case_clause') return false;
    if (dialect.lists.has(label) || /^(?:with_statement|except_clause|case_clause|elif_clause)$/.test(label))
      return true;
    if (label === 'try_statement') return tree.field(earlier) === 'body' && tree.label(later) === 'else_clause';
    if (/^(?:for|for_in|if|while)_statement$/.test(label))
      return tree.field(earlier) === 'left'
        ? tree.field(later) === 'body'
        : /^(?:condition|initializer)$/.test(tree.field(earlier));
    return false;
  }

  private climb(node: number, top: number): void {
    const { source, assigning } = this;
    const { tree, dialect } = source;
    // A branch that jumps away does not complete, and so need not assign.
    const isDone = (each: number) => assigning.has(each) || source.is(each, JUMPS);
    while (node !== top && !assigning.has(node)) {
      const parent = tree.parents[node];
      assigning.add(node);
      append(this.children, parent, node);
      if (dialect.isConditional(tree, node) && !alwaysMeets(source, parent, isDone)) return;
      if (source.is(parent, 'elif_clause') && tree.field(node) === 'condition') return;
      node = parent;
    }
  }
}
