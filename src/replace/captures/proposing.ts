/** Proposes one replacement at the matches of a pattern. Replace's checks then judge the edits, as they do any other. */
import type { Excerpt } from '../../code/excerpt';
import { functionNameAt } from '../../code/function-names';
import { compareFiles } from '../../code/source-file';
import { isWholeRun, jointDepth, shallowestIn } from '../../code/wholeness';
import { positionsOf, symbolAt } from '../../code/words';
import { writtenRange } from '../../code/written';
import type { CheckHost, Model, Proposal } from '../../edits/checks/proposal';
import { reindenter } from '../../edits/layout';
import { placeOf, type TextFile } from '../../edits/plan';
import type { PatternMatch } from '../../search/patterns/matcher';
import type { PatternReading } from '../../search/patterns/query';
import { type NamedRange, type Schedule, scheduleOf } from '../../semantics/schedule';
import { Scopes } from '../../semantics/scopes/scopes';
import { TokenKind } from '../../syntax/token-kind';
import { keepingComments } from '../comments';
import { EffectCheck } from './effects';
import { fill } from './filling';
import { opensBlock, Parenthesizer } from './parentheses';
import { type CaptureTemplate, relaid } from './template';

export interface CaptureTarget {
  match: PatternMatch;
  /** Of its file. */
  text: string;
  caution?: string;
}

/** None for a match that the replacement would leave as it is. */
export async function proposeAtMatches(
  pattern: PatternReading,
  template: CaptureTemplate,
  targets: readonly CaptureTarget[],
  host: CheckHost,
): Promise<Proposal[]> {
  const model = modelOf(pattern, template);
  const codeGaps = template.gaps.filter(({ role }) => role === 'code');
  const [before, after] = await Promise.all([
    scheduleIn(pattern, usesIn(pattern), host),
    scheduleIn(template, codeGaps, host),
  ]);
  const [effects, parentheses] = [new EffectCheck(before, after, host), new Parenthesizer(template, host)];
  const proposals: Proposal[] = [];
  // Of two matches that start together, the outer one is replaced.
  const outerFirst = targets.toSorted(
    (a, b) =>
      compareFiles(a.match.span.file, b.match.span.file) ||
      a.match.span.start - b.match.span.start ||
      b.match.span.end - a.match.span.end,
  );
  for (const { match, text, caution } of outerFirst) {
    await host.pause();
    const { span } = match;
    const place = { ...placeOf({ span, text }), ...writtenRange(span, text) };
    const old = text.slice(place.start, place.end);
    let filled = await fill(template, match, text, parentheses);
    if (old.endsWith(';') && !isEnded(pattern) && /[^;}\s]$/.test(filled)) filled += ';';
    const isArrowBody = span.file.language.family === 'javascript' && symbolAt(span.file, span.start - 1) === '=>';
    if (isArrowBody && opensBlock(text.slice(0, place.start), filled) && !old.startsWith('{')) filled = `(${filled})`;
    if (filled === old) continue;
    const kept = keepingComments({ span, text }, filled);
    const names = new Map(Array.from(match.locals, ([name, position]) => [name, span.file.syntax.textOf(position)]));
    const doubt =
      caution ?? orphanedClause(match, filled) ?? (await effects.cautionAt(match, place.file)) ?? kept.caution;
    proposals.push({ ...place, text: kept.text, caution: doubt, within: functionNameAt(span), names, model });
  }
  return proposals;
}

/** The `else` of an `if` that matched without it needs an `if` in the replacement too. */
function orphanedClause({ span: { file, start, end } }: PatternMatch, replacement: string): string | undefined {
  const [keyword, next] = [symbolAt(file, start), symbolAt(file, end)];
  const goesOn =
    /^\w/.test(keyword) &&
    jointDepth(file.syntax, end) === shallowestIn(file.syntax, start, end) &&
    !isWholeRun(file.syntax, start, end);
  return goesOn && /^[\w,]/.test(next) && !replacement.startsWith(keyword)
    ? `Its statement goes on with "${next}"`
    : undefined;
}

function isEnded({ text, endOffset, slots }: PatternReading): boolean {
  return text[endOffset - 1] === ';' && slots.at(-1)?.end !== endOffset;
}

/** The pattern where it was parsed, and the replacement in its place. */
function modelOf(pattern: PatternReading, template: CaptureTemplate): Model {
  const { startOffset: start, endOffset: end } = pattern;
  const file = textFileOf(pattern);
  const range = { start: template.startOffset, end: template.endOffset };
  const typed = relaid(template.span, template.text, range, reindenter(template, pattern));
  const edited = { ...file, text: file.text.slice(0, start) + typed + file.text.slice(end) };
  return {
    before: { file, start, end },
    after: { file: edited, start, end: start + typed.length },
    isSnippet: file.path === '',
    isPattern: true,
  };
}

/** Where the wildcards are: in a typed pattern its slots, and in a selection its variables. */
function usesIn({ span, slots, pattern }: PatternReading): NamedRange[] {
  if (slots.length > 0) return slots;
  const { syntax } = span.file;
  const names = new Set(pattern.elements.map((element) => element.kind === 'hole' && element.name));
  return positionsOf(span)
    .filter((position) => syntax.kindOf(position) === TokenKind.Name && names.has(syntax.textOf(position)))
    .map((position) => ({
      name: syntax.textOf(position),
      start: syntax.startOf(position),
      end: syntax.endOf(position),
    }));
}

async function scheduleIn(
  code: PatternReading | CaptureTemplate,
  uses: readonly NamedRange[],
  host: CheckHost,
): Promise<Schedule> {
  const tree = await host.treeOf(textFileOf(code));
  return tree
    ? scheduleOf(new Scopes(tree), { start: code.startOffset, end: code.endOffset }, uses)
    : { times: new Map(), order: [] };
}

function textFileOf({ span: { file }, text }: Excerpt): TextFile {
  return { path: file.path, language: file.language, text };
}
