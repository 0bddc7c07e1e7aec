/** The text of a call, and the changes that put it in place of the code. */
import { NONE } from '../../base/none';
import { lineEndOf } from '../../code/excerpt';
import { marginAt } from '../../code/text-lines';
import type { TextChange } from '../../semantics/imports/import';
import { declaredTypeOf } from '../../semantics/types/declarations';
import type { TextRange } from '../../syntax/flat-tree';
import { type CallObjection, objection, type Subject, Weight } from '../checks/objection';
import { passingOf } from '../checks/types';
import { outputsAt } from '../checks/variables';
import { type Argument, statementAfter } from '../places/occurrence';
import { assignmentIn, contentOf, isOperandNode, isReturn } from '../statements';
import { extendedBy } from './callee';

export interface CallChanges {
  changes: TextChange[];
  objection?: CallObjection;
}

/** These cannot be an argument without parentheses of their own. */
const NEEDS_PARENTHESES = /^(?:expression_list|yield|.*_modifier)$/;
const ENDS_WITH_SEMICOLON = /^(?:java|csharp|c|cpp|php|rust)$/;

export async function callText(subject: Subject, callee: string): Promise<string> {
  const { definition, parsed, arguments: given } = subject;
  const { id } = parsed.tree.language;
  const isDefault = ({ parameter: { fallback }, nodes: [node] }: Argument) =>
    fallback !== NONE &&
    parsed.tokensOf(node).tokens === 1 &&
    !parsed.scopes.useAt(node) &&
    parsed.tree.textOf(node) === definition.parsed.tree.textOf(fallback);
  const passed = given.slice(0, given.findLastIndex((each) => !isDefault(each)) + 1);
  const items: string[] = [];
  for (const argument of passed) {
    const { name, isNamed } = argument.parameter;
    const gap = definition.parameters.indexOf(argument.parameter) - items.length;
    const namesArguments = parsed.tree.language.family !== 'javascript';
    if (!namesArguments) items.push(...Array<string>(gap).fill('undefined'));
    const label = id === 'python' ? `${name}=` : id === 'kotlin' ? `${name} = ` : `${name.replace('$', '')}: `;
    items.push((isNamed || (gap > 0 && namesArguments) ? label : '') + (await argumentText(subject, argument)));
  }
  const isBare =
    definition.isProperty ||
    (id === 'ruby' && items.length === 0 && !parsed.scopes.lookup(callee, subject.range)?.isParameter);
  const call = isBare ? callee : `${callee}(${items.slice(extendedBy(subject) === undefined ? 0 : 1).join(', ')})`;
  return definition.body.awaits ? (parsed.dialect.awaiting ?? '{}').replace('{}', () => call) : call;
}

async function argumentText(subject: Subject, argument: Argument): Promise<string> {
  const { parsed, definition } = subject;
  const { parameter, nodes } = argument;
  const wanted = declaredTypeOf(definition.parsed.scopes, parameter.variable);
  const prefix = wanted === undefined ? '' : (await passingOf(subject, argument, wanted)).prefix;
  const text = parsed.tree.textOf(nodes[0]);
  const isWrapped =
    NEEDS_PARENTHESES.test(parsed.tree.label(nodes[0])) ||
    (parsed.tree.language.id === 'ruby' && /\b(?:and|or|not)\b|^[\w.]+ [\w:'"]/.test(text));
  return (parameter.mode ? `${parameter.mode} ` : prefix) + (isWrapped ? `(${text})` : text);
}

export function changesFor(subject: Subject, call: string): CallChanges {
  const { parsed, form, statements, result, range, definition } = subject;
  const { tree } = parsed;
  if (statements.length === 0) {
    const lost = commentsIn(subject, range).length > 0;
    return {
      changes: [inPlaceOf(subject, call)],
      objection: lost ? objection(Weight.Unproven, 'A comment in it would be lost') : undefined,
    };
  }
  const lineBreak = lineEndOf(tree.text) + marginAt(tree.text, range.start);
  const steps =
    form.ending === 'use' ? { start: range.start, end: tree.starts[statementAfter(parsed, statements)] } : range;
  const kept = [steps, ...(result === NONE ? [] : [tree.rangeOf(result)])].flatMap((each) => commentsIn(subject, each));
  const comments = kept.map((comment) => comment + lineBreak).join('');
  if (form.ending === 'use') {
    const replaced = inPlaceOf(subject, call);
    return {
      changes: [
        {
          ...replaced,
          start: steps.start,
          text: comments + tree.text.slice(steps.end, replaced.start) + replaced.text,
        },
      ],
    };
  }

  const last = statements[statements.length - 1];
  const hasSemicolons =
    ENDS_WITH_SEMICOLON.test(tree.language.id) || (tree.language.family === 'javascript' && /;\s*$/m.test(tree.text));
  const change = (text: string, isEnded = hasSemicolons) => [
    { ...range, text: comments + text + (isEnded ? ';' : '') },
  ];
  if (form.ending === 'return') {
    const hasValue = definition.body.result !== NONE || returnsValue(subject);
    const returns = isReturn(parsed, contentOf(parsed, last));
    if (parsed.dialect.returnsTail && hasValue && !returns) return { changes: change(call, false) };
    if (hasValue) return { changes: change(`return ${call}`) };
    return { changes: returns ? change(`${call}${hasSemicolons ? ';' : ''}${lineBreak}return`) : change(call) };
  }
  const target = targetOf(subject);
  return { changes: change(target.text + call), objection: target.objection };
}

function returnsValue({ definition: { parsed, body, node } }: Subject): boolean {
  const hasValue = (each: number) =>
    isReturn(parsed, each) && parsed.ownerAt(each).node === node && parsed.tree.namedChildren(each).length > 0;
  return [...parsed.nodesUnder(body.node)].some(hasValue);
}

/** The result's parentheses go with it, since a call needs none, unless it waits. */
function inPlaceOf({ parsed, result, definition }: Subject, call: string): TextChange {
  const { tree } = parsed;
  let node = result;
  const isOptional = (each: number) =>
    /^parenthesized_/.test(tree.label(each)) &&
    parsed.unwrapped(each) === result &&
    !/_statement$|switch|sizeof|new_|match_|clause$/.test(
      tree
        .label(tree.parents[each])
        .replace(/^(?:return|expression)_statement$/, tree.language.id === 'python' ? '' : 'returned'),
    );
  while (
    isOptional(tree.parents[node]) ||
    (tree.language.id === 'python' && tree.label(tree.parents[node]) === 'parenthesized_expression')
  )
    node = tree.parents[node];
  const isWrapped = definition.body.awaits && call.startsWith('await') && isOperandNode(parsed, node);
  // `return(a + b)` and `not(a)` have no space to spare.
  const space = /[\w$]/.test(tree.text[tree.starts[node] - 1] ?? '') ? ' ' : '';
  return { ...tree.rangeOf(node), text: space + (isWrapped ? `(${call})` : call) };
}

/** What stands before the call, to keep the values that the code left in its variables. */
function targetOf(subject: Subject): { text: string; objection?: CallObjection } {
  const { parsed, statements, range } = subject;
  const { tree } = parsed;
  const outputs = outputsAt(subject);
  if (outputs.length === 0) return { text: '' };
  const declared = outputs.filter(
    (each) => each && tree.starts[each.declaration] >= range.start && tree.starts[each.declaration] < range.end,
  );
  const names = outputs.map((each) => each?.name ?? '_').join(', ');
  if (tree.language.id === 'go') {
    const isMixed = declared.length > 0 && declared.length < outputs.filter(Boolean).length;
    const doubt = isMixed ? objection(Weight.Unproven, `One of ${names} would be declared again`) : undefined;
    return { text: `${names} ${declared.length > 0 ? ':=' : '='} `, objection: doubt };
  }
  const [variable] = declared;
  if (!variable || parsed.dialect.declaresByAssigning) return { text: `${names} = ` };
  const statement = statements.find((each) => tree.contains(each, variable.declaration)) ?? NONE;
  const assignment = assignmentIn(parsed, statement);
  if (assignment) {
    const head = tree.text.slice(tree.starts[statement], tree.starts[assignment.value]);
    return { text: head.replace(/=[\s(]*$/, '= ') };
  }
  const head = tree.textOf(statement).replace(/;$/, '');
  const isAlone =
    parsed.scopes.usesIn(tree.rangeOf(statement)).filter((use) => use.declares).length === 1 && !/[=({]/.test(head);
  return isAlone
    ? { text: `${head} = ` }
    : { text: `${names} = `, objection: objection(Weight.Unfit, `${names} would lose its declaration`) };
}

/** Those that neither an argument nor the function has. */
function commentsIn({ parsed: { tree }, holes, definition }: Subject, { start, end }: TextRange): string[] {
  const own = definition.parsed.tree.textOf(definition.declaration);
  const filled = [...holes.values()].map(([node]) => tree.rangeOf(node));
  return tree.comments
    .filter(
      (comment) =>
        comment.start >= start &&
        comment.end <= end &&
        !filled.some((each) => each.start <= comment.start && comment.end <= each.end),
    )
    .map((comment) => tree.text.slice(comment.start, comment.end).trimEnd())
    .filter((text) => !own.includes(text) && text !== '\\');
}
