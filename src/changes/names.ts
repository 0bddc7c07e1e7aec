/**
 * Which names some code declares, and which of them the work renamed.
 *
 * This reads tokens alone, since it runs on every changed function while the user types. It decides only what is worth
 * a notice; whether an edit is safe is decided from scopes.
 */
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { clauseAt, functionAt } from '../code/structure';
import { isIdentifier, positionsOf, symbolAt, wordKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';

const DECLARING_BEFORE =
  /^(?:let|const|var|val|mut|local|def|fn|fun|func|function|class|struct|enum|interface|type|for|as|lambda|catch)$/;
const DECLARING_AFTER = /^(?::?=|in|of|=>)$/;
/** What may stand between a name and the `=` of a pattern that binds it. */
const WITHIN_PATTERN = /^[,)\]}]$/;
const LONGEST_PATTERN = 12;
const MOST_MODIFIERS = 3;
const RECEIVER = /^(?:this|self|\$this)$/;

/** Whether a name seems to be declared or first assigned at this token. */
export function declares(file: SourceFile, position: number): boolean {
  const { syntax } = file;
  const [before, after] = [symbolAt(file, position - 1), symbolAt(file, position + 1)];
  if (DECLARING_BEFORE.test(before)) return true;
  const [home, clause] = [functionAt(file, position), clauseAt(file, position)];
  const isInHead = home?.start === clause.start;
  if (syntax.kindOf(position) === TokenKind.Member) {
    const isMethod = isInHead && after === '(' && before !== '.';
    const opensClause =
      position === clause.start || (position - clause.start <= MOST_MODIFIERS && /^[a-z]+$/.test(before));
    const isField = !home && opensClause && /^[=:;?]$/.test(after);
    return isMethod || isField || (after === '=' && position >= 2 && RECEIVER.test(syntax.textOf(position - 2)));
  }
  if (isInHead) return !/^(?::|->|=|<|@)$/.test(before);
  const followsType = position > 0 && (isIdentifier(file, position - 1) || /^[a-z]+$/.test(before));
  if (followsType && (after === ':' || (after === ';' && !syntax.isImplied(position + 1) && before !== 'return')))
    return true;
  if (before === '|' && /^[|,]$/.test(after)) return true;
  const end = Math.min(position + LONGEST_PATTERN, syntax.tokenCount);
  let next = position + 1;
  while (next < end && WITHIN_PATTERN.test(symbolAt(file, next))) {
    next += next + 1 < end && symbolAt(file, next) === ',' && isIdentifier(file, next + 1) ? 2 : 1;
  }
  return DECLARING_AFTER.test(symbolAt(file, next));
}

/** The names and members in some code, by their keys. */
export interface Vocabulary {
  used: ReadonlySet<number>;
  declared: ReadonlySet<number>;
}

const vocabularies = new WeakMap<SourceFile, Map<string, Vocabulary>>();

export function vocabularyOf({ file, start, end }: Span): Vocabulary {
  const known = ensure(vocabularies, file, () => new Map<string, Vocabulary>());
  return ensure(known, `${start} ${end}`, () => {
    const [used, declared] = [new Set<number>(), new Set<number>()];
    for (let position = start; position < end; position++) {
      if (!isIdentifier(file, position)) continue;
      const key = wordKey(file, position);
      // A variable is declared before it is used, and a member anywhere in its class.
      const mayDeclare = !used.has(key) || (file.syntax.kindOf(position) === TokenKind.Member && !declared.has(key));
      if (mayDeclare && declares(file, position)) declared.add(key);
      used.add(key);
    }
    return { used, declared };
  });
}

/** The names that one version of some code declares and the other does not have at all. */
export function namesOnlyIn(own: Span, other: Span): number[] {
  const { used } = vocabularyOf(other);
  return [...vocabularyOf(own).declared].filter((key) => !used.has(key));
}

/** Whether two versions differ only in what they call their own variables, though one may take the name that another had. */
export function isRenaming(old: Span, next: Span): boolean {
  if (old.tokens !== next.tokens) return false;
  const [forth, back] = [new Map<number, number>(), new Map<number, number>()];
  return positionsOf(old).every((position) => {
    const other = position - old.start + next.start;
    const [from, to] = [wordKey(old.file, position), wordKey(next.file, other)];
    const isName = old.file.syntax.kindOf(position) === TokenKind.Name;
    if (from !== to && !(isName && vocabularyOf(old).declared.has(from) && vocabularyOf(next).declared.has(to)))
      return false;
    return ensure(forth, from, () => to) === to && ensure(back, to, () => from) === from;
  });
}
