/** The new function's text, and its place in its file. */
import type { Variable } from '../../../semantics/scopes/variables';
import { NONE } from '../../../pstring/code-index';
import { marginAt } from '../../layout';
import type { Edit } from '../../plan';
import { needsDirective } from '../../../extract/languages/javascript/strictness';
import { type Draft, nameOf, type Parameter } from '../../../extract/draft';
import { returnsObject } from '../../../extract/endings';
import { kindOfMethod, receiverOf } from '../hosts';
import type { Typing } from '../../../extract/languages/javascript/types/typing';
import { bodyOf } from '../../../extract/writing/body';
import { finalDeclaration } from '../../../extract/writing/shortening';
import { endOfLine, startsLine, Style } from '../../../extract/writing/style';

/** Its first line has no margin. */
export function definitionOf(
  draft: Draft,
  name: string,
  typing: Typing | undefined,
  margin: string,
  docstring: readonly string[] = [],
): string {
  const { model } = draft.host;
  const style = Style.of(model.source);
  const inner = margin + style.indent;
  const body = bodyOf(draft, inner);
  const isLoose = model.source.isPython && /\n/.test(body) && !/^[([{]|^[\w.]+\(.*\)$/s.test(body);
  const code = draft.ending === 'value' ? `return ${isLoose ? `(${body})` : body}${style.terminator}` : body;
  const { head, before, after, foot } = model.source.isPython
    ? inPython(draft, name, margin)
    : inScript(draft, name, typing, margin);
  const lines = [...docstring, ...before, code, ...(finalDeclaration(draft) ? [] : after)].map((line) => inner + line);
  return [head, ...lines, ...foot.map((line) => margin + line)].join(style.lineEnd);
}

/** The edit that puts a definition into a file that exists. */
export function insertion({ host }: Draft, define: (margin: string) => string): Edit {
  const { file, model } = host;
  const { source, tree } = model;
  const style = Style.of(source);
  const blank = style.lineEnd.repeat(source.isPython && host.kind === 'file' ? 3 : 2);
  const margin = marginAt(tree.text, tree.starts[host.anchor]);
  if (host.kind === 'method') {
    const end = tree.ends[source.isPython ? tree.nexts[host.anchor] - 1 : host.anchor];
    const start = source.isPython ? endOfLine(tree.text, end) : style.endOfCommentAfter(end);
    return { file, start, end: start, text: blank + margin + define(margin) };
  }
  // Overloads stay beside their implementation.
  const earlier = tree.namedChildren(tree.parents[host.anchor]).filter((node) => node < host.anchor);
  const isOverload = (node: number) =>
    source.is(node, 'function_signature') ||
    tree.childLabelled(node, 'function_signature') !== NONE ||
    /^@(?:\w+\.)?overload\b/.test(tree.textOf(node));
  const first = earlier.at(earlier.findLastIndex((node) => !isOverload(node)) + 1) ?? host.anchor;
  const start = style.startOfCommentsAbove(tree.starts[first]);
  const gap = startsLine(tree.text, start) ? '' : style.lineEnd + margin;
  return { file, start, end: start, text: gap + define(margin) + blank + margin };
}

export function formalsInPython({ annotations }: Draft, parameters: readonly Parameter[]): string[] {
  return parameters.map((each) => [each.name, annotations?.parameters.get(each)].filter(Boolean).join(': '));
}

function inPython(draft: Draft, name: string, margin: string) {
  const { host, control, parameters, outputs, shared, ending } = draft;
  const style = Style.of(host.model.source);
  const receiver = host.kind === 'method' ? receiverOf(host.model) : undefined;
  const decorator = receiver && kindOfMethod(host.model) === 'class' ? `@classmethod${style.lineEnd}${margin}` : '';
  const formals = [...(receiver ? [receiver.name] : []), ...formalsInPython(draft, parameters)];
  const result = draft.annotations?.result;
  const names = outputs.map((each) => nameOf(draft, each)).join(', ');
  const last = {
    flag: 'False',
    option: 'None',
    outputs: names,
    record: names,
    value: '',
    return: '',
  }[ending];
  return {
    head:
      decorator +
      style.list(`${control.awaits ? 'async ' : ''}def ${name}`, formals, result ? ` -> ${result}:` : ':', margin),
    before: shared.map((each) => `${each.scope.kind === 'file' ? 'global' : 'nonlocal'} ${each.name}`),
    after: last ? [`return ${last}`] : [],
    foot: [],
  };
}

function inScript(draft: Draft, name: string, typing: Typing | undefined, margin: string) {
  const { host, control, parameters, outputs, ending } = draft;
  const { model } = host;
  const style = Style.of(model.source);
  const [async, star] = [control.awaits ? 'async ' : '', control.yields ? '*' : ''];
  const modifiers = `${typing ? 'private ' : ''}${host.kind === 'method' && kindOfMethod(model) === 'class' ? 'static ' : ''}`;
  const start = host.kind === 'method' ? `${modifiers}${async}${star}` : `${async}function${star} `;
  const annotated = (each: string, type: string | undefined) => (type ? `${each}: ${type}` : each);
  const formals = parameters.map((each, index) => annotated(each.name, typing?.parameters[index]));
  const isDeclared = (variable: Variable) =>
    variable.uses.some((use) => use.declares && model.has(use.node)) ||
    parameters.some(({ kind, variables }) => kind === 'variable' && variables[0] === variable);
  const locals = [...draft.copies[0].partners.keys()]
    .filter((each) => !isDeclared(each))
    .map((each) => `let ${annotated(nameOf(draft, each), typing?.locals.get(each))}`);
  const names = outputs.map((each) => nameOf(draft, each)).join(', ');
  const last = {
    flag: 'false',
    option: 'undefined',
    outputs: returnsObject(draft) ? `{ ${names} }` : names,
    record: `{ ${names} }`,
    value: '',
    return: '',
  }[ending];
  return {
    head: style.list(
      `${start}${name}${typing?.typeParameters ?? ''}`,
      formals,
      `${annotated('', typing?.result)} {`,
      margin,
    ),
    before: [...(needsDirective(draft) ? [style.quoted('use strict')] : []), ...locals].map(
      (line) => line + style.terminator,
    ),
    after: last ? [`return ${last}${style.terminator}`] : [],
    foot: ['}'],
  };
}
