/** What a group is, in a few words that tell it from other groups. */
import { NONE } from '../base/none';
import { fileOf } from '../code/cells';
import { classNameAt } from '../code/class-names';
import { functionNameAt, isWholeFunction, nameOfFunction } from '../code/function-names';
import { nestingOf } from '../code/nesting';
import { Span } from '../code/span';
import { functionsFrom } from '../code/structure';
import type { Group } from '../duplicates/results';
import { nameOf, parentOf } from '../files/paths';
import { TokenKind } from '../syntax/token-kind';
import { clip, formatNumber } from './wording';

const LONGEST_NAME = 36;
const PARENTHESES = new Map([
  ['(', 1],
  [')', -1],
]);
const DECLARING = /^(?:const|let|var|val|class|struct|object|trait|enum)$/;

/**
 * `Cart.total and sum` for functions with different names, `send in Mail, Slack and 1 more` for those with one, and
 * `code in a.js and b.js` for what is in no function. Different names that exceed `room` become `Cart.total +1`.
 */
export function titleOf({ copies }: Group, room = Infinity): string {
  const [first, second] = [subjectOf(copies[0]), subjectOf(copies[1])];
  const lead = first.isPart ? 'part of ' : '';
  const both = (a: string, b: string) => {
    const [left, right] = [clip(a, LONGEST_NAME), clip(b, LONGEST_NAME)];
    if (left === right)
      return copies.length > 2 ? `${left} and ${formatNumber(copies.length - 1)} more` : `${left}, twice`;
    return copies.length > 2 ? `${left}, ${right} and ${formatNumber(copies.length - 2)} more` : `${left} and ${right}`;
  };
  if (!first.name || !second.name || first.name === second.name)
    return `${lead}${clip(first.name ?? (copies[0].file.syntax.isMarkup(copies[0].start) ? 'markup' : 'code'), LONGEST_NAME)} in ${both(...homesOf(copies[0], copies[1]))}`;
  const owner = classNameAt(copies[0]);
  const start = lead + (owner && owner !== first.name ? `${clip(owner, LONGEST_NAME)}.` : '');
  const title = start + both(first.name, second.name);
  return title.length <= room ? title : `${start}${clip(first.name, LONGEST_NAME)} +${formatNumber(copies.length - 1)}`;
}

/** The classes of two copies, or else their files, or else those with their folders: the first that differ. */
function homesOf(a: Span, b: Span): [string, string] {
  const [aClass, bClass] = [classNameAt(a), classNameAt(b)];
  const [aFile, bFile] = [fileOf(a.path), fileOf(b.path)];
  if (aClass && bClass && (aClass !== bClass || aFile === bFile)) return [aClass, bClass];
  if (aFile === bFile || nameOf(aFile) !== nameOf(bFile)) return [nameOf(aFile), nameOf(bFile)];
  let [aFolder, bFolder, between] = [parentOf(aFile), parentOf(bFile), '/'];
  while (aFolder !== bFolder && nameOf(aFolder) === nameOf(bFolder) && parentOf(aFolder) !== aFolder)
    [aFolder, bFolder, between] = [parentOf(aFolder), parentOf(bFolder), '/…/'];
  return [nameOf(aFolder) + between + nameOf(aFile), nameOf(bFolder) + between + nameOf(bFile)];
}

function subjectOf(copy: Span): { name: string | undefined; isPart: boolean } {
  if (copy.file.syntax.isMarkup(copy.start)) return { name: undefined, isPart: false };
  const around = functionNameAt(copy);
  if (around) return { name: around, isPart: !isWholeFunction(copy) };
  const own = declaredBy(copy) ?? firstFunctionIn(copy);
  if (own) return { name: own, isPart: false };
  // A callback, as in `const Row = memo(() => …)`.
  const statement = outermostAround(copy);
  const name = statement && declaredBy(statement);
  return { name, isPart: name !== undefined && !isWholeFunction(copy) };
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
  const first = functionsFrom(copy).next().value;
  return first && nameOfFunction(first);
}
