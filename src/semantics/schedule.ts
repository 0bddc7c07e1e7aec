/**
 * How often, and in which order, some named pieces of code run: the captures of a pattern, or the arguments of a call.
 * An edit that moves such pieces keeps their effects if the schedules before and after it agree.
 */
import { NONE } from '../base/none';
import type { TextRange } from '../syntax/flat-tree';
import { scopeRulesOf } from '../syntax/scope-rules';
import type { SyntaxTree } from '../syntax/syntax-tree';
import { isEffect, isFunctionNode, type Nature } from './effects';
import { Flow } from './flow/flow';
import type { Scopes } from './scopes/scopes';

export interface NamedRange extends TextRange {
  name: string;
}

/** The fewest and the most times that a piece runs. */
type Times = readonly [least: number, most: number];
type Tally = ReadonlyMap<string, Times>;

export interface Schedule {
  times: Tally;
  /** Each use of a piece by its name, and each of the code's own effects by its text after a space. */
  order: readonly string[];
}

export interface ScheduleChange {
  name: string;
  change: 'more often' | 'less often' | 'in another order';
}

/** How often a loop's body or a callback may run. It is finite, so that two uses in a loop are still more than one. */
const REPEATS = 1000;

const COMPREHENSION = /comprehension$|^generator_expression$/;
/** In a language whose data does not say which operands are optional, what follows one of these may or may not run. */
const CONTROL_WORD = /^'(?:&&|\|\||\?\??|and|or|if|unless|else|guard|switch|case|while|for)'$/;

export function scheduleOf(scopes: Scopes, range: TextRange, uses: readonly NamedRange[]): Schedule {
  const { tree } = scopes;
  const flow = Flow.of(scopes);
  const isFlowKnown = scopeRulesOf(tree.language)?.flow?.optional !== undefined;
  const order: string[] = [];
  const isInside = (node: number) => tree.starts[node] >= range.start && tree.ends[node] <= range.end;
  const waiting = new Set(uses);

  function visit(node: number): Tally {
    const [start, end] = [tree.starts[node], tree.ends[node]];
    if (end <= range.start || start >= range.end) return new Map();
    const isPiece = uses.some((use) => use.start <= start && end <= use.end);
    if (isPiece || tree.nexts[node] === node + 1) {
      const met = [...waiting].filter((use) => use.start < end && start < use.end);
      for (const use of met) waiting.delete(use);
      order.push(...met.map(({ name }) => name));
      return sum(met.map(({ name }) => new Map([[name, [1, 1]]])));
    }
    const tally = isInside(node) ? visitParts(node) : inSequence(tree.children(node));
    if (isInside(node) && isEffect(tree, node)) order.push(` ${calleeOf(tree, node)}`);
    return tally;
  }

  function visitParts(node: number): Tally {
    const children = tree.children(node);
    if (isFunctionNode(scopes, node)) return scaled(inSequence(children), REPEATS);
    const isLoop = scopes.has(node, 'loops') || COMPREHENSION.test(tree.label(node));
    const parts = isLoop
      ? children.flatMap((child) => (/^for_/.test(tree.label(child)) ? tree.children(child) : child))
      : children;
    const isFirst = (part: number) => flow.has(part, 'first') || (isLoop && tree.field(part) === 'right');
    const first = parts.filter((part) => isFirst(part) && !(isLoop && tree.field(part) === 'condition'));
    const rest = parts.filter((part) => !first.includes(part));
    if (isLoop) return sum([inSequence(first), scaled(inSequence(rest), REPEATS)]);
    const arms = flow.has(node, 'choices')
      ? rest.filter((part) => flow.has(part, 'arms') || flow.has(part, 'defaults'))
      : [];
    const always = inSequence([...first, ...rest.filter((part) => !arms.includes(part))]);
    return sum([
      always,
      oneOf(
        arms.map(visit),
        arms.some((arm) => flow.has(arm, 'defaults')),
      ),
    ]);
  }

  /** What follows a statement that may leave does not always run. */
  function inSequence(nodes: readonly number[]): Tally {
    let isUnsure = false;
    return sum(
      nodes.map((node) => {
        const maySkip =
          flow.isOptional(node) || flow.has(node, 'arms') || flow.has(node, 'defaults') || flow.has(node, 'handlers');
        const isOwn = isInside(tree.parents[node]);
        const tally = isUnsure || (maySkip && isOwn) ? scaled(visit(node), 1) : visit(node);
        isUnsure ||= isInside(node) && (mayLeave(flow, node) || (!isFlowKnown && CONTROL_WORD.test(tree.label(node))));
        return tally;
      }),
    );
  }

  const top = tree.covering(range);
  return { times: top === NONE ? new Map() : visit(top), order };
}

/** Of a call in place of some code: its arguments once each, and then what that code did itself. */
export function scheduleOfCall(names: readonly string[], body: Schedule): Schedule {
  const times = sum(names.map((name) => new Map([[name, [1, 1]]])));
  return { times, order: [...names, ...body.order.filter(isOwnEffect)] };
}

/** The first difference that matters for pieces of these natures. Only the order of a read matters, and only against an effect. */
export function scheduleChange(
  before: Schedule,
  after: Schedule,
  natureOf: (name: string) => Nature,
): ScheduleChange | undefined {
  for (const name of new Set([...before.times.keys(), ...after.times.keys()])) {
    const [[oldLeast, oldMost], [least, most]] = [before, after].map(({ times }) => times.get(name) ?? [0, 0]);
    const growth = most - oldMost || least - oldLeast;
    if (growth !== 0 && natureOf(name) === 'effect') return { name, change: growth > 0 ? 'more often' : 'less often' };
  }
  const natureOfStep = (step: string) => (isOwnEffect(step) ? 'effect' : natureOf(step));
  const steps = [...new Set(before.order)].filter((step) => after.order.includes(step));
  const precedes = ({ order }: Schedule, a: string, b: string) => order.indexOf(a) < order.lastIndexOf(b);
  for (const a of steps.filter((step) => !isOwnEffect(step))) {
    for (const b of steps) {
      const isKept =
        precedes(before, a, b) === precedes(after, a, b) && precedes(before, b, a) === precedes(after, b, a);
      if (a === b || isKept) continue;
      const natures = [natureOfStep(a), natureOfStep(b)];
      if (natures.includes('effect') && !natures.includes('stable'))
        return { name: natures[0] === 'effect' || isOwnEffect(b) ? a : b, change: 'in another order' };
    }
  }
  return undefined;
}

function isOwnEffect(step: string): boolean {
  return step.startsWith(' ');
}

/** What tells one of the code's own effects from another: the name before its arguments, or what it assigns to. */
function calleeOf(tree: SyntaxTree, node: number): string {
  const parts = tree.namedChildren(node);
  const head = /assignment/.test(tree.label(node)) || parts.length < 2 ? parts.at(0) : parts.at(-2);
  return /\w*\W*$/.exec(tree.textOf(head ?? node))?.[0] ?? '';
}

function mayLeave(flow: Flow, top: number): boolean {
  const { tree, scopes } = flow;
  for (let node = top; node < tree.nexts[top]; node = isFunctionNode(scopes, node) ? tree.nexts[node] : node + 1) {
    if (flow.has(node, 'exits') || (flow.isJump(node) && !tree.contains(top, flow.targetOf(node)))) return true;
  }
  return false;
}

function sum(tallies: readonly Tally[]): Tally {
  const total = new Map<string, Times>();
  for (const [name, [least, most]] of tallies.flatMap((tally) => [...tally])) {
    const [leastSoFar, mostSoFar] = total.get(name) ?? [0, 0];
    total.set(name, [leastSoFar + least, mostSoFar + most]);
  }
  return total;
}

/** From not at all to `factor` times. */
function scaled(tally: Tally, factor: number): Tally {
  return new Map(Array.from(tally, ([name, [, most]]) => [name, [0, most * factor]]));
}

/** One of the arms runs, or perhaps none if there is no default. */
function oneOf(arms: readonly Tally[], hasDefault: boolean): Tally {
  const boundsOf = (name: string, side: 0 | 1) => arms.map((arm) => arm.get(name)?.[side] ?? 0);
  const timesOf = (name: string): Times => [
    hasDefault ? Math.min(...boundsOf(name, 0)) : 0,
    Math.max(...boundsOf(name, 1)),
  ];
  return new Map(Array.from(sum(arms).keys(), (name) => [name, timesOf(name)]));
}
