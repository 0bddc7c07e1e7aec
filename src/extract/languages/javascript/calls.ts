/** What a call does with the function's result. */
import type { Edit } from '../../../edits/plan';
import { controlOf } from '../../analysis/control-flow';
import { isAssignedLater, keywordOf } from '../../analysis/lifetimes';
import { type CallSite, type Draft, nameOf, partnerOf } from '../../draft';
import type { Fragment } from '../../fragment';
import type { Callee } from '../../language';
import {
  type ArgumentRules,
  callOf,
  earlyResultOf,
  fallsOffTheEnd,
  type Frame,
  replacementOf,
  resultName,
} from '../../writing/calls';
import { Style } from '../../writing/style';
import { returnsObject } from './results';

const ARGUMENTS: ArgumentRules = {
  callback: (parameters, body) => `(${parameters}) => ${body.startsWith('{') ? `(${body})` : body}`,
};

export function scriptCall(draft: Draft, match: CallSite, callee: Callee): Edit {
  const { copy } = match;
  const { indent } = Style.of(copy.source);
  const { code, comments } = callOf(draft, match, callee, frameOf(draft, match, callee.name), ARGUMENTS);
  const lines = [...comments, ...code];
  const isCramped = !copy.isExpression && copy.scopes.placeOf(copy).takesOneStatement;
  const needsBraces = isCramped && (lines.length > 1 || followsBraces(copy));
  const deeper = (line: string) => indent + (line.includes('`') ? line : line.replaceAll('\n', `\n${indent}`));
  return replacementOf(draft, match, needsBraces ? ['{', ...lines.map(deeper), '}'] : lines);
}

function frameOf(draft: Draft, match: CallSite, callee: string): Frame {
  const { control, ending } = draft;
  const { copy } = match;
  const { source } = copy;
  const { indent, terminator } = Style.of(source);
  const end = terminator || (wouldRunOn(copy) ? ';' : '');
  const wait = control.yields ? 'yield* ' : control.awaits ? 'await ' : '';
  const leave = (value = earlyResultOf(draft)) => [`${indent}${`return ${value}`.trimEnd()}${terminator}`, '}'];
  const leaveWithout = (name: string) => [`if (!${name}) {`, ...leave()];
  const keep = (name: string) => ({ before: `const ${name} = ${wait}`, after: terminator });
  switch (ending) {
    case 'value':
      if (source.is(copy.parent, 'jsx_element')) return { before: `{${wait}`, after: '}' };
      return control.yields ? { before: `(${wait}`, after: ')' } : { before: wait, after: '' };
    case 'return': {
      if (fallsOffTheEnd(draft, match)) return { before: wait, after: end };
      const isHandedOn = !control.yields && !controlOf(copy).isGuarded;
      return { before: `return ${isHandedOn ? '' : wait}`, after: end };
    }
    case 'throw':
      return { before: 'throw ', after: end };
    case 'never':
      return { before: '', after: end };
    case 'flag':
      return { before: `if (${wait}`, after: ') {', below: leave() };
    case 'option': {
      const name = resultName(draft, match, callee);
      return { ...keep(name), below: [`if (${name} !== undefined) {`, ...leave(name)] };
    }
    case 'record': {
      const name = resultName(draft, match, callee);
      const { above = [], before, after } = assignmentOf(draft, match);
      return {
        ...keep(name),
        below: [...leaveWithout(name), ...above, ...(before ? [before + name + after + end] : [])],
      };
    }
    case 'outputs': {
      const frame = assignmentOf(draft, match);
      const below = control.returns.length > 0 ? leaveWithout(partnerOf(match, draft.outputs[0]).variable.name) : [];
      return { ...frame, before: frame.before + wait, after: frame.after + end, below };
    }
  }
}

function assignmentOf(draft: Draft, match: CallSite): Frame {
  const { copy } = match;
  const { tree } = copy;
  const { terminator } = Style.of(copy.source);
  const targets = draft.outputs.flatMap((ours) => {
    const { variable, flow } = partnerOf(match, ours);
    const isNew = variable.uses.some((use) => use.declares && copy.has(use.node)) && !variable.isParameter;
    const keyword = !isNew
      ? ''
      : keywordOf(copy, variable) === 'var'
        ? 'var'
        : isAssignedLater(copy, variable)
          ? 'let'
          : 'const';
    const declared = variable.name + (isNew ? tree.textOf(tree.child(tree.parents[variable.declaration], 'type')) : '');
    const key = nameOf(draft, ours);
    const property = key === variable.name ? key : `${key}: ${variable.name}`;
    return flow.isOutput ? [{ keyword, declared, property }] : [];
  });
  if (targets.length === 0) return { before: '', after: '' };
  const [{ keyword, declared }] = targets;
  if (!returnsObject(draft)) return { before: `${keyword} ${declared} = `.trimStart(), after: '' };
  const pattern = `{ ${targets.map(({ property }) => property).join(', ')} } = `;
  const keywords = new Set(targets.map((target) => target.keyword));
  if (!keywords.has('') && (keywords.size === 1 || !keywords.has('var')))
    return { before: `${keywords.has('let') ? 'let' : keyword} ${pattern}`, after: '' };
  const above = targets
    .filter((target) => target.keyword)
    .map((target) => `${target.keyword === 'var' ? 'var' : 'let'} ${target.declared}${terminator}`);
  const mayContinue =
    (!terminator || (above.length === 0 && draft.ending !== 'record' && followsOpenStatement(copy))) &&
    !copy.scopes.placeOf(copy).takesOneStatement;
  return { above, before: `${mayContinue ? ';' : ''}(${pattern}`, after: ')' };
}

/** Whether the next code would continue a call that has no semicolon. */
function wouldRunOn({ tree, end }: Fragment): boolean {
  const next = tree.starts.at(tree.firstFrom(end)) ?? tree.text.length;
  return (/\n/.test(tree.text.slice(end, next)) ? /[([`+\-/]/ : /[^};]/).test(tree.text.charAt(next));
}

/** A parenthesis would continue an earlier line that has no semicolon, whatever the rest of the file does. */
function followsOpenStatement({ source, tree, parent, first }: Fragment): boolean {
  const isClosed = (statement: number) => {
    const last = tree.nexts[statement] - 1;
    const holder = tree.label(tree.parents[tree.parents[last]]);
    return (
      source.is(last, "';'") ||
      (source.is(last, "'}'") &&
        /^(?:(?:if|for|for_in|while|switch)_statement|\w+_clause|function_declaration)$/.test(holder))
    );
  };
  return !tree.namedChildren(parent).every((node) => node >= first || tree.field(node) === 'value' || isClosed(node));
}

/** Whether it is the `else` of an `if` that has braces. */
function followsBraces({ source, tree, parent }: Fragment): boolean {
  return (
    source.is(parent, 'else_clause') && source.is(tree.child(tree.parents[parent], 'consequence'), 'statement_block')
  );
}
