import { NONE } from '../../../base/none';
import type { Variable } from '../../../semantics/scopes/variables';
import { type CallSite, type Draft, type Ending, nameOf, UNTYPED } from '../../draft';
import type { Heading, Printer } from '../../language';
import { bodyOf } from '../../writing/body';
import { printDefinition } from '../../writing/definition';
import { commentsAbove } from '../../writing/namesakes';
import { Style } from '../../writing/style';
import { accessorOf } from '../../writing/substitutions';
import { scriptCall } from './calls';
import { JAVASCRIPT_CLASSES } from './classes';
import { jsdocFor } from './jsdoc-writing';
import { returnsObject } from './results';
import { needsDirective } from './strictness';

/** Enough of a statement to hold a function's parameters. */
const HEAD_LENGTH = 1000;

export const JAVASCRIPT_PRINTER: Printer = {
  printFunction: (draft, heading) => scriptFunction(draft, heading, 'comment'),
  printCall: scriptCall,

  computedKey({ source, tree }, key, name) {
    const isMember = source.is(tree.parents[key], 'member_expression');
    if (!isMember) return [{ ...tree.rangeOf(key), text: `[${name}]` }];
    const isOptional = tree.textOf(tree.nexts[tree.parents[key] + 1]) === '?.';
    return [{ ...accessorOf(tree, key), text: `${isOptional ? '?.' : ''}[${name}]` }];
  },

  packsOutputs: returnsObject,
  testsOfAbsence: (name) => [`(!${name})`],
  packsOneOutput: true,
  spellsEveryResult: false,
  deadDeclarations: deadVariables,
  isCalledAlike: () => true,
};

export function scriptFunction(
  draft: Draft,
  { name, margin, keyword, namesake }: Heading,
  typesIn: 'comment' | 'code',
): string {
  const { host, control, parameters, outputs, ending } = draft;
  const signature = typesIn === 'code' ? draft.signature : UNTYPED;
  const access = typesIn === 'comment' || name.startsWith('#') ? '' : host.inherited ? 'protected ' : 'private ';
  const { model } = host;
  const style = Style.of(model.source);
  const [async, star] = [control.awaits ? 'async ' : '', control.yields ? '*' : ''];
  const isStatic = host.kind === 'method' && JAVASCRIPT_CLASSES.kindOfMethod(model) === 'class';
  const start =
    host.kind === 'method'
      ? `${access}${isStatic ? 'static ' : ''}${async}${star}`
      : `${keyword}${async}function${star} `;
  const annotated = (each: string, type: string | undefined) => (type ? `${each}: ${type}` : each);
  const formals = parameters.map((each) => annotated(each.name, signature.parameters.get(each)));
  const isDeclared = (variable: Variable) =>
    variable.uses.some((use) => use.declares && model.has(use.node)) ||
    parameters.some(({ kind, variables }) => kind === 'variable' && variables[0] === variable);
  const undeclared = [...draft.copies[0].partners.keys()].filter((each) => !isDeclared(each));
  const firstWrites = new Map(undeclared.map((each) => [each, onlyAssignmentOf(draft, each)]));
  const declarationOf = (each: Variable) => annotated(nameOf(draft, each), signature.locals.get(each));
  const locals = undeclared
    .filter((each) => firstWrites.get(each) === NONE)
    .map((each) => `let ${declarationOf(each)}`);
  const constants = [...firstWrites].flatMap(([each, target]) =>
    target === NONE ? [] : { ...model.tree.rangeOf(target), text: `const ${declarationOf(each)}` },
  );
  const names = outputs.map((each) => nameOf(draft, each)).join(', ');
  const results: Partial<Record<Ending, string>> = {
    flag: 'false',
    option: 'undefined',
    outputs: returnsObject(draft) ? `{ ${names} }` : names,
    record: `{ ${names} }`,
  };
  const last = results[ending];
  const body = bodyOf(draft, margin + style.indent, constants);
  const result = annotated('', signature.result);
  const isArrow = isWrittenAsArrow(draft);
  const before = [...(needsDirective(draft) ? [style.quoted('use strict')] : []), ...locals];
  // After an arrow, an object would be read as a block, and a comma would end the function.
  const isConcise =
    isArrow &&
    ending === 'value' &&
    before.length === 0 &&
    !body.startsWith('{') &&
    !model.source.is(model.first, 'sequence_expression');
  const [opening, closing] = isArrow
    ? [`${keyword}const ${name} = ${async}`, `${result} =>`]
    : [`${start}${name}${signature.typeParameters}${style.beforeParameters}`, result];
  const shell = {
    head: style.list(opening, formals, isConcise ? closing : `${closing} {`, margin),
    before: before.map((line) => line + style.terminator),
    result: last ? `return ${last}${style.terminator}` : undefined,
    foot: isConcise ? [] : [isArrow ? `}${style.terminator}` : '}'],
  };
  const comment =
    commentsAbove(model, namesake) ||
    jsdocFor(draft, name, typesIn)
      .map((line) => line + style.lineEnd + margin)
      .join('');
  const value = `${isConcise ? '' : 'return '}${body}${style.terminator}`;
  return comment + printDefinition(draft, shell, ending === 'value' ? value : body, margin);
}

/**
 * Whether the file has only arrow functions. Nothing in it is hoisted then, so no copy can run before the new one is
 * defined. TypeScript takes only a declaration's word that it never returns.
 */
function isWrittenAsArrow({ host, control, ending, signature }: Draft): boolean {
  if (host.kind === 'method' || host.kind === 'nested' || host.target) return false;
  if (control.yields || ending === 'never' || signature.typeParameters !== '') return false;
  const { tree } = host.model;
  const statements = tree.namedChildren(0).map((statement) => tree.textOf(statement).slice(0, HEAD_LENGTH));
  return (
    statements.some((text) => /^(?:export )?const \w+ = (?:async )?\([^]*=>/.test(text)) &&
    !statements.some((text) => /^(?:export )?(?:default )?(?:async )?function\b/.test(text))
  );
}

/** The variable in `x = …`, if that is one of the fragment's own statements, its first mention and its only change; or `NONE`. */
function onlyAssignmentOf({ host: { model } }: Draft, variable: Variable): number {
  const { source, tree } = model;
  const [first, ...later] = variable.uses.filter(({ node }) => model.has(node)).sort((a, b) => a.node - b.node);
  const assignment = tree.parents[first.node];
  const isOnly =
    source.is(assignment, 'assignment_expression') &&
    first.writes &&
    model.roots.includes(tree.parents[assignment]) &&
    source.is(tree.parents[assignment], 'expression_statement') &&
    later.every((use) => !use.writes && !tree.contains(assignment, use.node));
  return isOnly ? first.node : NONE;
}

/** Each `let x;` whose variable was only the copy's, and is now only the function's. */
function deadVariables({ parameters }: Draft, { copy, partners }: CallSite): number[] {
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
