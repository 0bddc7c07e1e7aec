/** The class that code belongs to, read from its tokens. These names are for people to read; no edit relies on them. */
import { NONE } from '../base/none';
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import { nestingOf } from './nesting';
import type { SourceFile } from './source-file';
import type { Span } from './span';
import { isIdentifier, symbolAt } from './words';

/** A name stands among the first tokens of its declaration, after annotations and modifiers. */
const LONGEST_HEAD = 80;
const DECLARES_CLASS = /^(?:class|struct|object|trait|enum|interface|record|module|extension|impl)$/;

/** The smallest class, struct or the like around a span, or the one that its function is declared for. */
export function classNameAt({ file, start, end }: Span): string | undefined {
  if (file.syntax.isMarkup(start)) return undefined;
  const nesting = nestingOf(file.syntax);
  const { starts, ends, parents, flags } = nesting;
  for (let node = nesting.innermostAt(start); node !== NONE; node = parents[node]) {
    if (ends[node] < end || nesting.isExpression(node)) continue;
    const headEnd = Math.min(ends[node], starts[node] + LONGEST_HEAD);
    const name = (flags[node] & UnitFlag.function ? receiverIn : classIn)(file, starts[node], headEnd);
    if (name !== undefined && isIdentifier(file, name)) return file.syntax.textOf(name);
  }
  return undefined;
}

/** The first name after the keyword, or after the `for` of Rust's `impl Trait for Type`. */
function classIn(file: SourceFile, start: number, end: number): number | undefined {
  let [keyword, name]: [string, number | undefined] = ['', undefined];
  for (let position = start, depth = 0; position < end; position++) {
    const symbol = symbolAt(file, position);
    if (symbol === '(' || symbol === '<') depth++;
    else if (symbol === ')' || symbol === '>' || symbol === '>>') depth -= symbol.length;
    else if (depth > 0) continue;
    else if (symbol === '{' || symbol === ';') break;
    else if (DECLARES_CLASS.test(symbol) || (symbol === 'for' && keyword === 'impl'))
      [keyword, name] = [symbol, undefined];
    else if (keyword && file.syntax.kindOf(position) === TokenKind.Name) name ??= position;
    if (name !== undefined && keyword !== 'impl') break;
  }
  return name;
}

/** As in Go's `func (s *Server) stop(` and C++'s `void Server::stop(`. */
function receiverIn(file: SourceFile, start: number, end: number): number | undefined {
  const find = (wanted: string) => {
    let position = start;
    while (position < end - 2 && symbolAt(file, position) !== wanted) position++;
    return position;
  };
  const opening = find('(');
  if (opening - 3 >= start && symbolAt(file, opening - 2) === '::') return opening - 3;
  const closing = find(')');
  const isMethod =
    symbolAt(file, opening - 1) === 'func' && isIdentifier(file, closing + 1) && symbolAt(file, closing + 2) === '(';
  return isMethod ? Math.min(closing, find('[')) - 1 : undefined;
}
