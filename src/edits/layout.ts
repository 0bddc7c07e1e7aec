/** Indentation and line ends, for code that moves from one place to another. */
import { type Excerpt, lineEndOf, marginOf, sourceOf } from '../code/excerpt';
import type { SourceFile } from '../code/source-file';
import { firstStepOf } from '../code/text-lines';

const LINE_BREAK = /(?:\r\n?|\n)([ \t]*)(?=([\r\n]?))/g;

/** A file's matches come one after another, and a file with no indentation is read to its end. */
const stepsByFile = new WeakMap<SourceFile, string | undefined>();

/** Rewrites the blank space of code written at `from`, so that each further line has the margin, step and line end of `to`. */
export function reindenter(from: Excerpt, to: Excerpt, fromStep = indentStep(from)): (gap: string) => string {
  const [fromMargin, toMargin, toStep, lineEnd] = [marginOf(from), marginOf(to), indentStep(to), lineEndOf(to.text)];
  const restep = (indent: string) => (fromStep && toStep ? indent.replaceAll(fromStep, toStep) : indent);
  const move = (indent: string) =>
    indent.startsWith(fromMargin)
      ? toMargin + restep(indent.slice(fromMargin.length))
      : toMargin.slice(0, Math.max(0, toMargin.length - restep(fromMargin.slice(indent.length)).length));
  return (gap) =>
    gap.replace(LINE_BREAK, (_, indent: string, isBlank: string) => lineEnd + (isBlank ? '' : move(indent)));
}

/** What the excerpt's first nested line adds to the margin, or else what the file's first does. */
export function indentStep(excerpt: Excerpt): string | undefined {
  const nested = new RegExp(`[{:][ \\t]*\\r?\\n${marginOf(excerpt)}(\\t| +)[^\\s*]`).exec(sourceOf(excerpt));
  if (nested) return nested[1];
  const { file } = excerpt.span;
  if (!stepsByFile.has(file)) stepsByFile.set(file, firstStepOf(excerpt.text));
  return stepsByFile.get(file);
}
