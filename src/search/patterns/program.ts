/**
 * A pattern as a graph of instructions that starts at any of its elements: leftwards from there to the pattern's start,
 * and then rightwards to its end. Choices fork the graph, so the matcher needs no stack of its own.
 */
import { ensure } from '../../base/collections';
import { TokenKind } from '../../syntax/token-kind';
import type { Choice, Element, Pattern } from './pattern';

export type Direction = 1 | -1;

export type Instruction =
  | { op: 'take'; element: Exclude<Element, Choice>; direction: Direction; next: Instruction }
  | { op: 'fork'; options: Instruction[] }
  /** The left end is found. It goes on rightwards from the anchor. */
  | { op: 'turn'; next: Instruction }
  | { op: 'accept' };

const programs = new WeakMap<Pattern, Map<number, Instruction>>();

/** `anchor` is the index of the element that starts where the matcher is put down. */
export function programOf(pattern: Pattern, anchor: number): Instruction {
  const byAnchor = ensure(programs, pattern, () => new Map<number, Instruction>());
  return ensure(byAnchor, anchor, () => {
    const { elements } = pattern;
    const rightwards = chain(elements.slice(anchor), 1, { op: 'accept' });
    return chain(elements.slice(0, anchor), -1, { op: 'turn', next: rightwards });
  });
}

function chain(elements: readonly Element[], direction: Direction, last: Instruction): Instruction {
  return (direction === 1 ? elements.toReversed() : elements).reduce(
    (next: Instruction, element): Instruction =>
      element.kind === 'choice'
        ? { op: 'fork', options: element.options.map((option) => chain(option, direction, next)) }
        : { op: 'take', element, direction, next },
    last,
  );
}

/** Gives each run a comma beside it to take along, so that `f(a, $$$)` matches `f(a)`. */
export function withOptionalCommas(elements: readonly Element[]): Element[] {
  const isComma = (element?: Element) =>
    element?.kind === 'word' && element.tokenKind === TokenKind.Static && element.text === ',';
  const result: Element[] = [];
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index];
    if (element.kind !== 'run') {
      result.push(element);
      continue;
    }
    const [none, some] = [{ ...element, size: 'none' } as const, { ...element, size: 'some' } as const];
    if (isComma(result.at(-1))) result.push({ kind: 'choice', options: [[none], [...result.splice(-1), some]] });
    else if (isComma(elements.at(index + 1)))
      result.push({ kind: 'choice', options: [[none], [some, elements[++index]]] });
    else result.push(element);
  }
  return result;
}
