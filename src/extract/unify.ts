/**
 * Anti-unification (Plotkin, 1970): walks two fragments in step, and where they differ makes a *hole* of the smallest
 * expression around the difference. Any name pairs with any name here; which variables they mean is judged later.
 */
import { NONE } from '../base/none';
import { Decline } from './decline';
import type { Fragment, Source } from './fragment';
import { canBeHole, canBeKey, canBeSplit } from './holes';
import { languageOf } from './language';
import { CASTS, isAtom, isPassedByName, isShorthand, isVariable, ownText, partsOf, wording } from './shapes';
import type { Unifier } from './unifier';
import { differenceOfPieces } from './words';

const MOST_DEPTH = 400;

/** Unless it `splitsText`, a template whose text differs is a hole. */
export function unify(model: Fragment, copy: Fragment, splitsText = true): Unifier | undefined {
  if (model.roots.length !== copy.roots.length) return undefined;
  const walk = new Walk(model, copy, splitsText);
  if (!model.roots.every((root, index) => walk.pair(root, copy.roots[index], 0))) return undefined;
  const { holes, words, differsInTypes } = walk;
  const twins = new Map(walk.pairs);
  const sizeOf = ({ tree }: Fragment, node = NONE) => tree.nexts[node] - node;
  const cost = holes.reduce(
    (sum, hole) => sum + Math.max(sizeOf(model, hole), sizeOf(copy, twins.get(hole))),
    words.length,
  );
  return { copy, twins, holes, words, differsInTypes, cost };
}

class Walk {
  readonly pairs: [number, number][] = [];
  readonly holes: number[] = [];
  readonly words: number[] = [];
  differsInTypes = false;
  private readonly left: Source;
  private readonly right: Source;

  constructor(
    private readonly model: Fragment,
    private readonly copy: Fragment,
    private readonly splitsText: boolean,
  ) {
    [this.left, this.right] = [model.source, copy.source];
  }

  pair(a: number, b: number, depth: number): boolean {
    if (depth > MOST_DEPTH) throw new Decline(`It is nested over ${MOST_DEPTH} levels deep, which is the limit.`);
    const marks = [this.pairs.push([a, b]), this.holes.length, this.words.length];
    if (this.areAlike(a, b, depth + 1)) return true;
    [this.pairs.length, this.holes.length, this.words.length] = marks;
    if (!canBeHole(this.model, a) || !canBeHole(this.copy, b)) return false;
    this.holes.push(a);
    return true;
  }

  private areAlike(a: number, b: number, depth: number): boolean {
    const { left, right } = this;
    const label = left.tree.label(a);
    if (isShorthand(left, a) || isShorthand(right, b)) return this.pairProperties(a, b, depth);
    if (label !== right.tree.label(b)) {
      const [innerA, innerB] = [this.unwrap(left, a), this.unwrap(right, b)];
      if (innerA !== a) return this.pair(innerA, b, depth);
      if (innerB !== b) return this.pair(a, innerB, depth);
      return /^'(?:let|const)'$/.test(label) && /^'(?:let|const)'$/.test(right.tree.label(b));
    }
    if (isVariable(left, a) && isVariable(right, b))
      return left.tree.textOf(a) === right.tree.textOf(b) || !(isPassedByName(left, a) || isPassedByName(right, b));
    const [ours, theirs] = [partsOf(left, a), partsOf(right, b)];
    if (isAtom(left, a) || isAtom(right, b))
      return wording(left, a) === wording(right, b) || this.pairKeys(a, b) || this.pairPieces(a, b);
    if (ours.length !== theirs.length || ownText(left, a) !== ownText(right, b)) return false;
    const { syntax } = languageOf(this.model);
    this.pairTypes(syntax.typesOf(left, a), syntax.typesOf(right, b), depth);
    const isSamePart = (part: number, index: number) =>
      left.tree.field(part) === right.tree.field(theirs[index]) && this.pair(part, theirs[index], depth);
    return ours.every(isSamePart);
  }

  /** `{ a }` is `{ a: a }`. */
  private pairProperties(a: number, b: number, depth: number): boolean {
    const split = (source: Source, node: number) =>
      isShorthand(source, node) ? [node, node] : ['key', 'value'].map((field) => source.tree.child(node, field));
    const [[keyA, valueA], [keyB, valueB]] = [split(this.left, a), split(this.right, b)];
    if (keyA === NONE || keyB === NONE) return false;
    if (keyA !== a) this.pairs.push([keyA, keyB], [valueA, valueB]);
    if (this.left.tree.textOf(keyA) !== this.right.tree.textOf(keyB) && !this.pairKeys(keyA, keyB)) return false;
    if (this.left.scopes.useAt(valueA) && this.right.scopes.useAt(valueB)) return true;
    if (keyA !== a)
      return (
        this.pair(valueA, valueB, depth) ||
        (this.right.is(valueB, 'shorthand_property_identifier') &&
          canBeHole(this.model, valueA) &&
          this.holes.push(valueA) > 0)
      );
    return this.left.is(a, 'shorthand_property_identifier') && canBeHole(this.copy, valueB) && this.holes.push(a) > 0;
  }

  private pairKeys(a: number, b: number): boolean {
    return canBeKey(this.model, a) && canBeKey(this.copy, b) && this.words.push(a) > 0;
  }

  private pairPieces(a: number, b: number): boolean {
    if (!this.splitsText || !canBeSplit(this.model, a) || !canBeSplit(this.copy, b)) return false;
    const texts = [this.left.tree.textOf(a), this.right.tree.textOf(b)];
    return differenceOfPieces(texts, this.left.is(a, 'jsx_text')) !== undefined && this.words.push(a) > 0;
  }

  /** Types never stop two fragments from matching, but their names are paired where they line up. */
  private pairTypes(ours: number[], theirs: number[], depth: number): void {
    const { left, right } = this;
    if (ours.length !== theirs.length || depth > MOST_DEPTH) this.differsInTypes = true;
    else
      ours.forEach((a, index) => {
        const b = theirs[index];
        if (left.scopes.useAt(a) && right.scopes.useAt(b)) this.pairs.push([a, b]);
        else if (isAtom(left, a)) this.differsInTypes ||= wording(left, a) !== wording(right, b);
        else this.pairTypes(left.tree.namedChildren(a), right.tree.namedChildren(b), depth + 1);
      });
  }

  /** Parentheses, casts and the braces around one statement change nothing. */
  private unwrap(source: Source, node: number): number {
    const { tree } = source;
    const inner = tree.namedChildren(node);
    if (source.is(node, CASTS)) this.differsInTypes = true;
    const isBraces = source.is(node, 'statement_block') && source.scopes.has(node, 'singleBodies');
    const isParentheses = source.is(node, 'parenthesized_expression') && !tree.textOf(node).includes('?.');
    return source.is(node, CASTS) || (inner.length === 1 && (isBraces || isParentheses)) ? inner[0] : node;
  }
}
