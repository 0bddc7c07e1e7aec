/** The few kinds of statement and expression that reuse must tell apart, in any language's tree. */
import { NONE } from '../base/none';
import { isFunctionNode } from '../semantics/effects';
import { Flow } from '../semantics/flow/flow';
import { ownerOf, type Use, type Variable } from '../semantics/scopes/variables';
import type { TextRange } from '../syntax/flat-tree';
import { BLOCK, type ParsedFile } from './parsed-file';

const RETURN = /^return(?:_statement|_expression)?$/;
const HOLDS_ASSIGNMENT = /declarat|assignment$|assignment_(?:expression|statement)|_spec$|^expression_statement$/;
/** What is under these runs later, or while a resource is held. */
const DEFERRING = /^(?:with|using|lock|synchronized|defer|go)_statement$/;
const CALL = /(?:^|_)call(?:_expression)?$|invocation|^new_expression$|creation_expression$|^await/;
const OPERATION =
  /binary|operator$|unary|ternary|conditional|cast|^as_|await|range|arrow|lambda|assignment|instanceof|pointer_exp|reference_exp|^is_|^in_|infix/;
const ACCESS = /member|attribute|selector|field_|navigation|subscript|index|element_/;

/** A statement that gives one variable a value, and does nothing else. */
export interface Assignment {
  target: Use;
  value: number;
}

/** A block's statements. Any other node is one statement. */
export function statementsIn(parsed: ParsedFile, node: number): number[] {
  const { tree } = parsed;
  if (!BLOCK.test(tree.label(node)) && tree.label(node) !== 'else_clause') return node === NONE ? [] : [node];
  const children = tree.namedChildren(node).filter((child) => parsed.tokensOf(child).tokens > 0);
  return children.length === 1 ? statementsIn(parsed, children[0]) : children;
}

export function isReturn({ tree }: ParsedFile, node: number): boolean {
  return RETURN.test(tree.label(node));
}

/** The expression that a statement consists of, or else the statement. */
export function contentOf({ tree }: ParsedFile, statement: number): number {
  return tree.label(statement) === 'expression_statement' ? statement + 1 : statement;
}

/** What a `return` statement returns, which may be `NONE`. Nothing for any other statement. */
export function returnedBy(parsed: ParsedFile, statement: number): number | undefined {
  const node = contentOf(parsed, statement);
  return isReturn(parsed, node) ? parsed.unwrapped(parsed.tree.namedChildren(node).at(-1) ?? NONE) : undefined;
}

export function assignmentIn(parsed: ParsedFile, statement: number): Assignment | undefined {
  const { tree, scopes } = parsed;
  let sign = NONE;
  for (let node = statement; node < tree.nexts[statement] && sign === NONE;) {
    if (/^':?='$/.test(tree.label(node))) sign = node;
    node = HOLDS_ASSIGNMENT.test(tree.label(node)) ? node + 1 : tree.nexts[node];
  }
  const value = sign === NONE ? NONE : tree.nextSibling(sign);
  if (value === NONE || /[^\s;]/.test(tree.text.slice(tree.ends[value], tree.ends[statement]))) return undefined;
  const head = { start: tree.starts[statement], end: tree.starts[sign] };
  const targets = scopes.usesIn(head).filter((use) => use.declares || use.writes);
  const isDestructured = /^[^:<]*[{(,]|^(?:\w+\s*)?\[/.test(tree.text.slice(head.start, head.end));
  return targets.length === 1 && !isDestructured ? { target: targets[0], value: parsed.unwrapped(value) } : undefined;
}

/** Whether a node runs exactly once whenever a statement around it does, and under no handler of that statement's. */
export function runsOnceIn({ tree, scopes }: ParsedFile, node: number, statement: number): boolean {
  const flow = Flow.of(scopes);
  for (let child = node; child !== statement; child = tree.parents[child]) {
    const parent = tree.parents[child];
    if (flow.isConditional(child) || isFunctionNode(scopes, parent) || DEFERRING.test(tree.label(parent))) return false;
  }
  return true;
}

/** Whether code outside a range may read what that leaves in a variable. A read after another assignment does not. */
export function isLiveAfter(parsed: ParsedFile, variable: Variable, range: TextRange): boolean {
  const { tree, scopes } = parsed;
  if (!scopes.isReadLater(variable, range)) return false;
  const outside = variable.uses.filter(({ node }) => tree.starts[node] < range.start || tree.starts[node] >= range.end);
  const isFedBy = (write: Use, read: Use) => {
    const statement = tree.closest(write.node, (node) => BLOCK.test(tree.label(tree.parents[node])));
    const isBetween = tree.starts[statement] < range.start && range.start < tree.ends[tree.parents[statement]];
    const dominates = tree.contains(tree.parents[statement], read.node) && tree.nexts[statement] <= read.node;
    return (
      dominates &&
      !isBetween &&
      assignmentIn(parsed, statement)?.target === write &&
      ownerOf(write.scope) === ownerOf(read.scope)
    );
  };
  return outside.some(
    (read) => read.reads && !outside.some((write) => write.writes && !write.reads && isFedBy(write, read)),
  );
}

/** Whether nothing of its function runs after a statement. */
export function isLastInFunction(parsed: ParsedFile, statement: number): boolean {
  const { tree, scopes } = parsed;
  let node = statement;
  for (; BLOCK.test(tree.label(tree.parents[node])); node = tree.parents[node]) {
    if (tree.namedChildren(tree.parents[node]).at(-1) !== node) return false;
  }
  const holder = tree.parents[node];
  return (
    holder !== NONE && (scopes.has(holder, 'functions') || /^(?:function_body|arrow_exp)/.test(tree.label(holder)))
  );
}

export function isCall({ tree }: ParsedFile, node: number): boolean {
  return CALL.test(tree.label(node));
}

/** Whether an expression may need parentheses as an operand. */
export function isOperation({ tree }: ParsedFile, node: number): boolean {
  return OPERATION.test(tree.label(node));
}

export function isOperandNode(parsed: ParsedFile, node: number): boolean {
  const { tree } = parsed;
  const parent = tree.parents[node];
  if (isOperation(parsed, parent)) return !/assignment|arrow|lambda/.test(tree.label(parent));
  return tree.isFirstChild(node) && (ACCESS.test(tree.label(parent)) || isCall(parsed, parent));
}

/** A variable of a file or a class outlives the code that assigns it. */
export function isKept(variable: Variable): boolean {
  return ownerOf(variable.scope).kind !== 'function';
}

/** Whether a variable is handed on in a way that lets other code assign it. */
export function isAddressed({ tree }: ParsedFile, { node }: Use): boolean {
  const prefix = tree.text.slice(tree.starts[tree.parents[node]], tree.starts[node]).replace(/\s/g, '');
  return tree.language.id === 'rust' ? prefix === '&mut' : /^(?:&|ref|out)$/.test(prefix);
}
