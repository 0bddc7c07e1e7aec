/** The function's own names, in the places of the model's. */
import type { TextRange } from '../../syntax/flat-tree';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { type Draft, nameOf, type Parameter } from '../draft';
import { languageOf, type Substitution } from '../language';
import { isShorthand } from '../shapes';
import { differenceAt, isKey, isPiece } from '../words';

export function substitutions(draft: Draft): Substitution[] {
  const { host, copies, parameters, names } = draft;
  const { model } = host;
  const { source, tree } = model;
  const keys = new Map<number, string>();
  const values = new Map<number, string>();
  const pieces: Substitution[] = [];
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
    const isEcho = source.is(pair, 'pair') && tree.textOf(pair) === `${text}: ${own}` && !keys.has(pair + 1);
    if (isEcho && !key && tree.types.includes(tree.find('shorthand_property_identifier')))
      return { ...tree.rangeOf(pair), text };
    return key ? languageOf(model).printer.computedKey(model, site, key) : { ...tree.rangeOf(site), text };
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

/** The text of a member access after its object: the dot and the name. */
export function accessorOf(tree: SyntaxTree, key: number): TextRange {
  const object = tree.parents[key] + 1;
  const dot = tree.nexts[object];
  const isBare = tree.text.slice(tree.ends[object], tree.starts[dot]).trim() === '';
  return { start: isBare ? tree.ends[object] : tree.starts[dot], end: tree.ends[key] };
}
