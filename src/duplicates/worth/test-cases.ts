/** Tells the steps of a test from the helpers and set-up around it. */
import { ensure } from '../../base/collections';
import { nameOfFunction } from '../../code/function-names';
import { nestingOf } from '../../code/nesting';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { isIdentifier, symbolAt } from '../../code/words';
import { TokenKind } from '../../syntax/token-kind';
import { UnitFlag } from '../../syntax/unit-flags';
import { sharedTokens } from '../grouping/gathering';

/** As in `it('…'`, `QUnit.test.only('…'`, `t.Run("…"` and Ruby's `scenario '…'`. */
const TAKES_CASE = /^(?:[fx]?it|It|test|specify|scenario|Run|TEST(?:_CASE)?|testWidgets|\w+[a-z]Test)$/;
const LONGEST_CALL = 8;
const NAME_OF_CASE = /^(?:`|test(?:$|[^a-z])|Test(?:$|[^a-z])|Benchmark|should[^a-z]|(?:TYPED_)?TEST)/;
const MARKS_CASE = /^(?:test|rstest|Test|TestCase|TestMethod|ParameterizedTest|Fact|Theory)$/;
const LONGEST_HEAD = 40;

const casesByFile = new WeakMap<SourceFile, Span[]>();

/** Whether most of a copy in a test file lies in test cases. A named function inside one is a helper. */
export function isTestSteps(copy: Span): boolean {
  const cases = ensure(casesByFile, copy.file, findCases);
  if (2 * cases.reduce((sum, each) => sum + sharedTokens(each, copy), 0) <= copy.tokens) return false;
  const isInside = cases.some((each) => each.contains(copy) && each.tokens > copy.tokens);
  const isFunction = isInside && nestingOf(copy.file.syntax).contentOf(copy)?.isFunction === true;
  const name = isFunction ? (nameOfFunction(copy) ?? declaredName(copy)) : undefined;
  return name === undefined || NAME_OF_CASE.test(name);
}

/** As in `const name =`. */
function declaredName({ file, start }: Span): string | undefined {
  const position = isIdentifier(file, start) ? start : start + 1;
  return /^:?=$/.test(symbolAt(file, position + 1)) ? file.syntax.textOf(position) : undefined;
}

/** The outermost. */
function findCases(file: SourceFile): Span[] {
  const nesting = nestingOf(file.syntax);
  const { starts, ends, flags } = nesting;
  const cases: Span[] = [];
  for (let node = 0; node < starts.length;) {
    const span = new Span(file, starts[node], ends[node]);
    const isCase = flags[node] & UnitFlag.function ? isCaseFunction(span) || isCaseCall(span) : isCaseCall(span);
    if (isCase) cases.push(span);
    node = isCase ? nesting.firstFrom(span.end) : node + 1;
  }
  return cases;
}

/** By its name, or by an annotation, which may be a node of its own just before it. */
function isCaseFunction(span: Span): boolean {
  const { file, start, end } = span;
  for (let position = Math.max(1, start - 3); position < Math.min(end, start + LONGEST_HEAD); position++) {
    if (position >= start && symbolAt(file, position) === '{') break;
    const isMark = /^(?:@|#?\[|::)$/.test(symbolAt(file, position - 1)) && isIdentifier(file, position);
    if (isMark && MARKS_CASE.test(file.syntax.textOf(position))) return true;
  }
  const name = nameOfFunction(span) ?? '';
  // Go runs only the functions that it exports.
  return NAME_OF_CASE.test(name) && !(file.language.family === 'go' && /^[a-z]/.test(name));
}

/** A chain of names with one of those in it, and then a title or a table of titles. */
function isCaseCall({ file, start, end }: Span): boolean {
  const { syntax } = file;
  let [position, isNamed] = [start, false];
  for (; position < start + LONGEST_CALL && isIdentifier(file, position); position += 2) {
    isNamed ||= TAKES_CASE.test(syntax.textOf(position));
    if (position + 3 >= end) return false;
    if (symbolAt(file, position + 1) !== '.') break;
  }
  if (!isNamed) return false;
  const title = syntax.kindOf(symbolAt(file, position + 1) === '(' ? position + 2 : position + 1);
  return title === TokenKind.String || title === TokenKind.StringPiece || syntax.textOf(position) === 'each';
}
