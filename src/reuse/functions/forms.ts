/** The forms in which code may spell out a function. They hold no tree, so they can be kept for a whole project. */
import { NONE } from '../../base/none';
import { type Element, Pattern, word } from '../../search/patterns/pattern';
import { returnedBy, statementsIn } from '../statements';
import type { Definition } from './definition';
import { type Respellings, Speller } from './spelling';
import { inlinedTemporaries, outlinedCalls } from './temporaries';

export type Form =
  /** The result, as any expression. */
  | { ending: 'value'; pattern: Pattern }
  /** The steps. If the function returns variables, by these names, the code leaves their values in its own. */
  | { ending: 'statements'; pattern: Pattern; outputs: string[] }
  /** The steps, and then the result somewhere in the next statement. */
  | { ending: 'use'; pattern: Pattern; result: Pattern }
  /** The whole body with its `return`s, where the caller returns too. */
  | { ending: 'return'; pattern: Pattern };

export function formsOf(definition: Definition): Form[] {
  const { parsed, body } = definition;
  const speller = new Speller(definition);
  const patternOf = (elements: Element[]) => new Pattern(parsed.source, elements);
  const spell = (statements: readonly number[], respellings?: Respellings) =>
    statements.flatMap((each) => speller.spell(parsed.tokensOfStatement(each) ?? parsed.tokensOf(each), respellings));
  const whole = body.statements.length > 0 ? spell(body.statements) : speller.spell(parsed.tokensOf(body.node));
  const verbatim: Form = { ending: 'return', pattern: patternOf(whole) };
  if (body.exitsEarly) {
    const conditional = conditionalOf(definition, speller);
    return conditional ? [verbatim, { ending: 'value', pattern: patternOf(conditional) }] : [verbatim];
  }

  const outputs = outputsOf(definition);
  const formOf = (steps: Element[], respellings?: Respellings): Form[] => {
    if (outputs && !respellings?.has(parsed.positionOf(body.result)))
      return steps.length > 0 ? [{ ending: 'statements', pattern: patternOf(steps), outputs }] : [];
    const result = patternOf(speller.spell(parsed.tokensOf(body.result), respellings));
    return [
      steps.length > 0 ? { ending: 'use', pattern: patternOf(steps), result } : { ending: 'value', pattern: result },
    ];
  };
  return [
    ...(outputs && body.result !== NONE && body.steps.length > 0 ? [verbatim] : []),
    ...formOf(spell(body.steps)),
    ...inlinedTemporaries(definition, speller).flatMap(({ steps, respellings }) =>
      formOf(spell(steps, respellings), respellings),
    ),
    ...outlinedCalls(definition, speller).flatMap(({ declaration, respellings }) =>
      formOf([...declaration, ...spell(body.steps, respellings)], respellings),
    ),
  ];
}

/** The function's own variables that it returns, which are none if it returns nothing or `this`. Nothing if it computes more. */
function outputsOf({ parsed, body, node, self }: Definition): string[] | undefined {
  const { tree, scopes, dialect } = parsed;
  if (body.result === NONE) return [];
  if (tree.textOf(body.result) === (self?.name ?? dialect.self)) return [];
  const items = tree.label(body.result) === 'expression_list' ? tree.namedChildren(body.result) : [body.result];
  const variables = items.map((item) => scopes.useAt(item)?.variable);
  const names = variables.flatMap((variable) =>
    variable && tree.contains(node, variable.scope.node) ? variable.name : [],
  );
  return names.length === items.length ? names : undefined;
}

/** `if (C) return A; return B;` as `C ? A : B`. */
function conditionalOf({ parsed, body }: Definition, speller: Speller): Element[] | undefined {
  const { tree, dialect } = parsed;
  const [first, ...rest] = body.statements;
  if (!dialect.conditional || body.statements.length === 0 || tree.label(first) !== 'if_statement') return undefined;
  const branch = (...fields: string[]) => fields.flatMap((field) => statementsIn(parsed, tree.child(first, field)));
  const [taken, otherwise] = [branch('consequence', 'body'), [...branch('alternative'), ...rest]];
  if (taken.length !== 1 || otherwise.length !== 1) return undefined;
  const parts: Partial<Record<string, number>> = {
    C: parsed.unwrapped(tree.child(first, 'condition')),
    A: returnedBy(parsed, taken[0]) ?? NONE,
    B: returnedBy(parsed, otherwise[0]) ?? NONE,
  };
  if (Object.values(parts).includes(NONE)) return undefined;
  return dialect.conditional.split(' ').flatMap((text) => {
    const part = parts[text];
    return part === undefined ? word(text) : speller.spell(parsed.tokensOf(part));
  });
}
