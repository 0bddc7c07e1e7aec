/** What counts when two nodes are compared, and what is only layout or types. */
import { NONE } from '../base/none';
import { setOf } from './dialect';
import type { Fragment, Source } from './fragment';
import { languageOf } from './language';

export const CASTS = setOf('as_expression satisfies_expression non_null_expression');
/** Their children do not cover their text. */
const OPAQUE = setOf('string_content regex');
/** What stands between their children counts. */
const GAPPED = setOf('format_specifier jsx_element template_string string');

export function isShorthand({ tree }: Source, node: number): boolean {
  return tree.label(node).startsWith('shorthand_property_identifier');
}

/** Whether a node is in a type that does not run. */
export function isInType(fragment: Fragment, node: number): boolean {
  const { syntax } = languageOf(fragment);
  return fragment.isUnder(node, (each) => syntax.isType(fragment.source, each));
}

/** The tag `div` is not a variable, a class shows its name, and an import names a module. */
export function isVariable({ tree, scopes }: Source, node: number): boolean {
  const parent = tree.label(tree.parents[node]);
  const isTag = parent.startsWith('jsx_') && tree.field(node) === 'name' && /^[a-z]/.test(tree.textOf(node));
  return (
    scopes.useAt(node) !== undefined &&
    !isTag &&
    !scopes.has(node, 'imports') &&
    !(parent.startsWith('class') && tree.field(node) === 'name')
  );
}

/** Whether it declares a parameter of a Python function, which some call in the file may name. */
export function isPassedByName({ tree, scopes }: Source, node: number): boolean {
  const variable = scopes.useAt(node)?.variable;
  if (variable?.declaration !== node || !variable.isParameter) return false;
  if (tree.label(variable.scope.node) !== 'function_definition') return false;
  return new RegExp(`[(,]\\s*${variable.name}\\s*=(?!=)`).test(tree.text.slice(tree.ends[variable.scope.node]));
}

export function isAtom(source: Source, node: number): boolean {
  const { tree } = source;
  const isPlainString = source.is(node, 'string') && tree.childLabelled(node, 'interpolation') === NONE;
  return tree.nexts[node] === node + 1 || source.is(node, OPAQUE) || isPlainString;
}

/** An atom's text, but for its kind of quotes and the indentation of JSX. */
export function wording(source: Source, node: number): string {
  const text = source.tree.textOf(node);
  if (source.is(node, 'jsx_text')) return text.replace(/\s*\n\s*/g, '\n');
  if (source.is(node, 'string_start') || source.is(node, 'string_end')) return text.replaceAll('"', "'");
  return source.is(node, 'string') ? text.replace(/^(\w*)"([^"'\\]*)"$/, "$1'$2'") : text;
}

/** Python's `f"{x=}"`. */
export function showsItsCode(source: Source, node: number): boolean {
  return source.is(node, 'interpolation') && source.tree.childLabelled(node, "'='") !== NONE;
}

/** The text that matters in a node and that comparing its children would miss, as `.2f` in `f"{x:.2f}"`. */
export function ownText(source: Source, node: number): string {
  const { tree } = source;
  if (showsItsCode(source, node)) return tree.textOf(node);
  if (!source.is(node, GAPPED)) return '';
  const gaps = tree.children(node).map((child) => {
    const next = tree.nexts[child];
    const gap = tree.text.slice(tree.ends[child], next < tree.nexts[node] ? tree.starts[next] : tree.ends[node]);
    return source.is(node, 'jsx_element') && gap.includes('\n') ? '' : gap;
  });
  return JSON.stringify(gaps);
}

/** Without types, semicolons and a trailing comma that means nothing. */
export function partsOf(source: Source, node: number): number[] {
  const { syntax } = languageOf({ source });
  const parts = source.tree.children(node).filter((child) => !source.is(child, "';'") && !syntax.isType(source, child));
  const hasTrailingComma =
    parts.length > 2 &&
    source.is(parts[parts.length - 2], "','") &&
    /^'[)\]}]'$/.test(source.tree.label(parts[parts.length - 1]));
  const isSignificant = source.is(node, 'subscript') || source.is(parts[parts.length - 3] ?? NONE, "','");
  return hasTrailingComma && !isSignificant ? parts.toSpliced(-2, 1) : parts;
}
