/** Carries a replacement, written once in the query's names, to each match. */
import { isLiteral, TokenKind } from '../syntax/token-kind';
import { cautionFor } from './cautions';
import { groupBy } from '../code/collections';
import { type Excerpt, lineEndOf, marginOf, rewrite, sourceOf, tokenSource } from '../code/excerpt';
import type { Span } from '../code/span';

/** What a replacement becomes at one place. */
export interface Replacement {
  /** In the place's own names, literals, indentation and line ends. */
  text: string;
  /** Why the user should look before applying this one, as a short sentence. */
  caution?: string;
}

/** A parsed replacement. It lies between the two offsets of `text`, and may have no tokens. */
export interface Draft extends Excerpt {
  startOffset: number;
  endOffset: number;
}

/** How the tokens of a draft relate to the query's. */
export interface Links {
  /** For a position in the draft: the offsets in the query that it may stand for. */
  sources: Map<number, number[]>;
  /** The draft's names that the query lacks. */
  newNames: Set<string>;
}

/** The n-th use of a literal stands for the query's n-th, if the draft kept them all. Otherwise it stands for any. */
export function linkDraft(query: Span, draft: Span): Links {
  const [inQuery, inDraft] = [positionsByWord(query), positionsByWord(draft)];
  const links: Links = { sources: new Map(), newNames: new Set() };
  for (const [word, positions] of inDraft) {
    const kind = draft.file.syntax.kindOf(positions[0]);
    const offsets = inQuery.get(word)?.map((position) => position - query.start);
    if (!offsets && kind === TokenKind.Name) links.newNames.add(draft.file.syntax.textOf(positions[0]));
    if (!offsets) continue;
    const isInOrder = isLiteral(kind) && offsets.length === positions.length;
    positions.forEach((position, use) => links.sources.set(position, isInOrder ? [offsets[use]] : offsets));
  }
  return links;
}

function positionsByWord({ file: { syntax }, start, tokens }: Span): Map<string, number[]> {
  const positions = Array.from({ length: tokens }, (_, offset) => start + offset);
  const words = positions.filter((position) => syntax.kindOf(position) !== TokenKind.Static);
  return groupBy(words, (position) => `${syntax.kindOf(position)} ${syntax.textOf(position)}`);
}

/** `match` must p-match `query`. */
export function replacementAt(query: Excerpt, draft: Draft, links: Links, match: Excerpt): Replacement {
  const substitute = (position: number) => {
    const offset = links.sources.get(position)?.[0];
    if (offset === undefined) return undefined;
    const own = match.span.start + offset;
    const isSame = draft.span.file.syntax.hasSameText(position, match.span.file.syntax, own);
    return isSame ? undefined : tokenSource(match, own);
  };
  let text = rewrite(draft, [draft.startOffset, draft.endOffset], substitute, reindenter(query, match));
  if (sourceOf(match).endsWith(';') && !sourceOf(query).endsWith(';') && /[^;}\s]$/.test(text)) text += ';';
  return { text, caution: cautionFor(query, links, match, text) };
}

/** Gives each further line the match's margin, step of indentation and line end. */
function reindenter(query: Excerpt, match: Excerpt): (gap: string) => string {
  const [margin, from, to] = [marginOf(match), indentStep(query), indentStep(match)];
  const lineEnd = lineEndOf(match.text);
  return (gap) =>
    gap.replace(/(?:\r\n?|\n)([ \t]*)(?=([\r\n]?))/g, (_, indent: string, isBlank: string) => {
      return isBlank ? lineEnd : lineEnd + margin + (from && to ? indent.replaceAll(from, to) : indent);
    });
}

/** What the excerpt's first nested line adds to the margin, or else what the file's first does. */
function indentStep(excerpt: Excerpt): string | undefined {
  const nested = new RegExp(`[\\r\\n]${marginOf(excerpt)}(\\t| +)[^\\s*]`).exec(sourceOf(excerpt));
  return (nested ?? /^(\t| +)[^\s*]/m.exec(excerpt.text))?.[1];
}
