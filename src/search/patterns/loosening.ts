/** Makes a pattern of some code: each variable that it does not declare becomes a wildcard, and its calls and members stay. */
import { type Excerpt, marginOf, rewrite } from '../../code/excerpt';
import type { Span } from '../../code/span';
import { symbolAt } from '../../code/words';
import { writtenRange } from '../../code/written';
import type { Scopes } from '../../semantics/scopes/scopes';
import { ownerOf } from '../../semantics/scopes/variables';
import { scopeRulesOf } from '../../syntax/scope-rules';
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import { type Element, elementsOf, hole, localAt, Pattern } from './pattern';
import type { PatternReading } from './query';
import { declaredNames, withoutOptionalEnd } from './typed';

const LOOSE_LITERALS = [TokenKind.String, TokenKind.Number, TokenKind.Boolean, TokenKind.Pattern];

/** With `isAnyLiteral`, a literal matches any of its kind, as in a strict search. */
export function loosen(excerpt: Excerpt, scopes: Scopes | undefined, isAnyLiteral = false): PatternReading {
  const span = withoutOptionalEnd(excerpt.span);
  const { file } = span;
  const { syntax } = file;
  const [declared, free] = [declaredNames(span, scopes), freeVariables(span, scopes)];
  const elements = elementsOf(span, (position): Element[] | undefined => {
    const [kind, text] = [syntax.kindOf(position), syntax.textOf(position)];
    if (isSigilOf(span, position, free)) return [];
    if (isLiteral(kind))
      return isAnyLiteral && LOOSE_LITERALS.includes(kind) ? [{ kind: 'hole', literal: kind }] : undefined;
    if (kind !== TokenKind.Name) return undefined;
    return free.has(text) ? [hole(text)] : declared.has(text) ? [localAt(file, position)] : undefined;
  });
  const { start, end } = writtenRange(excerpt.span, excerpt.text);
  return { ...excerpt, startOffset: start, endOffset: end, slots: [], pattern: new Pattern(file, elements) };
}

/** The same pattern as a user would type it. */
export function typedForm({ span, text, startOffset, endOffset, pattern }: PatternReading): string {
  const { syntax } = span.file;
  const wildcards = wildcardsFor(pattern);
  const free = new Set(wildcards.keys());
  const substitute = (position: number) => {
    if (isSigilOf(span, position, free)) return '';
    if (syntax.kindOf(position) !== TokenKind.Name) return undefined;
    const name = syntax.textOf(position);
    if (wildcards.has(name)) return wildcards.get(name);
    return /^\$[A-Z_][A-Z\d_]*$/.test(name) ? `\\${name}` : undefined;
  };
  const dedent = (gap: string) => gap.replace(/\r\n?/g, '\n').replaceAll(`\n${marginOf({ span, text })}`, '\n');
  return rewrite({ span, text }, [startOffset, endOffset], substitute, dedent);
}

/** `rowCount` is `$ROW_COUNT`. */
export function wildcardsFor({ elements }: Pattern): Map<string, string> {
  const wildcards = new Map<string, string>();
  for (const element of elements) {
    if (element.kind !== 'hole' || element.name === undefined || wildcards.has(element.name)) continue;
    const capitals = element.name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase();
    const stem = `$${capitals.replace(/[^A-Z\d_]/g, '').replace(/^[_\d]+/, '') || 'X'}`;
    const taken = new Set(wildcards.values());
    let wildcard = stem;
    for (let number = 2; taken.has(wildcard); number++) wildcard = `${stem}${number}`;
    wildcards.set(element.name, wildcard);
  }
  return wildcards;
}

/** PHP's `$` is a token of its own, and belongs to the variable after it. */
export function isSigilOf({ file }: Span, position: number, names: ReadonlySet<string>): boolean {
  const { syntax } = file;
  if (symbolAt(file, position) !== '$' || position + 1 >= syntax.tokenCount) return false;
  return syntax.kindOf(position + 1) === TokenKind.Name && names.has(syntax.textOf(position + 1));
}

/** Not among them: what is called, types, modules, built-in names, and constants with a capital. */
function freeVariables(span: Span, scopes: Scopes | undefined): Set<string> {
  const { file, start, end } = span;
  const { syntax, language } = file;
  const builtins = new Set(scopeRulesOf(language)?.builtins?.flatMap((line) => line.split(' ')));
  const [names, fixed] = [new Set<string>(), declaredNames(span, scopes)];
  for (let position = start; position < end; position++) {
    if (syntax.kindOf(position) !== TokenKind.Name) continue;
    const name = syntax.textOf(position);
    const use = scopes?.useAt(scopes.tree.covering({ start: syntax.startOf(position), end: syntax.endOf(position) }));
    const isLocal =
      symbolAt(file, position - 1) === '$' ||
      (use?.variable !== undefined && ownerOf(use.variable.scope).kind === 'function');
    const isCalled = syntax.isCallee(position) || /^(?:\(|::|!)$/.test(symbolAt(file, position + 1));
    const isConstant = /^\p{Lu}/u.test(name) && !language.capitalizesVariables;
    const isGiven = use?.variable ? use.variable.isImport : builtins.has(name);
    const isVariable =
      scopes && scopeRulesOf(language)
        ? isLocal || (use !== undefined && !use.isType && !scopes.tree.label(use.node).includes('type'))
        : true;
    if (isCalled || !isVariable || isGiven || (isConstant && !isLocal)) fixed.add(name);
    else names.add(name);
  }
  return new Set([...names].filter((name) => !fixed.has(name)));
}
