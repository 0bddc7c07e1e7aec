/** Where a file's tokens have one of a function's forms. Nothing is known yet of what their names mean. */
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { classAt } from '../../code/wholeness';
import { textKey } from '../../code/words';
import { isParenthesized } from '../../search/patterns/captures';
import { matchesIn } from '../../search/patterns/lookup';
import { type PatternMatch, matchFrom } from '../../search/patterns/matcher';
import type { Pattern } from '../../search/patterns/pattern';
import { WordClass } from '../../syntax/word-class';
import type { Form } from '../functions/forms';

export interface Hit {
  form: Form;
  /** Of the form's pattern. */
  match: PatternMatch;
  /** Of its result, if that is a pattern of its own. */
  result?: PatternMatch;
}

/** `own` is the function itself. */
export function hitsIn(file: SourceFile, forms: readonly Form[], own: Span): Hit[] {
  return forms.flatMap((form) =>
    matchesIn(form.pattern, file).flatMap((match): Hit[] => {
      if (own.overlaps(match.span)) return [];
      if (form.ending !== 'use') return [{ form, match }];
      const result = resultAfter(match, form.result);
      return result ? [{ form, match, result }] : [];
    }),
  );
}

/** In the statement after the steps, up to the first end of a statement. */
function resultAfter(steps: PatternMatch, pattern: Pattern): PatternMatch | undefined {
  const { file, end } = steps.span;
  const accepts = (match: PatternMatch) => agree(steps, match);
  for (
    let start = end;
    start < file.syntax.tokenCount && classAt(file.syntax, start) !== WordClass.Terminator;
    start++
  ) {
    const match = matchFrom(pattern, file, start, { accepts });
    if (match) return match;
  }
  return undefined;
}

/** Whether two matches in one file fill the same holes alike, and pair their variables one to one. */
function agree(a: PatternMatch, b: PatternMatch): boolean {
  const { words } = a.span.file.syntax;
  for (const [name, [capture]] of b.captures) {
    const other = a.captures.get(name)?.[0];
    if (other && keyOf(other) !== keyOf(capture)) return false;
  }
  return [...a.locals].every(([name, position]) =>
    [...b.locals].every(([other, at]) => (name === other) === (words[position] === words[at])),
  );
}

function keyOf(span: Span): number {
  const { file, start, end } = span;
  return textKey(
    end - start > 2 && isParenthesized(file.syntax, start, end) ? new Span(file, start + 1, end - 1) : span,
  );
}
