/** A whole function finds its body under another head: other types or modifiers, a method, an arrow. */
import { similarityOf } from '../align/differences';
import { NONE } from '../base/none';
import { nestingOf } from '../code/nesting';
import { compareSpans, Span } from '../code/span';
import { classAt, isWhole, jointDepth, shallowestIn } from '../code/wholeness';
import { positionsOf, symbolAt } from '../code/words';
import { UnitFlag } from '../syntax/unit-flags';
import { WordClass } from '../syntax/word-class';
import { QueryWords, type SearchFilters } from './closeness';
import { overlapsQuery } from './partial-matches';
import type { NearMatch } from './results';
import type { Matcher } from './segment';

/** A shorter one, such as `this.a`, says too little. */
const SHORTEST_BODY = 5;
const BEFORE_BODY = /^(?:=>|->|=|:|\|)$/;

/** The closest first. */
export function sameBodies(query: Span, matcher: Matcher, filters: SearchFilters): NearMatch[] {
  const body = bodyOfQuery(query);
  if (!body) return [];
  const wording = new QueryWords(body);
  const found = matcher.find(body.codes).flatMap((span) => {
    const isWanted = wording.admits(span, filters) && wording.isSameCode(span) && !overlapsQuery(span, query);
    const owner = isWanted && span.file.language.family === query.file.language.family && functionWithBody(span);
    return owner ? [{ owner, closeness: wording.closenessOf(span) }] : [];
  });
  found.sort((a, b) => b.closeness - a.closeness || compareSpans(a.owner, b.owner));
  return found.map(({ owner }) => ({
    span: owner,
    part: query,
    similarity: similarityOf(query, owner),
    isSameBody: true,
  }));
}

/** If the query is one function, perhaps with what exports or names it. */
export function bodyOfQuery(query: Span): Span | undefined {
  const { file } = query;
  const nesting = nestingOf(file.syntax);
  const isEnd = (position: number) => classAt(file.syntax, position) === WordClass.Terminator;
  for (let node = nesting.firstFrom(query.start); nesting.starts[node] < query.end; node++) {
    if (!(nesting.flags[node] & UnitFlag.function)) continue;
    const [start, end] = [nesting.starts[node], nesting.ends[node]];
    const [lead, rest] = [
      new Span(file, query.start, start),
      new Span(file, Math.min(end, query.end), Math.max(end, query.end)),
    ];
    if (positionsOf(lead).some(isEnd) || !positionsOf(rest).every(isEnd)) return undefined;
    const body = bodyOf(new Span(file, start, end));
    return body && body.tokens >= SHORTEST_BODY ? body : undefined;
  }
  return undefined;
}

function functionWithBody(body: Span): Span | undefined {
  const { file } = body;
  const after = body.end < file.syntax.tokenCount ? classAt(file.syntax, body.end) : WordClass.Terminator;
  if (after > WordClass.Closing) return undefined;
  const nesting = nestingOf(file.syntax);
  let node = nesting.innermostAt(body.start);
  const holdsBody = () => nesting.flags[node] & UnitFlag.function && nesting.starts[node] < body.start;
  while (node !== NONE && !holdsBody()) node = nesting.parents[node];
  if (node === NONE) return undefined;
  const owner = new Span(file, nesting.starts[node], nesting.ends[node]);
  const own = bodyOf(owner);
  return own?.start === body.start && own.end === body.end ? owner : undefined;
}

/** Its statements; or, if it only gives the value of an expression, that expression. */
function bodyOf(owner: Span): Span | undefined {
  const { file } = owner;
  const { syntax } = file;
  const { starts, ends, limits, flags } = syntax.units;
  const withoutEnds = (start: number, end: number) => {
    while (end > start && classAt(syntax, end - 1) === WordClass.Terminator) end--;
    return new Span(file, start, end);
  };
  const head = withoutEnds(owner.start, owner.end);
  const depth = shallowestIn(syntax, head.start, head.end);
  const last = positionsOf(head).findLast(
    (joint) => jointDepth(syntax, joint) === depth && BEFORE_BODY.test(symbolAt(file, joint - 1)),
  );

  let first = NONE;
  for (let unit = 0; unit < flags.length; unit++) {
    const end = ends[limits[unit] - 1];
    const isBody =
      flags[unit] & UnitFlag.opensBody && starts[unit] > owner.start && end <= owner.end && end >= head.end - 1;
    if (isBody && (first === NONE || starts[unit] < starts[first])) first = unit;
  }
  if (last !== undefined && isWhole(syntax, last, head.end) && symbolAt(file, last) !== '{' && starts[first] !== last)
    return new Span(file, last, head.end);
  if (first === NONE) return undefined;
  const statements = new Span(file, starts[first], ends[limits[first] - 1]);
  if (limits[first] - first > 1) return statements;
  const isReturned = symbolAt(file, statements.start) === 'return';
  return withoutEnds(statements.start + Number(isReturned), statements.end);
}
