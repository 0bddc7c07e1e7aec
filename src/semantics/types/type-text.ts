/** Types as text: one spelling for each, and what can be told from that alone. */
import type { SyntaxTree } from '../../syntax/syntax-tree';

const SCALAR =
  /^(?:(?:(?:un)?signed|short|long|char|int|float|double)\b ?)+$|^(?:_?[bB]ool(?:ean)?|s?byte|rune|decimal|number|bigint|u?int(?:ptr|\d*)(?:_t)?|u(?:short|long)|s?size_t|off_t|float\d+|[iuf](?:\d+|size)|Int(?:eger)?|Long|Double|Float)$/;
const IMMUTABLE_TEXT = /^(?:&?str|string|String)$/;

/** With no `:` or `->` before it, and with blank space only between words and after commas. Empty for `NONE`. */
export function typeText(tree: SyntaxTree, node: number): string {
  return tree
    .textOf(node)
    .replace(/^(?::|->)/, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w ]) ?/g, '$1')
    .replace(/,(?=[>)\]])/g, '')
    .replace(/[,|]/g, (sign) => (sign === ',' ? ', ' : ' | '))
    .trim();
}

/** Whether code that is handed a value of this type can do nothing to the variable that it came from. */
export function isValueType(type: string, languageId: string): boolean {
  return SCALAR.test(type) || (IMMUTABLE_TEXT.test(type) && (type === '&str' || !/^(?:rust|cpp)$/.test(languageId)));
}

/** Whether its spelling shows that it can be null. */
export function admitsNull(type: string, language: string): boolean {
  if (language === 'java') return type !== 'void' && !(isValueType(type, language) && /^\p{Ll}/u.test(type));
  if (language === 'go') return /^(?:\*|\[\]|map\[|chan |func\(|error$|any$|interface\{)/.test(type);
  return /[*?]$|^\?|\bnull\b|\bNone\b|^Option(?:al)?\b/.test(type);
}

/** The parts of `A, B<C, D>` that no bracket holds. */
export function splitTypes(list: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of list.matchAll(/[-=]>|[^]/g)) {
    depth += /^[<([{]$/.test(piece) ? 1 : /^[>)\]}]$/.test(piece) ? -1 : 0;
    if (piece === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}
