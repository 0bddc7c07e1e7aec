/** Whether a parameter, which is the function's own variable, behaves as the place's expression did. */
import { NONE } from '../../base/none';
import type { Use, Variable } from '../../semantics/scopes/variables';
import { declarationOf } from '../../semantics/types/declarations';
import { Holes } from '../functions/spelling';
import type { ParsedFile } from '../parsed-file';
import { isAddressed, isKept, isLiveAfter } from '../statements';
import { classNamed } from '../types/declared-classes';
import { type CallObjection, objection, abridgedCode, type Subject, Weight } from './objection';

const POINTER = /^(?:[*&]|\[\]|map\[)|\*$/;
const PART = /selector|field_|member_access|subscript|index|expression_list/;

/** What the function does to a parameter, the code at the place does to its own variable. */
export async function* changedParameters(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, parsed, range, form, holes } = subject;
  const receiver = holes.get(Holes.receiver)?.[0];
  const passed = subject.arguments.map(({ parameter: { variable }, nodes: [node] }) => ({ variable, node }));
  if (definition.self && receiver !== undefined) passed.push({ variable: definition.self, node: receiver });
  for (const { variable, node } of passed) {
    if (!(await changesCopy(subject, variable))) continue;
    const own = parsed.scopes.useAt(node)?.variable;
    const isReturned = form.ending === 'statements' && form.outputs.includes(variable.name);
    const isPassedTwice = passed.some(
      (other) => other.node !== node && parsed.scopes.useAt(other.node)?.variable === own,
    );
    if (!own || isPassedTwice || (!isReturned && (isKept(own) || isLiveAfter(parsed, own, range))))
      yield objection(
        Weight.Unfit,
        `${definition.name} would change only its own copy of ${abridgedCode(subject, node)}`,
      );
  }
}

async function changesCopy({ definition: { parsed }, project }: Subject, variable: Variable): Promise<boolean> {
  const { tree, scopes, dialect } = parsed;
  const { type = '', modifiers } = declarationOf(scopes, variable);
  const isReference =
    type.endsWith('&') ||
    modifiers.includes('ref') ||
    modifiers.includes('out') ||
    tree.text[tree.starts[variable.declaration] - 1] === '&';
  const uses = isReference ? [] : variable.uses.filter(({ node }) => node !== variable.declaration);
  if (uses.some((use) => use.writes || isAddressed(parsed, use))) return true;
  if (!dialect.copiesArguments || POINTER.test(type) || !uses.some((use) => isPartChanged(parsed, use, type)))
    return false;
  if (tree.language.id !== 'csharp') return true;
  const declared = await classNamed(project, type, parsed);
  // Of a library's types, some are structs.
  return !declared || declared.parsed.tree.label(declared.node).includes('struct');
}

/** Whether a field or an element of a variable is assigned. PHP copies only arrays. */
function isPartChanged({ tree }: ParsedFile, { node }: Use, type: string): boolean {
  const { id } = tree.language;
  let part = node;
  while (tree.isFirstChild(part) && PART.test(tree.label(tree.parents[part]))) part = tree.parents[part];
  const holder = tree.label(tree.parents[part]);
  if (part === node || (id === 'php' && tree.label(tree.parents[node]) !== 'subscript_expression')) return false;
  if (holder.includes('assign')) return tree.isFirstChild(part);
  return (
    /update|inc_|dec_/.test(holder) ||
    (/^(?:cpp|rust)$/.test(id) && holder.includes('call') && !type.startsWith('const '))
  );
}

/** An array becomes a pointer as it is passed. */
export function* measuredParameter({ definition: { parsed, parameters, name } }: Subject): Iterable<CallObjection> {
  const { tree } = parsed;
  const holderOf = ({ node }: Use) => tree.closest(tree.parents[node], (each) => !tree.label(each).startsWith('paren'));
  if (parameters.some(({ variable }) => variable.uses.some((use) => tree.label(holderOf(use)) === 'sizeof_expression')))
    yield objection(Weight.Doubtful, `sizeof may measure something else in ${name}`);
}

export function* missingArguments({ definition, arguments: given }: Subject): Iterable<CallObjection> {
  const { tree } = definition.parsed;
  for (const { name, fallback, variable } of definition.parameters) {
    const isUsed = variable.uses.length > 1;
    if (isUsed && fallback !== NONE && !given.some(({ parameter }) => parameter.name === name))
      yield objection(Weight.Doubtful, `${definition.name} passes ${tree.textOf(fallback)} where this passes nothing`);
  }
}
