/** All that one function does with each of its variables, indexed so that thousands of edits in it stay cheap. */
import { firstWhere } from '../../base/arrays';
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import type { Scopes } from '../../semantics/scopes/scopes';
import { ownerOf, type Scope, type Variable } from '../../semantics/scopes/variables';
import type { TextRange } from '../../syntax/flat-tree';
import type { EditSite } from '../checks/site';
import { type Mention, mentionsIn, RECEIVER } from './mentions';

/** A variable, or the name of one that the file does not declare. */
export type HistoryRoot = Variable | string;

/** The mentions that do one thing to one path of a variable, in order. */
export interface Habit {
  mentions: Mention[];
  /** The first that runs when it pleases: in a closure, a `defer` or a `finally`. */
  deferred?: Mention;
}

const known = new WeakMap<Scopes, Map<number, Histories>>();

export function rootOf({ variable, name }: Pick<Mention, 'variable' | 'name'>): HistoryRoot {
  return variable ?? name;
}

export function habitKey({ path, act, detail }: Pick<Mention, 'path' | 'act' | 'detail'>): string {
  return `${path.join('.')} ${act} ${detail}`;
}

export class Histories {
  /** By root, by the first member of the path, and by `habitKey`. */
  private readonly habits = new Map<HistoryRoot, Map<string, Map<string, Habit>>>();

  private constructor(
    readonly scopes: Scopes,
    /** The function, or else the file. */
    readonly range: TextRange,
  ) {
    for (const mention of [...mentionsIn(scopes, range), ...this.inStrings()]) {
      const byMember = ensure(this.habits, rootOf(mention), () => new Map<string, Map<string, Habit>>());
      const byKey = ensure(byMember, mention.path.at(0) ?? '', () => new Map<string, Habit>());
      const habit = ensure(byKey, habitKey(mention), (): Habit => ({ mentions: [] }));
      habit.mentions.push(mention);
      if (!habit.deferred && this.isDeferred(mention)) habit.deferred = mention;
    }
    const all = [...this.habits.values()].flatMap((byMember) => [...byMember.values()]);
    for (const byKey of all) for (const { mentions } of byKey.values()) mentions.sort((a, b) => a.leaf - b.leaf);
  }

  /** Of the outermost function around a node. */
  static around({ scopes, tree }: EditSite, node: number): Histories {
    let outermost = 0;
    for (let scope: Scope | undefined = scopes.scopeOf(node); scope; scope = scope.parent)
      if (scope.kind === 'function') outermost = scope.node;
    const range = outermost === 0 ? { start: 0, end: tree.text.length } : tree.rangeOf(outermost);
    return ensure(
      ensure(known, scopes, () => new Map<number, Histories>()),
      outermost,
      () => new Histories(scopes, range),
    );
  }

  /** Those on this path, on a part of it, or on a whole that it is part of. */
  *habitsOf(root: HistoryRoot, path: readonly string[]): Generator<Habit> {
    const byMember = this.habits.get(root);
    const groups = path.length === 0 ? byMember?.values() : [byMember?.get(''), byMember?.get(path[0])];
    for (const byKey of groups ?? []) {
      for (const habit of byKey?.values() ?? [])
        if (habit.mentions[0].path.every((member, at) => member === (path.at(at) ?? member))) yield habit;
    }
  }

  habit(root: HistoryRoot, like: Pick<Mention, 'path' | 'act' | 'detail'>): Habit | undefined {
    return this.habits
      .get(root)
      ?.get(like.path.at(0) ?? '')
      ?.get(habitKey(like));
  }

  /** The first of a habit's mentions in a range. */
  firstIn(habit: Habit | undefined, { start, end }: TextRange): Mention | undefined {
    const [mentions, { starts }] = [habit?.mentions ?? [], this.scopes.tree];
    const first = mentions.at(firstWhere(0, mentions.length, (at) => starts[mentions[at].leaf] >= start));
    return first && starts[first.leaf] < end ? first : undefined;
  }

  private isDeferred({ leaf, variable, name }: Mention): boolean {
    const { scopes, range } = this;
    const { tree } = scopes;
    const home = variable && !RECEIVER.test(name) ? ownerOf(variable.scope).node : 0;
    const waits = (node: number) =>
      node <= home ||
      tree.starts[node] <= range.start ||
      scopes.has(node, 'functions') ||
      tree.label(node) === 'defer_statement' ||
      Flow.of(scopes).has(node, 'finalizers');
    const holder = tree.closest(leaf, waits);
    return holder > home && tree.starts[holder] > range.start;
  }

  /** The grammars of Rust and Kotlin do not see the name in `"{count}"` or `"$count"`. */
  private inStrings(): Mention[] {
    const { scopes, range } = this;
    const { tree } = scopes;
    if (tree.language.inlineName === undefined) return [];
    const matches = tree.text.slice(range.start, range.end).matchAll(new RegExp(tree.language.inlineName, 'gu'));
    return [...matches].flatMap(({ 1: name, index }): Mention | [] => {
      const place = { start: range.start + index, end: range.start + index + 1 };
      const [leaf, variable] = [tree.covering(place), scopes.lookup(name, place)];
      if (leaf === NONE || !variable || !tree.label(leaf).includes('string')) return [];
      return { leaf, node: leaf, name, variable, declares: false, path: [], act: 'read', detail: '' };
    });
  }
}
