/** What a group is, in a few words. */
import { spell } from '../align/differences';
import { functionNameAt, isWholeFunction, nameOfFunction } from '../code/function-names';
import { nestingOf } from '../code/nesting';
import { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { NONE } from '../pstring/code-index';
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import { clip, formatNumber } from './wording';

const LONGEST_NAME = 36;
const FIRST_WORDS = 12;
const PARENTHESES = new Map([
  ['(', 1],
  [')', -1],
]);
const DECLARING = /^(?:const|let|var|val|class|struct|object|trait|enum)$/;

/** `sendList and 2 more`, `part of parse and lex`, or the first words of code that is in no function. */
export function titleOf({ copies }: Group): string {
  const [first, second] = [subjectOf(copies[0]), subjectOf(copies[1])];
  const name = (subject: Subject) => clip(subject.name ?? subject.words, LONGEST_NAME);
  const lead = `${first.isPart ? 'part of ' : ''}${name(first)}`;
  if (copies.length > 2 || !first.name || !second.name) return `${lead} and ${formatNumber(copies.length - 1)} more`;
  return first.name === second.name ? `${lead}, twice` : `${lead} and ${name(second)}`;
}

interface Subject {
  name: string | undefined;
  isPart: boolean;
  words: string;
}

function subjectOf(copy: Span): Subject {
  const { file, start, end } = copy;
  const words = spell(new Span(file, start, Math.min(end, start + FIRST_WORDS)));
  const around = functionNameAt(copy);
  if (around) return { name: around, isPart: !isWholeFunction(copy), words };
  const own = declaredBy(copy) ?? firstFunctionIn(copy);
  if (own) return { name: own, isPart: false, words };
  // A callback, as in `const Row = memo(() => …)`.
  const statement = outermostAround(copy);
  const name = statement && declaredBy(statement);
  return { name, isPart: name !== undefined && !isWholeFunction(copy), words };
}

function outermostAround({ file, start, end }: Span): Span | undefined {
  const nesting = nestingOf(file.syntax);
  const { starts, ends, parents } = nesting;
  let node = nesting.innermostAt(start);
  while (node !== NONE && parents[node] !== NONE) node = parents[node];
  return node !== NONE && end <= ends[node] ? new Span(file, starts[node], ends[node]) : undefined;
}

/** The name of the class or constant that a copy starts with, and mostly is. */
function declaredBy(copy: Span): string | undefined {
  const { start, end } = copy;
  const { syntax } = copy.file;
  const isKeyword = (position: number) =>
    syntax.kindOf(position) === TokenKind.Static && /^\w/.test(syntax.textOf(position));
  let name = afterDecorators(copy);
  while (name < end - 1 && isKeyword(name)) name++;
  const { starts, ends } = syntax.units;
  const isMost = starts.some((first, unit) => first === start && 2 * ends[unit] >= start + end);
  const isDeclared = isMost && name > start && DECLARING.test(syntax.textOf(name - 1));
  return isDeclared && syntax.kindOf(name) === TokenKind.Name ? syntax.textOf(name) : undefined;
}

function afterDecorators({ file: { syntax }, start, end }: Span): number {
  let position = start;
  while (position < end - 2 && syntax.textOf(position) === '@') {
    do position += 2;
    while (position < end - 2 && syntax.textOf(position) === '.');
    for (let depth = 0; position < end - 1 && (depth > 0 || syntax.textOf(position) === '('); position++)
      depth += PARENTHESES.get(syntax.textOf(position)) ?? 0;
    if (syntax.isImplied(position)) position++;
  }
  return position;
}

function firstFunctionIn(copy: Span): string | undefined {
  const { starts, ends, flags } = copy.file.syntax.units;
  let first: Span | undefined;
  for (let unit = 0; unit < flags.length; unit++) {
    const isEarlier = copy.start <= starts[unit] && starts[unit] < (first?.start ?? copy.end);
    if (isEarlier && flags[unit] & UnitFlag.function) first = new Span(copy.file, starts[unit], ends[unit]);
  }
  return first && nameOfFunction(first);
}
