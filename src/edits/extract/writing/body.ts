/** The model's text as the function's body: with its parameters in place, at another depth. */
import { NONE } from '../../../pstring/code-index';
import type { TextRange } from '../../../syntax/flat-tree';
import { marginAt } from '../../layout';
import { applyEdits } from '../../plan';
import type { Draft, Parameter } from '../draft';
import { valueOf } from '../endings';
import type { Fragment } from '../fragment';
import { isShorthand } from '../shapes';
import { finalDeclaration } from './shortening';
import { Style } from './style';

type Splice = TextRange & { text: string };

/** Comments that say something to a tool about the next line. */
const DIRECTIVE = /@ts-(?:expect-error|ignore)|-disable-next-line|-ignore\b|ignore (?:next|if|else)/;

/** The text of a copy that goes: its code, the comment after it, and those above it if every copy has them. */
export function extentOf({ copies }: Draft, fragment: Fragment): TextRange {
  if (fragment.isExpression) return fragment;
  const startOf = (each: Fragment) =>
    each.function === NONE ? each.start : Style.of(each.source).startOfCommentsAbove(each.start);
  const above = (each: Fragment) => each.tree.text.slice(startOf(each), each.start).replace(/\s+/g, ' ');
  const moves =
    DIRECTIVE.test(above(fragment)) ||
    (above(fragment) === above(copies[0].copy) && above(fragment) === above(copies[copies.length - 1].copy));
  return {
    start: moves ? startOf(fragment) : fragment.start,
    end: Style.of(fragment.source).endOfCommentAfter(fragment.end),
  };
}

/** Its first line has no margin. */
export function bodyOf(draft: Draft, margin: string): string {
  const { model } = draft.host;
  return moved(model, extentOf(draft, model), margin, [...substitutions(draft), ...flags(draft), ...omissions(draft)]);
}

/** A fragment's text at another margin, except inside its strings. */
export function moved(model: Fragment, { start, end }: TextRange, margin: string, splices: Splice[] = []): string {
  const { tree } = model;
  const verbatim = model
    .find((node) => /^(?:template_)?string$/.test(tree.label(node)) && /[\r\n]/.test(tree.textOf(node)))
    .map((node) => tree.rangeOf(node));
  const untouched = [...verbatim, ...splices];
  const oldMargin = marginAt(tree.text, model.start);
  for (const { index, 0: lineEnd } of tree.text.slice(start, end).matchAll(/\r\n?|\n/g)) {
    const line = start + index + lineEnd.length;
    const isMoved = tree.text.startsWith(oldMargin, line) && !/[\r\n]/.test(tree.text[line]);
    if (isMoved && !untouched.some((range) => range.start < line && line < range.end))
      splices.push({ start: line - 1, end: line + oldMargin.length, text: tree.text[line - 1] + margin });
  }
  return applyEdits(
    tree.text.slice(start, end),
    splices.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start })),
  );
}

function substitutions({ host: { model }, parameters }: Draft): Splice[] {
  const { source, tree } = model;
  const sitesOf = (isKey: boolean) =>
    new Map(
      parameters
        .filter(({ kind, absorbed }) => kind !== 'variable' && absorbed === undefined && (kind === 'key') === isKey)
        .flatMap((each) => each.sites.map((site) => [site, each] as const)),
    );
  const [keys, values] = [sitesOf(true), sitesOf(false)];
  return [...new Set([...keys.keys(), ...values.keys()])].flatMap((site) => {
    const [key, value] = [keys.get(site), values.get(site)];
    const own = tree.textOf(site);
    const text = value ? expressionFor(model, site, value) : own;
    if (isShorthand(source, site))
      return { ...tree.rangeOf(site), text: key ? `[${key.name}]: ${text}` : text === own ? own : `${own}: ${text}` };
    const pair = tree.parents[site];
    const isEcho =
      !source.isPython && source.is(pair, 'pair') && tree.textOf(pair) === `${text}: ${own}` && !keys.has(pair + 1);
    if (isEcho && !key && tree.types.includes(tree.find('shorthand_property_identifier')))
      return { ...tree.rangeOf(pair), text };
    return key ? computed(model, site, key.name) : { ...tree.rangeOf(site), text };
  });
}

function expressionFor({ source, tree }: Fragment, site: number, { name, kind, variables }: Parameter): string {
  let text = kind === 'callback' ? `${name}(${variables.map((variable) => variable.name).join(', ')})` : name;
  const isConstructed = tree.field(tree.closest(site, (node) => !tree.isFirstChild(node))) === 'constructor';
  if (kind === 'callback' && isConstructed) text = `(${text})`;
  if (source.is(tree.parents[site], 'jsx_attribute') || source.is(tree.parents[site], 'jsx_element'))
    return `{${text}}`;
  // As in `return'a'`.
  const gap = (offset: number) => (/\w/.test(tree.text[offset] ?? '') ? ' ' : '');
  return gap(tree.starts[site] - 1) + text + gap(tree.ends[site]);
}

function computed({ source, tree }: Fragment, key: number, name: string): Splice[] {
  const member = tree.parents[key];
  if (!source.is(member, source.dialect.member)) return [{ ...tree.rangeOf(key), text: `[${name}]` }];
  const dot = tree.nexts[member + 1];
  const isBare = tree.text.slice(tree.ends[member + 1], tree.starts[dot]).trim() === '';
  const range = { start: isBare ? tree.ends[member + 1] : tree.starts[dot], end: tree.ends[key] };
  if (!source.isPython) return [{ ...range, text: `${tree.textOf(dot) === '?.' ? '?.' : ''}[${name}]` }];
  return [
    { start: tree.starts[member], end: tree.starts[member], text: 'getattr(' },
    { ...range, text: `, ${name})` },
  ];
}

function omissions(draft: Draft): Splice[] {
  const { tree } = draft.host.model;
  const final = finalDeclaration(draft);
  const nextCode = (offset: number) => offset + tree.text.slice(offset).search(/\S/);
  return [
    ...draft.parameters
      .flatMap(({ absorbed }) => absorbed ?? [])
      .map((statement) => ({ start: tree.starts[statement], end: nextCode(tree.ends[statement]), text: '' })),
    ...(draft.annotations?.dropped ?? []).map((type) => ({
      start: tree.ends[tree.parents[type] + 1],
      end: tree.ends[type],
      text: '',
    })),
    ...(final ? [{ start: tree.starts[final.statement], end: tree.starts[final.value], text: 'return ' }] : []),
  ];
}

/** Each return says that the copy would have returned. */
function flags({ host: { model }, ending, control }: Draft): Splice[] {
  const { source, tree } = model;
  return (ending === 'flag' ? control.returns : []).map((statement) => {
    const value = valueOf(model, statement);
    const start = tree.ends[statement + 1];
    return { start, end: value === NONE ? start : tree.ends[value], text: source.isPython ? ' True' : ' true' };
  });
}
