/** Whether the variables that a place already had still mean the same once it is edited. */
import { firstWhere } from '../../base/arrays';
import { ownerOf, type Scope, type Use, type Variable } from '../../semantics/scopes/variables';
import { misuse } from './misuse';
import type { EditSite, Transition } from './site';
import type { Trial } from './trial';
import { collides } from './visibility';

const FORBIDS_SHADOWING = /^(?:java|csharp|zig)$/;
const WHOLE_FILE = { start: 0, end: Infinity };

/** The edits of one file, in order, all applied at once. */
export class Bindings {
  /** By the index of the edit that is to blame: what happens to code that no edit touches. */
  private readonly sideEffects = new Map<number, string>();

  private readonly indexes: Map<Trial, number>;

  constructor(private readonly trials: readonly Trial[]) {
    this.indexes = new Map(trials.map((trial, index) => [trial, index]));
    const [olds, news] = (['before', 'after'] as const).map((side) =>
      trials[0][side].scopes.usesIn(WHOLE_FILE).filter((use) => this.editAt(side, use.node) < 0),
    );
    const byOffset = new Map(news.map((use) => [trials[0].after.tree.starts[use.node], use]));
    for (const old of olds) {
      const now = byOffset.get(this.moved(trials[0].before.tree.starts[old.node]));
      if (now) this.compare(old, now);
    }
  }

  faultOf(trial: Trial): string | undefined {
    const index = this.indexes.get(trial) ?? 0;
    return this.redeclared(index) ?? this.sideEffects.get(index) ?? this.rebound(trial) ?? misuse(trial);
  }

  /** The edit that holds a node, or -1. */
  private editAt(side: keyof Transition, node: number): number {
    const offset = this.trials[0][side].tree.starts[node];
    const index = firstWhere(0, this.trials.length, (each) => this.trials[each][side].end > offset);
    return index < this.trials.length && this.trials[index][side].start <= offset ? index : -1;
  }

  /** Where an old offset outside the edits is now. */
  private moved(offset: number): number {
    const last = firstWhere(0, this.trials.length, (each) => this.trials[each].before.end > offset) - 1;
    return last < 0 ? offset : offset + this.trials[last].after.end - this.trials[last].before.end;
  }

  /** The same for a variable before and after. */
  private identityOf(side: keyof Transition, variable: Variable | undefined): string {
    if (!variable) return '';
    const [edit, offset] = [
      this.editAt(side, variable.declaration),
      this.trials[0][side].tree.starts[variable.declaration],
    ];
    return edit >= 0 ? `edit ${edit}` : String(side === 'before' ? this.moved(offset) : offset);
  }

  private compare(old: Use, now: Use): void {
    const [lostIn, takenBy] = [
      old.variable ? this.editAt('before', old.variable.declaration) : -1,
      now.variable ? this.editAt('after', now.variable.declaration) : -1,
    ];
    if (lostIn === takenBy) {
      const isEarly =
        takenBy >= 0 &&
        now.variable &&
        now.node < now.variable.declaration &&
        ownerOf(now.scope) === ownerOf(now.variable.scope);
      const isHoisted = (side: keyof Transition, { variable }: Use) =>
        !variable || !this.trials[0][side].scopes.has(variable.declaration, 'declares');
      if (isEarly && isHoisted('before', old) && !isHoisted('after', now))
        this.sideEffects.set(takenBy, `${now.name} is used above its declaration`);
    } else if (lostIn >= 0) {
      if (!now.declares || now.reads)
        this.sideEffects.set(lostIn, `${old.name} is used elsewhere, and would lose its declaration`);
    } else if (!this.shadowsAsMeant(this.trials[takenBy], now.name)) this.sideEffects.set(takenBy, collides(now.name));
  }

  /** Rust's `let text = text.trim();` takes the later uses on purpose. The witness rule looks at those. */
  private shadowsAsMeant({ after, example, names }: Trial, name: string): boolean {
    const meant = [...names].find(([, here]) => here === name)?.[0];
    return (
      after.tree.language.id === 'rust' &&
      meant !== undefined &&
      example.before.scopes.lookup(meant, example.before) !== undefined
    );
  }

  /** Of two edits that declare one name, the first may. */
  private redeclared(index: number): string | undefined {
    const { before, after } = this.trials[index];
    const { tree, scopes } = after;
    const isStrict = (site: EditSite, node: number) =>
      site.scopes.has(node, 'declares') && !site.scopes.has(node, 'writes');
    for (const { name, variable, node } of scopes.usesIn(after).filter((use) => use.declares)) {
      const old = before.scopes.usesIn(before).find((use) => use.declares && use.name === name);
      if (!variable || (old && (isStrict(before, old.node) || !isStrict(after, node)))) continue;
      const isNew = !before.names.some((facts) => facts.name === name);
      if (!isNew && !isStrict(after, node)) continue;
      const isRival = (other: Use) => {
        const edit = this.editAt('after', other.node);
        if (edit >= index || (edit >= 0 && !isStrict(after, node)) || !other.variable) return false;
        if (tree.language.id === 'rust') return false;
        if (other.variable.scope === variable.scope && sharesInGo(after, Math.max(node, other.node))) return false;
        if (other.variable.scope === variable.scope) return isStrict(after, node) || other.node > node;
        if (
          scopes.has(other.node, 'declaresInFunction') &&
          tree.contains(variable.scope.node, other.node) &&
          ownerOf(variable.scope) === other.variable.scope
        )
          return true;
        const [outer, inner] = [variable.scope, other.variable.scope].sort((a, b) => a.node - b.node);
        return (
          isNew &&
          FORBIDS_SHADOWING.test(tree.language.id) &&
          ownerOf(outer).kind === 'function' &&
          tree.contains(outer.node, inner.node)
        );
      };
      if (after.declarationsOf(name, outermostFunctionOf(variable.scope)).some(isRival))
        return isNew ? collides(name) : `${name} would be declared twice`;
    }
    return undefined;
  }

  private rebound(trial: Trial): string | undefined {
    const { before, after } = trial;
    for (const { name, variable } of after.names) {
      const olds = before.names
        .filter((old) => old.name === name)
        .map((old) => this.identityOf('before', old.variable));
      if (olds.length === 0 || olds.includes(this.identityOf('after', variable))) continue;
      if (!variable || !after.holds(variable.declaration)) return `${name} would lose its declaration`;
      if (!after.holds(variable.scope.node) && !this.shadowsAsMeant(trial, name))
        return `${name} would become another variable`;
    }
    return undefined;
  }
}

/** Or else the scope itself, outside any function. */
function outermostFunctionOf(scope: Scope): Scope {
  let outermost = scope;
  for (let each: Scope | undefined = scope; each; each = each.parent) if (each.kind === 'function') outermost = each;
  return outermost;
}

/** Go's `b, err := g()` may follow an `err` of its block, since it declares something else too. */
function sharesInGo(site: EditSite, node: number): boolean {
  const { tree, scopes } = site;
  const list = tree.parents[node];
  if (tree.label(tree.parents[list]) !== 'short_var_declaration' || !/^(?:err|ok)$/.test(tree.textOf(node)))
    return false;
  return scopes
    .usesIn(tree.rangeOf(list))
    .some(
      ({ name, variable }) =>
        name !== '_' && variable !== undefined && variable.scope.variables.get(name)?.[0] === variable,
    );
}
