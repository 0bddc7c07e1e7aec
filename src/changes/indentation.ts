/** Carries indentation from one file to another, which may nest deeper and indent by another step. */
import { type Excerpt, lineEndOf, marginOf } from '../code/excerpt';

const LINE_START = /(?:\r\n?|\n)([ \t]*)(?=([\r\n]?))/g;
const STEP_SAMPLE = 4000;

/** Rewrites the gaps of `from`'s file so that a line level with `from` becomes one level with `to`. */
export function reindenter(from: Excerpt, to: Excerpt): (gap: string) => string {
  const [margin, ownMargin] = [marginOf(from), marginOf(to)];
  const step = stepAround(from) ?? stepAround(to) ?? ' ';
  const ownStep = stepAround(to) ?? step;
  return mapIndents(lineEndOf(to.text), (indent) => {
    if (indent.startsWith(margin)) return ownMargin + indent.slice(margin.length).replaceAll(step, ownStep);
    const less = Math.round(((margin.length - indent.length) / step.length) * ownStep.length);
    return ownMargin.slice(0, Math.max(0, ownMargin.length - less));
  });
}

/** Moves lines as far in or out as `to` is from `from`. */
export function shifter(from: string, to: string, lineEnd: string): (gap: string) => string {
  return mapIndents(lineEnd, (indent) => (indent.startsWith(from) ? to + indent.slice(from.length) : indent));
}

function mapIndents(lineEnd: string, map: (indent: string) => string): (gap: string) => string {
  return (gap) =>
    gap.replace(LINE_START, (_, indent: string, isBlank: string) => lineEnd + (isBlank ? '' : map(indent)));
}

/** The commonest step by which a line is indented further than the one before it. */
function stepAround({ span, text }: Excerpt): string | undefined {
  const sample = text.slice(Math.max(0, span.startOffset - STEP_SAMPLE / 2), span.startOffset + STEP_SAMPLE / 2);
  const counts = new Map<string, number>();
  let previous = '';
  for (const [, indent] of sample.matchAll(/[\r\n]([ \t]*)[^\s*]/g)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : '';
    if (step) counts.set(step, (counts.get(step) ?? 0) + 1);
    previous = indent;
  }
  return [...counts].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length).at(0)?.[0];
}
