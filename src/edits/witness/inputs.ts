/** What comes in: each variable that the edit uses has the same declared type in both places, or is made alike. */
import { declarationAt } from '../../semantics/types/declarations';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { EditSite } from '../checks/site';
import type { Clause } from './clauses';
import { ARGUMENTS, bare, formOf, isTransparent, LOGICAL, operatorOf } from './forms';
import { isTyped } from './language-traits';
import { Resemblance } from './made-alike';
import { actOn, type Mention } from './mentions';
import { otherMode, otherModifier, privateMember } from './permissions';
import { spell, type Testimony } from './testimony';

const LABELLED = /^(?:field_initializer|keyed_element|pair|initializer_pair|jsx_attribute)$/;

export function otherInput(testimony: Testimony): string | undefined {
  const { after, model, isSnippet } = testimony;
  const likeness = new Resemblance(after, model);
  for (const mention of involved(testimony)) {
    // What is declared with no type takes that of its value, whose names are looked at in turn.
    const isInferred =
      mention.declares &&
      declarationAt(after.tree, mention.leaf).type === undefined &&
      mention.variable?.declaration === mention.leaf;
    if (testimony.isFresh(mention) || (isInferred && !mention.variable?.isParameter)) continue;
    const meant = testimony.counterpartOf(mention);
    if (isSnippet && !meant?.variable) continue;
    if (!meant) return `Your code has no counterpart of ${spell(mention)}`;
    if (isPlainHere(testimony, mention, meant)) continue;
    const difference =
      likeness.ofMentions(mention, meant) ??
      otherModifier(testimony, mention, meant) ??
      otherLength(testimony, mention, meant);
    if (difference) return difference;
  }
  return isTyped(after.tree) && !isSnippet
    ? (otherLiteral(testimony) ?? otherMode(testimony) ?? privateMember(testimony))
    : undefined;
}

/**
 * A compiler picks overloads and conversions by a whole expression, so all of a changed one counts, up to a `&&` or a field.
 * Without a compiler only a value that goes somewhere new does.
 */
function involved({ own, before, after }: Testimony): Mention[] {
  const keyOf = isTyped(after.tree) ? operandAround : routeOf;
  const keysIn = (site: EditSite, clause: Clause) =>
    clause.mentions.map((mention) => keyOf(site.tree, mention, clause));
  const old = new Set(own.removed.flatMap((clause) => keysIn(before, clause)));
  return own.added.flatMap((clause) => {
    const keys = keysIn(after, clause);
    return clause.mentions.filter((_, index) => !old.has(keys[index]));
  });
}

function operandAround(tree: SyntaxTree, { node }: Mention, clause: Clause): string {
  const isApart = (each: number) =>
    each <= clause.node ||
    tree.field(each) === 'condition' ||
    LABELLED.test(tree.label(each)) ||
    /^(?:&&|\|\||!)$/.test(operatorOf(tree, tree.parents[each]));
  const operand = tree.closest(node, isApart);
  const text = (operand <= clause.node ? clause.text : tree.textOf(bare(tree, operand))).replace(/\s+/g, '');
  // What can be compared one way can be the other, but an unsigned number is never below 0.
  return /[<>]=?0\b|\b0[<>]/.test(text) ? text : text.replace(/(?<![<>])([<>])=/g, '$1');
}

/** What is done with a value, and with each value that is made of it. */
function routeOf(tree: SyntaxTree, mention: Mention, clause: Clause): string {
  const steps = [spell(mention), mention.act, mention.act === 'assign' ? '' : mention.detail];
  for (let node = mention.node; node > clause.node; node = tree.parents[node]) {
    if (ARGUMENTS.test(tree.label(node))) break;
    if (!isTransparent(tree, node) && node !== mention.node) steps.push(actOn(tree, node).detail);
    if (mention.act === 'test' || LOGICAL.test(operatorOf(tree, tree.parents[node]))) break;
  }
  return steps.filter(Boolean).join(' ');
}

/** Without declared types, the old code may show enough: it computed with the value, or read this very member. */
function isPlainHere({ own, after }: Testimony, mention: Mention, meant: Mention): boolean {
  if (isTyped(after.tree)) return false;
  if (mention.act === 'assign' && mention.path.length === 0) return true;
  const olds = own.removed.flatMap(({ mentions }) => mentions).filter((old) => spell(old) === spell(mention));
  const isSameMember =
    mention.path.length > 0 && mention.path.join() === meant.path.join() && !mention.path.includes('[]');
  return olds.some(({ detail }) => isSameMember || /^[-*/]$/.test(detail));
}

/** A new number may have been chosen for the length of the user's array. */
function otherLength({ own, before, after, model }: Testimony, mention: Mention, meant: Mention): string | undefined {
  const lengthOf = ({ tree }: EditSite, { variable }: Mention) =>
    variable ? tree.textOf(tree.child(tree.parents[variable.declaration], 'size')) : '';
  const [length, expected] = [lengthOf(after, mention), lengthOf(model, meant)];
  const numbersIn = ({ tree }: EditSite, clauses: Clause[]) =>
    clauses
      .flatMap(({ leaves }) => leaves.map((leaf) => tree.textOf(leaf)))
      .filter((text) => /^[1-9A-Z][\dA-Z_]*$/.test(text) && text !== '1' && text !== 'NULL');
  const olds = numbersIn(before, own.removed);
  const hasNew =
    length !== expected && numbersIn(after, own.added).some((number) => !olds.includes(number) && number !== length);
  return hasNew ? `${mention.name} has the length ${length} here, and ${expected} in your code` : undefined;
}

/** A literal that stands for the user's may be of another type, as `0.5` for `2`. */
function otherLiteral({ own, meant, after, model }: Testimony): string | undefined {
  const numbersIn = ({ tree }: EditSite, clauses: Clause[]) =>
    clauses.flatMap(({ leaves }) =>
      leaves.filter((leaf) => /^\d/.test(tree.textOf(leaf)) && !tree.label(leaf).includes('string')),
    );
  const [ours, theirs] = [numbersIn(after, own.added), numbersIn(model, meant.added)];
  if (ours.length !== theirs.length || after.tree.language.family === 'javascript') return undefined;
  const index = ours.findIndex((leaf, at) => formOf(after.tree, leaf) !== formOf(model.tree, theirs[at]));
  return index < 0
    ? undefined
    : `${after.tree.textOf(ours[index])} has another type than ${model.tree.textOf(theirs[index])} in your code`;
}
