/** Writes a replacement, typed once in the selection's names, as it should read at one match. */
import { type Excerpt, rewrite, sourceOf, tokenSource } from '../code/excerpt';
import { Span } from '../code/span';
import { wordAt } from '../edits/checks/example';
import { quoteWord } from '../edits/checks/likeness';
import { indentStep, reindenter } from '../edits/layout';
import { TokenKind } from '../syntax/token-kind';
import { COMMENT, commentsIn, keepingComments } from './comments';
import type { Links } from './links';

/** The families in which either quote makes the same string. */
const TWO_QUOTES = /^(?:python|javascript|lua|dart|r)$/;
const PLAIN_STRING = /^(\w*)(['"])([^'"\\]*)\2$/;

/** A parsed replacement. It lies between the two offsets of `text`, and may have no tokens. */
export interface Template extends Excerpt {
  startOffset: number;
  endOffset: number;
}

/** Tokens `first` to `last` of the draft, which are as they were in the selection from `old` on. */
interface Stretch {
  first: number;
  last: number;
  old: number;
}

export class Rendering {
  private readonly untouched: Stretch[];
  /** The selection's comments, if the replacement has others in their place. */
  private readonly reworded: string[];

  constructor(
    private readonly query: Excerpt,
    private readonly draft: Template,
    private readonly links: Links,
  ) {
    this.untouched = untouchedStretches(query, draft, links);
    const [old, typed] = [commentsIn(query), draft.text.slice(draft.startOffset, draft.endOffset)];
    const hasOwn = /^(?:\/[/*]|#)/.test(typed) || commentsIn(draft).length > 0;
    this.reworded = hasOwn ? old : [];
  }

  /** `match` must p-match the selection. What the user left as it was keeps the match's own comments and layout. */
  at(match: Excerpt): { text: string; caution?: string } {
    const { query, draft } = this;
    const { file, start, end } = draft.span;
    const reindent = reindenter(draft, match, indentStep(draft) ?? indentStep(query));
    let [text, position, offset] = ['', start, draft.startOffset];
    const writeUpTo = (until: number, endOffset: number) => {
      const span = new Span(file, position, until);
      text += rewrite({ span, text: draft.text }, [offset, endOffset], (at) => this.substitute(at, match), reindent);
    };
    for (const { first, last, old } of this.untouched) {
      const own = new Span(match.span.file, match.span.start + old, match.span.start + old + last - first + 1);
      if (!isSpelledAlike({ span: own, text: match.text }, { span: new Span(file, first, last + 1), text: draft.text }))
        continue;
      writeUpTo(first, file.syntax.startOf(first));
      text += match.text.slice(own.startOffset, own.endOffset);
      [position, offset] = [last + 1, file.syntax.endOf(last)];
    }
    writeUpTo(end, draft.endOffset);
    if (sourceOf(match).endsWith(';') && !sourceOf(query).endsWith(';') && /[^;}\s]$/.test(text)) text += ';';
    const kept = keepingComments(match, text, this.reworded);
    return { text: kept.text, caution: this.ambiguity(match) ?? kept.caution };
  }

  private substitute(position: number, match: Excerpt): string | undefined {
    const { syntax } = this.draft.span.file;
    const source = this.links.sources.get(position - this.draft.span.start);
    const isKept = this.links.kept.has(position - this.draft.span.start);
    if (!source || (source.mayBeNew && !isKept && syntax.kindOf(position) !== TokenKind.String)) return undefined;
    const own = match.span.start + source.positions[0];
    return syntax.hasSameText(position, match.span.file.syntax, own)
      ? undefined
      : this.spelled(tokenSource(match, own), position, source.positions[0]);
  }

  /** A string takes the quotes that the user gave it in place of the selection's, as one must inside an f-string. */
  private spelled(own: string, position: number, old: number): string {
    const { query, draft } = this;
    const [was, typed] = [tokenSource(query, query.span.start + old), tokenSource(draft, position)];
    const isRequoted =
      typed.at(-1) !== was.at(-1) && /['"]$/.test(typed) && TWO_QUOTES.test(draft.span.file.language.family);
    const plain =
      isRequoted && draft.span.file.syntax.kindOf(position) === TokenKind.String ? PLAIN_STRING.exec(own) : null;
    return plain ? plain[1] + typed.slice(-1) + plain[3] + typed.slice(-1) : own;
  }

  /** Where the match has what the selection has, it does not matter what a token stands for. */
  private ambiguity({ span: { file, start } }: Excerpt): string | undefined {
    const { syntax } = file;
    const draft = this.draft.span;
    const own = (position: number) => quoteWord(wordAt(syntax, start + position));
    for (const [use, { positions, mayBeNew }] of this.links.sources) {
      const other = positions.find((each) => syntax.words[start + each] !== syntax.words[start + positions[0]]);
      if (other !== undefined)
        return `It has both ${own(positions[0])} and ${own(other)} where the selection has one value`;
      if (!mayBeNew || syntax.hasSameText(start + positions[0], draft.file.syntax, draft.start + use)) continue;
      return `A ${quoteWord(wordAt(draft.file.syntax, draft.start + use))} in the replacement may be new, or may stand for its ${own(positions[0])}`;
    }
    return undefined;
  }
}

/** The longest runs of kept tokens with the same blank space and comments between them. Each starts and ends with a written one. */
function untouchedStretches(query: Excerpt, draft: Template, { kept }: Links): Stretch[] {
  const { syntax } = draft.span.file;
  const toQuery = reindenter(draft, query);
  const stretches: Stretch[] = [];
  for (const [use, old] of kept) {
    const [position, previous] = [draft.span.start + use, stretches.at(-1)];
    if (syntax.isImplied(position) || query.span.file.syntax.isImplied(query.span.start + old)) continue;
    if (tokenSource(draft, position) !== tokenSource(query, query.span.start + old)) continue;
    const lastOld = previous ? previous.old + previous.last - previous.first : 0;
    const between = (text: string, { file }: Span, from: number, to: number) =>
      text.slice(file.syntax.endOf(from), file.syntax.startOf(to));
    const continues =
      previous !== undefined &&
      old - lastOld === position - previous.last &&
      toQuery(between(draft.text, draft.span, previous.last, position)) ===
        between(query.text, query.span, query.span.start + lastOld, query.span.start + old);
    if (continues) previous.last = position;
    else if (!syntax.isShorthand(position)) stretches.push({ first: position, last: position, old });
  }
  return stretches.filter(({ first, last }) => last > first);
}

/** Parentheses that change nothing are no tokens, and `x =>` has the tokens of `(x) =>`. Half of either cannot be copied. */
function isSpelledAlike(own: Excerpt, typed: Excerpt): boolean {
  const spelling = ({ span: { file, start, end }, text }: Excerpt) => {
    const { syntax } = file;
    let result = '';
    for (let position = start; position < end; position++) {
      const isInner = position > start && position < end - 1;
      if (position > start)
        result += text
          .slice(syntax.endOf(position - 1), syntax.startOf(position))
          .replace(COMMENT, '')
          .replace(/[^()]/g, '');
      if (syntax.isImplied(position) && !(isInner && syntax.textOf(position) === ';')) result += ` ${position - start}`;
    }
    return result;
  };
  return spelling(own) === spelling(typed);
}
