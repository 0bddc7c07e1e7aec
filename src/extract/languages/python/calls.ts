/** What a call does with the function's result. */
import { NONE } from '../../../base/none';
import { endOfLine, startsLine } from '../../../code/text-lines';
import type { Edit } from '../../../edits/plan';
import { Decline } from '../../decline';
import { type CallSite, type Draft, partnerOf } from '../../draft';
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
import { removedRangeOf } from '../../writing/comments';
import { Style } from '../../writing/style';
import { annotationOfVariable } from './types';

const ARGUMENTS: ArgumentRules = {
  callback: (parameters, body) => `lambda${parameters && ` ${parameters}`}: ${body}`,
  // Before Python 3.12, code in an f-string has those limits.
  quoteAround: (copy) => copy.tree.textOf(copy.enclosing((node) => copy.source.is(node, 'string'))).at(-1),
};

export function pythonCall(draft: Draft, match: CallSite, callee: Callee): Edit {
  const { copy } = match;
  const { text } = copy.tree;
  const { code, comments } = callOf(draft, match, callee, frameOf(draft, match, callee.name), ARGUMENTS);
  const lines = [...comments, ...code];
  const { start, end } = removedRangeOf(draft, copy);
  const sharesLine = !startsLine(text, start) || text.slice(end, endOfLine(text, end)).trim() !== '';
  if (sharesLine && lines.length > 1)
    throw new Decline('It shares its line with other code, and the call needs lines of its own.', copy);
  return replacementOf(draft, match, lines);
}

function frameOf(draft: Draft, match: CallSite, callee: string): Frame {
  const { control, ending } = draft;
  const { copy } = match;
  const wait = control.yields ? 'yield from ' : control.awaits ? 'await ' : '';
  const [open, close] = control.yields ? [`(${wait}`, ')'] : [wait, ''];
  const leave = (value = earlyResultOf(draft)) => `${Style.of(copy.source).indent}return ${value}`.trimEnd();
  const leaveWithout = (name: string) => [`if ${name} is None:`, leave()];
  switch (ending) {
    case 'value':
      return { before: open, after: close };
    case 'return': {
      if (fallsOffTheEnd(draft, match)) return { before: wait, after: '' };
      const { isAsync, isGenerator } = copy.scopes.placeOf(copy);
      // An async generator can return no value.
      return isAsync && isGenerator
        ? { before: wait, after: '', below: ['return'] }
        : { before: `return ${open}`, after: close };
    }
    case 'throw':
      return { before: 'raise ', after: '' };
    case 'never':
      return { before: '', after: '' };
    case 'flag':
      return { before: `if ${open}`, after: `${close}:`, below: [leave()] };
    case 'option': {
      const name = resultName(draft, match, callee);
      return { before: `${name} = ${wait}`, after: '', below: [`if ${name} is not None:`, leave(name)] };
    }
    case 'record': {
      const [name, targets] = [resultName(draft, match, callee), targetsOf(draft, match)];
      return {
        before: `${name} = ${wait}`,
        after: '',
        below: [...leaveWithout(name), ...(targets ? [targets + name] : [])],
      };
    }
    case 'outputs': {
      const below = control.returns.length > 0 ? leaveWithout(partnerOf(match, draft.outputs[0]).variable.name) : [];
      return { before: targetsOf(draft, match) + wait, after: '', below };
    }
  }
}

/** With their `=`, or empty if this copy uses none of them. */
function targetsOf({ outputs }: Draft, match: CallSite): string {
  const { copy } = match;
  const partners = outputs.map((variable) => partnerOf(match, variable));
  if (!partners.some(({ flow }) => flow.isOutput)) return '';
  const type = partners.length === 1 ? annotationOfVariable(copy, partners[0].variable) : NONE;
  return `${partners.map(({ variable }) => variable.name).join(', ')}${copy.has(type) ? `: ${copy.tree.textOf(type)}` : ''} = `;
}
