/** A value that one spelling of some code keeps in a temporary variable, and another uses where it stands. */
import { NONE } from '../../base/none';
import { choice, type Element, hole, optional, word } from '../../search/patterns/pattern';
import type { ParsedFile } from '../parsed-file';
import { assignmentIn, isCall, isOperandNode, isOperation, runsOnceIn } from '../statements';
import type { Definition } from './definition';
import { Holes, type Respellings, type Speller } from './spelling';

const MOST_OUTLINED = 3;

/** The steps that are left when the last temporary is inlined, when the one before it is too, and so on. */
export function inlinedTemporaries(
  { parsed, body }: Definition,
  speller: Speller,
): { steps: number[]; respellings: Respellings }[] {
  const { tree } = parsed;
  const temporaries: { statement: number; use: number; value: number }[] = [];
  const variants = [];
  for (const statement of body.steps.toReversed()) {
    const { target, value = NONE } = assignmentIn(parsed, statement) ?? {};
    const uses = target?.variable?.uses ?? [];
    if (uses.length !== 2 || uses[0] !== target || target.variable?.isParameter) continue;
    const use = uses[1];
    const next = body.statements[body.statements.indexOf(statement) + 1];
    if (!use.reads || use.writes || !tree.contains(next, use.node) || !comesFirstIn(parsed, use.node, next)) continue;
    temporaries.unshift({ statement, use: use.node, value });

    const respellings = new Map<number, { end: number; elements: Element[] }>();
    for (const each of temporaries) {
      const elements = speller.spell(parsed.tokensOf(each.value), respellings);
      const position = parsed.positionOf(each.use);
      const isWrapped = isOperation(parsed, each.value) && isOperandNode(parsed, each.use);
      respellings.set(position, {
        end: position + 1,
        elements: isWrapped ? [word('('), ...elements, word(')')] : elements,
      });
    }
    variants.push({
      steps: body.steps.filter((step) => !temporaries.some((each) => each.statement === step)),
      respellings,
    });
  }
  return variants;
}

/** For a body of one statement: each call inside it that could be made first, and kept in a variable. */
export function outlinedCalls(
  { parsed, body }: Definition,
  speller: Speller,
): { declaration: Element[]; respellings: Respellings }[] {
  if (body.statements.length > 1) return [];
  const root = body.result === NONE ? body.statements[0] : body.result;
  const isInner = (node: number) =>
    isCall(parsed, node) && parsed.tokensOf(node).tokens < parsed.tokensOf(root).tokens - 1;
  const calls = [...parsed.nodesUnder(root)].filter((node) => isInner(node) && comesFirstIn(parsed, node, root));
  return calls.slice(0, MOST_OUTLINED).map((call) => {
    const { start, end } = parsed.tokensOf(call);
    const variable: Element = { kind: 'local', name: '(temporary)' };
    const value = speller.spell(parsed.tokensOf(call));
    const declaration = [...declarationOf(parsed, variable), ...value, word(';'), optional(word('⏎'))];
    return { declaration, respellings: new Map([[start, { end, elements: [variable] }]]) };
  });
}

/** What stands before the value in a declaration. */
function declarationOf({ tree, dialect }: ParsedFile, variable: Element): Element[] {
  const { id, family } = tree.language;
  const words = dialect.declaringWords ?? (id === 'rust' ? ['let'] : []);
  const type = hole(Holes.annotation(NONE));
  if (words.length > 0)
    return [choice(...words.map((each) => [word(each)])), variable, optional(word(':'), type), word('=')];
  if (id === 'go') return [variable, word(':=')];
  if (!dialect.checksTypes) return [variable, word('=')];
  const pointer = family === 'c' ? [optional(word('*'))] : [];
  return [choice([], [word('final')], [word('const')]), choice([word('var')], [type]), ...pointer, variable, word('=')];
}

/** Whether a node runs once in a statement, with no call before it. */
function comesFirstIn(parsed: ParsedFile, node: number, statement: number): boolean {
  const { tree } = parsed;
  const isEarlierCall = (each: number) => tree.nexts[each] <= node && isCall(parsed, each);
  return runsOnceIn(parsed, node, statement) && ![...parsed.nodesUnder(statement)].some(isEarlierCall);
}
