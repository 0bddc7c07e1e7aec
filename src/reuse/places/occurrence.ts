/** A hit, read in its file's tree. */
import { append } from '../../base/collections';
import { NONE } from '../../base/none';
import { Span } from '../../code/span';
import type { Use, Variable } from '../../semantics/scopes/variables';
import type { TextRange } from '../../syntax/flat-tree';
import type { Definition, DeclaredParameter } from '../functions/definition';
import type { Form } from '../functions/forms';
import { Holes } from '../functions/spelling';
import type { ParsedFile } from '../parsed-file';
import { runsOnceIn } from '../statements';
import type { Hit } from './hits';

export interface Argument {
  parameter: DeclaredParameter;
  /** Each place where the code has it. */
  nodes: number[];
  /** The code has what the parameter points to. */
  isPointee: boolean;
}

export interface Occurrence {
  definition: Definition;
  form: Form;
  parsed: ParsedFile;
  /** From its first token to its last. */
  span: Span;
  range: TextRange;
  statements: number[];
  /** The expression that is the function's result, or `NONE`. */
  result: number;
  /** The statements and the result. */
  nodes: number[];
  /** In the order of the parameters. An optional one may be missing. */
  arguments: Argument[];
  /** What fills each hole, by its name. */
  holes: ReadonlyMap<string, number[]>;
  /** By its name in the function, what each local variable is here. */
  locals: ReadonlyMap<string, Variable | undefined>;
  /** The names that it mentions outside the holes. */
  uses: Use[];
}

/** A hole takes any whole syntax, and an argument must be an expression. */
const NO_EXPRESSION =
  /spread|splat|unpack|(?:^|_)argument$|^pair$|_statement$|declarat|^(?:statement_)?block$|_type$|^type_|pattern$|^(?:sequence|comma)_expression$|^super$/;
const WRITES_TO_OPERAND = /^(?:\+\+|--|delete|del|ref|out|unset|isset)$/;

/** None if the tokens are not, as syntax, what they are in the function. */
export function occurrenceOf(
  parsed: ParsedFile,
  definition: Definition,
  { form, match, result: last }: Hit,
): Occurrence | undefined {
  const { tree, scopes } = parsed;
  const isExpression = form.ending === 'value' || definition.body.statements.length === 0;
  const statements = isExpression && form.ending !== 'use' ? [] : parsed.statementsOf(match.span);
  const resultSpan = statements.length === 0 && isExpression ? match.span : last?.span;
  const result = resultSpan ? parsed.nodeOf(resultSpan) : NONE;
  const nodes = [...statements, ...(resultSpan ? [result] : [])];
  if (nodes.length === 0 || nodes.includes(NONE) || (result !== NONE && !isRead(parsed, result))) return undefined;
  if (form.ending === 'use' && !runsNext(parsed, statements, result)) return undefined;

  const matches = last ? [match, last] : [match];
  const holes = new Map<string, number[]>();
  for (const [name, spans] of matches.flatMap(({ captures }) => [...captures]))
    for (const span of spans) append(holes, name, parsed.unwrapped(parsed.nodeOf(span)));
  const filled = [...holes.values()].flat();
  const found = argumentsOf(parsed, definition, holes);
  if (!found || filled.includes(NONE)) return undefined;
  const values = [...found.flatMap((each) => each.nodes), ...(holes.get(Holes.receiver) ?? [])];
  if (values.some((node) => NO_EXPRESSION.test(tree.label(node)))) return undefined;

  const all = nodes.flatMap((node) => scopes.usesIn(tree.rangeOf(node)));
  const uses = all.filter((use) => !filled.some((node) => tree.contains(node, use.node)));
  const locals = new Map<string, Variable | undefined>();
  for (const [name, position] of matches.flatMap((each) => [...each.locals])) {
    const spelling = parsed.source.syntax.textOf(position);
    locals.set(name, uses.find((use) => use.name === spelling)?.variable);
  }
  const span = new Span(parsed.source, match.span.start, (last ?? match).span.end);
  const range = { start: tree.starts[nodes[0]], end: tree.ends[nodes[nodes.length - 1]] };
  return { definition, form, parsed, span, range, statements, result, nodes, arguments: found, holes, locals, uses };
}

/** None if a parameter has no argument, or is both a pointer and what it points to. */
function argumentsOf(
  { tree }: ParsedFile,
  { parameters }: Definition,
  holes: Occurrence['holes'],
): Argument[] | undefined {
  const found: Argument[] = [];
  for (const parameter of parameters) {
    const [values = [], pointees = []] = [holes.get(parameter.name), holes.get(Holes.pointee(parameter.name))];
    const nodes = [...values, ...pointees].sort((a, b) => a - b);
    if (nodes.length === 0 && parameter.isOptional) continue;
    if (nodes.length === 0) return undefined;
    // Go and Rust take a member of a value as they do of a pointer.
    const isMember = (node: number) => tree.language.family !== 'c' && tree.textOf(tree.nextSibling(node)) === '.';
    const isSame = (node: number) => isMember(node) && tree.textOf(node) === tree.textOf(pointees[0]);
    if (pointees.length > 0 && !values.every(isSame)) return undefined;
    found.push({ parameter, nodes, isPointee: pointees.length > 0 });
  }
  return found;
}

/** Whether an expression stands for its value, and not for a place to write to or a type. */
function isRead(parsed: ParsedFile, node: number): boolean {
  const { tree } = parsed;
  let [inner, parent] = [node, tree.parents[node]];
  while (/^(?:parenthesized_|expression_list|pattern_list|left_assignment|tuple_pattern)/.test(tree.label(parent)))
    [inner, parent] = [parent, tree.parents[parent]];
  const isAssigned = /assign|short_var/.test(tree.label(parent)) && tree.isFirstChild(inner);
  const isOperand = tree
    .children(parent)
    .some((sibling) => sibling !== inner && WRITES_TO_OPERAND.test(tree.textOf(sibling)));
  const isAddressed = tree.textOf(parent + 1) === '&' && tree.language.id !== 'rust';
  return !isAssigned && !isOperand && !isAddressed && !NO_EXPRESSION.test(tree.label(node));
}

function runsNext(parsed: ParsedFile, statements: readonly number[], result: number): boolean {
  const next = statementAfter(parsed, statements);
  return parsed.tree.contains(next, result) && runsOnceIn(parsed, result, next);
}

export function statementAfter({ tree }: ParsedFile, statements: readonly number[]): number {
  let next = statements.at(-1) ?? NONE;
  while (next !== NONE && (next = tree.nextSibling(next)) !== NONE && !tree.isNamed[tree.types[next]]);
  return next;
}

export function isInside({ parsed: { tree }, range }: Occurrence, node: number): boolean {
  return tree.starts[node] >= range.start && tree.ends[node] <= range.end;
}
