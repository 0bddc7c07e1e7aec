/** The function's own names, in the places of the model's. */
import type { TextRange } from '../../syntax/flat-tree';
import { type Draft, nameOf, type Parameter } from '../draft';
import type { Fragment } from '../fragment';
import { isSetPlainly } from '../holes';
import { isShorthand } from '../shapes';
import { differenceAt, isKey, isPiece } from '../words';

export type Splice = TextRange & { text: string };

export function substitutions(draft: Draft): Splice[] {
  const { host, copies, parameters, names } = draft;
  const { model } = host;
  const { source, tree } = model;
  const keys = new Map<number, string>();
  const values = new Map<number, string>();
  const pieces: Splice[] = [];
  for (const parameter of parameters.filter(({ kind }) => kind !== 'variable')) {
    const { kind, name } = parameter;
    for (const site of parameter.sites) {
      const part = isPiece(source, site) && differenceAt(copies, site);
      const text = source.is(site, 'string_fragment') ? `\${${name}}` : `{${name}}`;
      if (part) pieces.push({ start: tree.starts[site] + part.start, end: tree.starts[site] + part.end, text });
      else if (kind === 'word' && isKey(source, site)) keys.set(site, name);
      else values.set(site, expressionFor(draft, site, parameter));
    }
  }
  const passed = [...values.keys()];
  for (const [{ uses }, name] of names)
    for (const { node } of uses)
      if (model.has(node) && !passed.some((site) => tree.contains(site, node))) values.set(node, name);

  const replaced = [...new Set([...keys.keys(), ...values.keys()])].flatMap((site) => {
    const own = tree.textOf(site);
    const [key, text] = [keys.get(site), values.get(site) ?? own];
    if (isShorthand(source, site))
      return { ...tree.rangeOf(site), text: key ? `[${key}]: ${text}` : text === own ? own : `${own}: ${text}` };
    const pair = tree.parents[site];
    const isEcho =
      !source.isPython && source.is(pair, 'pair') && tree.textOf(pair) === `${text}: ${own}` && !keys.has(pair + 1);
    if (isEcho && !key && tree.types.includes(tree.find('shorthand_property_identifier')))
      return { ...tree.rangeOf(pair), text };
    return key ? computed(model, site, key) : { ...tree.rangeOf(site), text };
  });
  return [...pieces, ...replaced];
}

function expressionFor(draft: Draft, site: number, { name, kind, variables }: Parameter): string {
  const { source, tree } = draft.host.model;
  let text = kind === 'callback' ? `${name}(${variables.map((each) => nameOf(draft, each)).join(', ')})` : name;
  const isConstructed = tree.field(tree.closest(site, (node) => !tree.isFirstChild(node))) === 'constructor';
  if (kind === 'callback' && isConstructed) text = `(${text})`;
  if (source.is(tree.parents[site], 'jsx_attribute') || source.is(tree.parents[site], 'jsx_element'))
    return `{${text}}`;
  // As in `return'a'`.
  const gap = (offset: number) => (/\w/.test(tree.text[offset] ?? '') ? ' ' : '');
  return gap(tree.starts[site] - 1) + text + gap(tree.ends[site]);
}

function computed(model: Fragment, key: number, name: string): Splice[] {
  const { source, tree } = model;
  const member = tree.parents[key];
  if (!source.is(member, source.dialect.member)) return [{ ...tree.rangeOf(key), text: `[${name}]` }];
  const dot = tree.nexts[member + 1];
  const isBare = tree.text.slice(tree.ends[member + 1], tree.starts[dot]).trim() === '';
  const range = { start: isBare ? tree.ends[member + 1] : tree.starts[dot], end: tree.ends[key] };
  if (!source.isPython) return [{ ...range, text: `${tree.textOf(dot) === '?.' ? '?.' : ''}[${name}]` }];
  const insertion = (offset: number, text: string) => ({ start: offset, end: offset, text });
  if (!isSetPlainly(model, member))
    return [insertion(tree.starts[member], 'getattr('), { ...range, text: `, ${name})` }];
  const value = tree.rangeOf(tree.child(tree.parents[member], 'right'));
  return [
    insertion(tree.starts[member], 'setattr('),
    { start: range.start, end: value.start, text: `, ${name}, ` },
    insertion(value.end, ')'),
  ];
}
