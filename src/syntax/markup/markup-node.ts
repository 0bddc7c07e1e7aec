import type { TextRange } from '../flat-tree';

/** A piece of a template. Its children are in order, and lie within it. */
export interface MarkupNode extends TextRange {
  /**
   * - `element`: also a block of control flow, from its `{#if}` or `@if` to its end.
   * - `group`: an attribute, an interpolation, or a tag of a block.
   * - `word`: structure, such as `<div`, `class` or `{{`.
   * - `string`: an attribute's value, with any interpolations as its children.
   * - `code`: an expression.
   */
  kind: 'element' | 'group' | 'word' | 'text' | 'string' | 'code';
  children: MarkupNode[];
  /** An element that is shown conditionally or repeated. */
  isBranch?: boolean;
  /** An element that only lists things, such as the points of a drawing. */
  isData?: boolean;
  /** An element that is a script block, or holds one. No copy of markup has one. */
  holdsScript?: boolean;
}

export function markupNode(
  kind: MarkupNode['kind'],
  start: number,
  end: number,
  children: MarkupNode[] = [],
): MarkupNode {
  return { kind, start, end, children };
}

/** A language's `markup`: regular expressions for what it adds to HTML. */
export interface MarkupRules {
  /** For the names of attributes whose value is code, and of those that make their element conditional or repeated. */
  codeAttributes: string;
  branchAttributes: string;
  /** Each finds the start of some code, which reaches to the bracket that closes its first. */
  interpolations: string;
  /** What is structure in the text between elements, and holds no code, as Angular's `@else {` does. */
  signs?: string;
  /** Keywords and signs that stand between expressions. */
  separators: string;
  /** For the first words of a block's tags. */
  blockStart?: string;
  blockEnd?: string;
  /** Only this element of the top level is markup. */
  root?: string;
}
