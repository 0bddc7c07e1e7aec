/** What a user asks for with a pattern, and the places that answer it. */
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import { isBinding, isWholeRun, jointDepth, jointKind, shallowestIn } from '../../code/wholeness';
import { symbolAt } from '../../code/words';
import { JointKind } from '../../syntax/joints';
import type { Matcher } from '../segment';
import { findPattern, inOrder, matchesIn } from './lookup';
import type { PatternMatch, MatchRules } from './matcher';
import type { Pattern } from './pattern';
import { withoutOptionalEnd, type WildcardReading } from './typed';

/** One way to read a pattern, with the text that it was made from. */
export interface PatternReading extends WildcardReading {
  pattern: Pattern;
}

export interface PatternQuery {
  /** The likeliest first. `a = $B` may be a statement or a field, and the matches of both count. */
  readings: readonly PatternReading[];
  /** The selection that it was made from, which is not among the results. */
  origin?: Span;
  /** Its wildcards are the variables of a selection or a snippet, and go by their names. */
  isLoosened?: boolean;
}

const CLAUSE = /^(?:else|elif|elsif|elseif|catch|except|finally|rescue|ensure|from|,)$/;
const MODIFIER =
  /^(?:async|default|export|static|public|protected|private|internal|abstract|final|override|suspend|pub|unsafe|const)$/;

/** By path and position. Without a heap, one pass over the files gives the same. */
export function* searchPattern(
  { readings, origin }: PatternQuery,
  files: readonly SourceFile[],
  heap?: Matcher,
): Steps<PatternMatch[]> {
  const found: PatternMatch[][] = [];
  for (const reading of readings) found.push(yield* findPattern(reading.pattern, files, heap, rulesOf(reading)));
  const all = found.length === 1 ? found[0] : inOrder(found.flat());
  return origin ? all.filter(({ span }) => !isAt(span, origin)) : all;
}

export function patternMatchesIn({ readings }: PatternQuery, file: SourceFile): PatternMatch[] {
  return inOrder(readings.flatMap((reading) => matchesIn(reading.pattern, file, rulesOf(reading))));
}

/** The query's file may have been read apart from the index's, so paths are compared. */
export function isAt(span: Span, origin: Span): boolean {
  return (
    span.path === origin.path &&
    span.start === origin.start &&
    withoutOptionalEnd(span).end === withoutOptionalEnd(origin).end
  );
}

function rulesOf({ span, pattern }: PatternReading): MatchRules {
  const { file, start, end } = withoutOptionalEnd(span);
  if (!isWholeRun(file.syntax, start, end)) return { isWhole: false };
  const mayBind = isBinding(file.syntax, start, end);
  const isStatement = /^\w/.test(symbolAt(file, start));
  const [opensWithRun, endsWithRun] = [0, -1].map((index) => {
    const element = pattern.elements.at(index);
    return element?.kind === 'run' && element.isOfStatements === true;
  });
  const isSound = ({ file: { syntax }, start: first, end: last }: Span) => {
    // A run at an edge takes the rest of its block.
    if (opensWithRun && jointKind(syntax, first) === JointKind.Statements) return false;
    if (endsWithRun && jointKind(syntax, last) === JointKind.Statements) return false;
    return mayBind || !isBinding(syntax, first, last);
  };
  return {
    isWhole: (found) =>
      (isWholeRun(found.file.syntax, found.start, found.end) || (isStatement && isCoreOfStatement(found))) &&
      isSound(found),
  };
}

/** A statement may go on after the pattern, as `if` does with `else` and `raise` with `from`, and may have modifiers. */
function isCoreOfStatement({ file, start, end }: Span): boolean {
  const { syntax } = file;
  const inner = shallowestIn(syntax, start, end);
  if (inner < jointDepth(syntax, start) || inner < jointDepth(syntax, end)) return false;
  const isEdge = (joint: number, neighbour: number, allowed: RegExp) =>
    jointDepth(syntax, joint) < inner || allowed.test(symbolAt(file, neighbour));
  return isEdge(start, start - 1, MODIFIER) && isEdge(end, end, CLAUSE);
}
