/** Statements that change places with their neighbours. Unlike other moves, that can be a fix: flush, and then close. */
import type { Gap } from '../align/sequence-diff';
import type { Span } from '../code/span';
import { positionsOf, symbolAt, wordKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { declares } from './names';

/** Of the statements that move and of those that they pass, together. */
const MOST_TOKENS = 120;

/** Whether one of two gaps takes away just the clauses that the other adds. */
export function isSwap(first: Gap, second: Gap, olds: readonly number[], news: readonly number[]): boolean {
  const removed = ({ oldStart, oldEnd }: Gap) => olds.slice(oldStart, oldEnd).join();
  const added = ({ newStart, newEnd }: Gap) => news.slice(newStart, newEnd).join();
  const [leaves, arrives] = added(first) === '' ? [first, second] : [second, first];
  return added(leaves) === '' && removed(arrives) === '' && removed(leaves) === added(arrives);
}

/** Whether the order of two runs of statements can matter: they use one variable, or one calls and the other acts too. */
export function mayInterfere(a: Span, b: Span, home: Span): boolean {
  if (a.tokens + b.tokens > MOST_TOKENS) return false;
  const { file } = home;
  const isNew = (position: number) =>
    declares(file, position) &&
    positionsOf(home).find((at) => wordKey(file, at) === wordKey(file, position)) === position;
  const [first, second] = [a, b].map((span) => {
    const names = positionsOf(span).filter((at) => file.syntax.kindOf(at) === TokenKind.Name);
    const calls = positionsOf(span).some((at) => symbolAt(file, at) === '(');
    const uses = new Set(names.filter((at) => !isNew(at)).map((at) => wordKey(file, at)));
    return { uses, calls, acts: calls || names.length === 0 || !isNew(names[0]) };
  });
  const share = [...first.uses].some((key) => second.uses.has(key));
  return share || (first.acts && second.acts && (first.calls || second.calls));
}
