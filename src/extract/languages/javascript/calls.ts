/** What a call does with the function's result. */
import { NONE } from '../../../pstring/code-index';
import { controlOf } from '../../analysis/control-flow';
import { isAssignedLater, keywordOf } from '../../analysis/lifetimes';
import { endsFunction } from '../../analysis/paths';
import { annotationOfVariable } from '../python/annotations';
import { type Copy, type Draft, nameOf, partnerOf } from '../../draft';
import { returnsObject, valueOf } from '../../endings';
import type { Fragment } from '../../fragment';
import { freshName } from '../../names/naming';
import { Style } from '../../writing/style';

/** Lines of code around a call: `before(callee)after`, with whole lines above and below. */
interface Frame {
  above?: string[];
  before: string;
  after: string;
  below?: string[];
}

export function frameOf(draft: Draft, match: Copy, callee: string): Frame {
  const { control, ending } = draft;
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const { isPython } = source;
  const { indent, terminator } = Style.of(source);
  const end =
    terminator || (!isPython && /^\s*[([`+\-/]|^[ \t]*\w/.test(tree.text.slice(copy.end, copy.end + 200)) ? ';' : '');
  const wait = control.yields ? (isPython ? 'yield from ' : 'yield* ') : control.awaits ? 'await ' : '';
  const [open, close] = control.yields ? ['(', ')'] : ['', ''];
  const leave = (value: string) =>
    isPython ? [`${indent}return ${value}`.trimEnd()] : [`${indent}${`return ${value}`.trimEnd()}${terminator}`, '}'];
  const constant = () => draft.host.model.tree.textOf(valueOf(draft.host.model, control.returns[0]));
  const leaveWithout = (name: string) => [isPython ? `if ${name} is None:` : `if (!${name}) {`, ...leave(constant())];
  const assignment = () => (isPython ? assignInPython(draft, match) : assignInScript(draft, match));
  const keep = (name: string) => ({ before: `${isPython ? '' : 'const '}${name} = ${wait}`, after: terminator });
  switch (ending) {
    case 'value':
      return source.is(copy.parent, 'jsx_element')
        ? { before: `{${wait}`, after: '}' }
        : { before: open + wait, after: close };
    case 'return': {
      const isVoid =
        control.returns.every((node) => valueOf(draft.host.model, node) === NONE) && control.returns.length > 0;
      if (isVoid && endsFunction(copy)) return { before: wait, after: end };
      const { isAsync, isGenerator } = scopes.placeOf(copy);
      // Python's async generators can return no value.
      if (isPython && isAsync && isGenerator) return { before: wait, after: '', below: ['return'] };
      const isHandedOn = !isPython && !control.yields && !controlOf(copy).isGuarded;
      return isPython
        ? { before: `return ${open}${wait}`, after: close }
        : { before: `return ${isHandedOn ? '' : wait}`, after: end };
    }
    case 'flag': {
      const below = leave(constant());
      return isPython
        ? { before: `if ${open}${wait}`, after: `${close}:`, below }
        : { before: `if (${wait}`, after: ') {', below };
    }
    case 'option': {
      const name = resultName(draft, match, callee);
      const below = [isPython ? `if ${name} is not None:` : `if (${name} !== undefined) {`, ...leave(name)];
      return { ...keep(name), below };
    }
    case 'record': {
      const name = resultName(draft, match, callee);
      const { above = [], before, after } = assignment();
      return {
        ...keep(name),
        below: [...leaveWithout(name), ...above, ...(before ? [before + name + after + end] : [])],
      };
    }
    case 'outputs': {
      const frame = assignment();
      const below = control.returns.length > 0 ? leaveWithout(partnerOf(match, draft.outputs[0]).variable.name) : [];
      return { ...frame, before: frame.before + wait, after: frame.after + end, below };
    }
  }
}

/** Each call in a scope has a name of its own. The cases of a `switch` are one scope. */
function resultName({ copies }: Draft, match: Copy, callee: string): string {
  const { source, tree, scopes, parent, function: owner } = match.copy;
  const taken = new Set([callee, ...scopes.usesIn(tree.rangeOf(owner)).map((use) => use.name)]);
  const neighbours = copies.filter(
    ({ copy }) =>
      copy.source === source &&
      (source.isPython ? copy.parent === parent : scopes.scopeOf(copy.parent) === scopes.scopeOf(parent)),
  );
  let name = '';
  for (let rank = 0; rank <= neighbours.indexOf(match); rank++)
    taken.add((name = freshName(source, [rank > 0 ? `result${rank + 1}` : 'result'], taken)));
  return name;
}

function assignInPython({ outputs }: Draft, match: Copy): Frame {
  const partners = outputs.map((variable) => partnerOf(match, variable));
  const isUsed = partners.some(({ flow }) => flow.isOutput);
  const { copy } = match;
  const type = partners.length === 1 ? annotationOfVariable(copy, partners[0].variable) : NONE;
  const targets = partners.map(({ variable }) => variable.name).join(', ');
  return { before: isUsed ? `${targets}${copy.has(type) ? `: ${copy.tree.textOf(type)}` : ''} = ` : '', after: '' };
}

function assignInScript(draft: Draft, match: Copy): Frame {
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
