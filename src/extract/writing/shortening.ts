/** Statements that the function can do without, once a value arrives as a parameter or leaves as the result. */
import { NONE } from '../../base/none';
import type { Variable } from '../../semantics/scopes/variables';
import { changes } from '../analysis/lifetimes';
import type { Draft, Parameter } from '../draft';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import { textsAt } from '../unifier';
import { Style } from './style';

/** `const name = value`, or Python's `name = value`. */
interface Declaration {
  statement: number;
  variable: Variable;
  value: number;
}

/** The statement that only names a difference between the copies, so that the parameter can have that name instead. */
export function aliasOf(
  { host: { model }, copies, parameters }: Draft,
  { kind, sites }: Parameter,
): Declaration | undefined {
  const { source, tree, roots } = model;
  const [site] = sites;
  if (kind !== 'value' || sites.length > 1) return undefined;
  const found = declarationIn(model, roots.find((root) => tree.contains(root, site)) ?? NONE);
  if (found?.value !== site || !copies[0].partners.has(found.variable)) return undefined;
  const { statement, variable } = found;
  const style = Style.of(source);
  const { start, end } = tree.rangeOf(statement);
  const isPlain =
    statement !== roots.at(-1) &&
    /^\r?\n\s*[ \t]\w/.test(tree.text.slice(end, tree.starts[tree.nexts[statement]] + 1)) &&
    style.startOfCommentsAbove(start) === start &&
    style.endOfCommentAfter(end) === end;
  const isOnlyValue =
    !parameters.some((other) => other.kind === 'variable' && other.variables[0] === variable) &&
    variable.uses.every(
      (use) => !model.has(use.node) || (changes(use) ? tree.contains(statement, use.node) : use.node > site),
    );
  const differs = textsAt(copies, site).some((text) => text !== tree.textOf(site));
  return isPlain && isOnlyValue && differs ? found : undefined;
}

/** The last statement, if it only names the result, which can then be returned at once. */
export function finalDeclaration(draft: Draft): Declaration | undefined {
  const { host, outputs, ending } = draft;
  const { model } = host;
  if (ending !== 'outputs' || outputs.length !== 1 || languageOf(model).printer.packsOutputs(draft)) return undefined;
  const found = declarationIn(model, model.roots[model.roots.length - 1]);
  const isOnlyMention = outputs[0].uses.filter((use) => model.has(use.node)).length === 1;
  if (found?.variable !== outputs[0] || !isOnlyMention) return undefined;
  // A type in a comment would be left above a `return`.
  const start = model.tree.starts[found.statement];
  const above = model.tree.text.slice(Style.of(model.source).startOfCommentsAbove(start), start);
  return above.includes('@type') ? undefined : found;
}

function declarationIn({ source, tree, scopes }: Fragment, statement: number): Declaration | undefined {
  const declarator = languageOf({ source }).syntax.declaratorOf(source, statement);
  if (declarator === NONE) return undefined;
  const [name, value = NONE, ...rest] = tree.namedChildren(declarator);
  const variable = scopes.useAt(name)?.variable;
  // A function or class takes its name from the variable.
  const isValue =
    (source.is(value, source.dialect.expressions) || source.is(value, 'generator_expression')) &&
    !scopes.has(value, 'functions');
  if (!variable || !isValue || rest.length > 0) return undefined;
  const comments = Style.of(source).commentsIn({ start: tree.starts[statement], end: tree.starts[value] });
  return comments.length === 0 ? { statement, variable, value } : undefined;
}
