/** What a copy leaves behind that the call must keep, or can do without. */
import { wordsOfName } from '../../../base/word-parts';
import { NONE } from '../../../pstring/code-index';
import { lineStartAt } from '../../layout';
import type { Edit } from '../../plan';
import type { Copy, Draft } from '../../../extract/draft';
import { REDIRECTIONS } from '../../../extract/fragment';
import { fillsItsFunction } from '../../../extract/regions';
import { extentOf } from '../../../extract/writing/body';
import { endOfLine, startsLine, Style } from '../../../extract/writing/style';

/** Comments that share this much of their words say the same thing in other names. */
const LEAST_SHARED = 0.6;

/** Comments that the function will not have stay above the call. */
export function commentsOnlyIn(draft: Draft, match: Copy): string[] {
  const textsOf = (each: Copy) => {
    const { copy } = each;
    const passed = draft.parameters.map(({ sites }) => copy.tree.rangeOf(each.twins.get(sites[0]) ?? NONE));
    return Style.of(copy.source)
      .commentsIn(extentOf(draft, copy))
      .filter(({ start }) => !passed.some((range) => range.start <= start && start < range.end))
      .map(({ start, end }) => copy.tree.text.slice(start, end).trimEnd());
  };
  const ours = textsOf(draft.copies[0]);
  const exact = new Set(ours);
  const isKept = (comment: string) => {
    const words = wordsOfName(comment);
    const says = (other: readonly string[]) =>
      words.filter((word) => other.includes(word)).length >= LEAST_SHARED * words.length;
    return exact.has(comment) || ours.some((other) => says(wordsOfName(other)));
  };
  return textsOf(match).filter((comment) => !isKept(comment));
}

/** Deletes the declarations that only the copy needed. */
export function deadDeclarations(draft: Draft, match: Copy): Edit[] {
  const { source, tree } = match.copy;
  return (source.isPython ? deadRedirections(match) : deadVariables(draft, match))
    .map((statement) => tree.rangeOf(statement))
    .filter(({ start, end }) => startsLine(tree.text, start) && endOfLine(tree.text, end) === end)
    .map(({ start, end }) => ({
      file: source.file,
      start: lineStartAt(tree.text, start),
      end: end + Style.of(source).lineEnd.length,
      text: '',
    }));
}

/** Each `let x;` whose variable was only the copy's, and is now only the function's. */
function deadVariables({ parameters }: Draft, { copy, partners }: Copy): number[] {
  const { source, tree } = copy;
  return Array.from(partners).flatMap(([ours, { variable, flow }]) => {
    const isPassed = parameters.some(({ variables }) => variables.includes(ours));
    const isOnlyHere = variable.uses.every(({ node }) => copy.has(node) !== (node === variable.declaration));
    const statement = tree.parents[tree.parents[variable.declaration]];
    const value = tree.child(statement + 2, 'value');
    const isPlain =
      /^(?:lexical|variable)_declaration$/.test(tree.label(statement)) &&
      source.is(tree.parents[statement], 'statement_block') &&
      tree.namedChildren(statement).length === 1 &&
      (value === NONE || source.is(value, source.dialect.literals));
    return !isPassed && !flow.isOutput && isOnlyHere && isPlain ? statement : [];
  });
}

/** Each `global x` or `nonlocal x` of a function that is now only the call. */
function deadRedirections({ copy }: Copy): number[] {
  const { source, tree, parent } = copy;
  return fillsItsFunction(copy) ? tree.children(parent).filter((node) => source.is(node, REDIRECTIONS)) : [];
}
