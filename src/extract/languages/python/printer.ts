import { NONE } from '../../../base/none';
import { type Draft, type Ending, nameOf, type Parameter } from '../../draft';
import { REDIRECTIONS, type Source } from '../../fragment';
import type { Heading, Printer } from '../../language';
import { fillsItsFunction } from '../../regions';
import { bodyOf } from '../../writing/body';
import { printDefinition } from '../../writing/definition';
import { habitualDocumentation, docSummaryOf } from '../../writing/documentation';
import { commentsAbove } from '../../writing/namesakes';
import { Style } from '../../writing/style';
import { accessorOf } from '../../writing/substitutions';
import { pythonCall } from './calls';
import { PYTHON_CLASSES } from './classes';
import { isSetPlainly } from './syntax';

export const PYTHON_PRINTER: Printer = {
  printFunction,
  printCall: pythonCall,

  computedKey(model, key, name) {
    const { tree } = model;
    const [member, accessor] = [tree.parents[key], accessorOf(tree, key)];
    const insert = (offset: number, text: string) => ({ start: offset, end: offset, text });
    if (!isSetPlainly(model, member))
      return [insert(tree.starts[member], 'getattr('), { ...accessor, text: `, ${name})` }];
    const value = tree.rangeOf(tree.child(tree.parents[member], 'right'));
    return [
      insert(tree.starts[member], 'setattr('),
      { start: accessor.start, end: value.start, text: `, ${name}, ` },
      insert(value.end, ')'),
    ];
  },

  packsOutputs: ({ outputs }) => outputs.length > 1,
  testsOfAbsence: (name) => [`not ${name}`, `${name} is None`],
  // Avoids returning `(x,)`.
  packsOneOutput: false,
  spellsEveryResult: false,

  // Each `global x` or `nonlocal x` of a function that is now only the call.
  deadDeclarations: (_, { copy }) =>
    fillsItsFunction(copy) ? copy.tree.children(copy.parent).filter((node) => copy.source.is(node, REDIRECTIONS)) : [],

  // Callers may name their arguments, or leave them to defaults.
  isCalledAlike(draft, { copy }, parameters) {
    const formals = copy.tree.textOf(copy.tree.child(copy.function, 'parameters')).replace(/\s/g, '');
    const lists = [parameters.map((each) => each.name), formalsOf(draft, parameters)];
    return lists.some((list) => formals === `(${list.join().replace(/\s/g, '')})`);
  },
};

function formalsOf({ signature }: Draft, parameters: readonly Parameter[]): string[] {
  return parameters.map((each) => [each.name, signature.parameters.get(each)].filter(Boolean).join(': '));
}

function printFunction(draft: Draft, { name, margin, namesake }: Heading): string {
  const { host, control, parameters, outputs, shared, ending, signature } = draft;
  const style = Style.of(host.model.source);
  const receiver = host.kind === 'method' ? PYTHON_CLASSES.receiverOf(host.model) : undefined;
  const isOfClass = receiver !== undefined && PYTHON_CLASSES.kindOfMethod(host.model) === 'class';
  const formals = [...(receiver ? [receiver.name] : []), ...formalsOf(draft, parameters)];
  const start = `${control.awaits ? 'async ' : ''}def ${name}${signature.typeParameters}`;
  const names = outputs.map((each) => nameOf(draft, each)).join(', ');
  const results: Partial<Record<Ending, string>> = { flag: 'False', option: 'None', outputs: names, record: names };
  const last = results[ending];
  const docstring = docstringFor(draft, name, namesake);
  const shell = {
    head:
      (isOfClass ? `@classmethod${style.lineEnd}${margin}` : '') +
      style.list(start, formals, signature.result ? ` -> ${signature.result}:` : ':', margin),
    before: [
      ...docstring,
      ...shared.map((each) => `${each.scope.kind === 'file' ? 'global' : 'nonlocal'} ${each.name}`),
    ],
    result: last ? `return ${last}` : undefined,
    foot: [],
  };
  const body = bodyOf(draft, margin + style.indent);
  const isLoose = body.includes('\n') && !/^[([{]|^[\w.]+\(.*\)$/s.test(body);
  return (
    commentsAbove(host.model, namesake) +
    printDefinition(draft, shell, ending === 'value' ? `return ${isLoose ? `(${body})` : body}` : body, margin)
  );
}

/** That of the function which this one replaces, or else a summary if the functions around it have one. */
function docstringFor(draft: Draft, name: string, namesake: number): string[] {
  const { source, function: own } = draft.host.model;
  if (namesake !== NONE) return [docstringOf(source, own)].filter((text) => text !== '');
  return habitualDocumentation(draft, name, docstringOf).length > 0 ? [`"""${docSummaryOf(name)}"""`] : [];
}

function docstringOf(source: Source, definition: number): string {
  const first = source.tree.namedChildren(source.tree.child(definition, 'body')).at(0) ?? NONE;
  return source.is(first, 'expression_statement') && source.is(first + 1, 'string') ? source.tree.textOf(first) : '';
}
