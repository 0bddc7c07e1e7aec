/** A function's body, as statements that run and then a result. */
import { NONE } from '../../base/none';
import { BLOCK, type ParsedFile } from '../parsed-file';
import { contentOf, isReturn, returnedBy, statementsIn } from '../statements';

export interface Body {
  node: number;
  /** As written. None if the body is an expression. */
  statements: number[];
  /** Those before the result, or before a last `return` that has none. */
  steps: number[];
  /** The expression that it ends by returning, or `NONE`. */
  result: number;
  /** It can return before its end, so that it is spelled out only where the caller returns too. */
  exitsEarly: boolean;
  awaits: boolean;
}

export function functionBodyOf(parsed: ParsedFile, owner: number): Body | undefined {
  const { tree, scopes } = parsed;
  let node = tree.child(owner, 'body');
  if (node === NONE)
    node = tree.findChild(owner, (child) => /^(?:function_body|block|do_block)$/.test(tree.label(child)));
  if (/^(?:function_body|arrow_expression_clause)$/.test(tree.label(node)))
    node = tree.namedChildren(node).at(-1) ?? NONE;
  if (node === NONE) return undefined;

  const statements = BLOCK.test(tree.label(node)) ? statementsIn(parsed, node) : [];
  if (BLOCK.test(tree.label(node)) && statements.length === 0) return undefined;
  if (statements.some((each) => !parsed.tokensOfStatement(each))) return undefined;
  const last = statements.at(-1);
  const result =
    last === undefined ? parsed.unwrapped(node) : (returnedBy(parsed, last) ?? tailOf(parsed, owner, last));
  const own = [...parsed.nodesUnder(node)].filter((each) => isOwnCode(parsed, each, owner));
  const lastReturn = last === undefined ? NONE : contentOf(parsed, last);
  const isExit = (each: number) =>
    (isReturn(parsed, each) && each !== lastReturn) ||
    (tree.label(each) === 'try_expression' && tree.language.id === 'rust');
  return {
    node,
    statements,
    steps: result === undefined ? statements : statements.slice(0, -1),
    result: result ?? NONE,
    exitsEarly: own.some(isExit),
    awaits: own.some((each) => scopes.has(each, 'awaits')),
  };
}

/** The last statement's expression, where that is the result. */
function tailOf(parsed: ParsedFile, owner: number, last: number): number | undefined {
  const { tree, dialect } = parsed;
  const isVoid = dialect.checksTypes && tree.child(owner, 'return_type') === NONE;
  const returnsTail = dialect.returnsTail ?? (!dialect.self && parsed.rules.returnsLastValue);
  return returnsTail && !isVoid && !tree.textOf(last).endsWith(';')
    ? parsed.unwrapped(contentOf(parsed, last))
    : undefined;
}

/** A `return` in one of Kotlin's lambdas leaves the function around it. */
function isOwnCode(parsed: ParsedFile, node: number, owner: number): boolean {
  let around = parsed.ownerAt(node).node;
  while (parsed.tree.label(around) === 'lambda_literal' && around !== owner) around = parsed.ownerAt(around).node;
  return around === owner;
}
