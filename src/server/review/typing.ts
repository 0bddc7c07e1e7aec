/** What an edit was, and how long to wait before saying anything about it. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Change } from '../range-shift';

export const PAUSE_MS = {
  typing: 500,
  /** A checkout rewrites files a moment before git's version of them is known. */
  rewritten: 1500,
};

/** The one replacement that leads from a text to another, with the number of characters that it takes out. */
export function changeBetween(before: string, after: string): Change & { removed: string } {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  const endsAlike = () => before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail);
  while (head + tail < shorter && endsAlike()) tail++;
  return {
    get range() {
      const document = TextDocument.create('', '', 0, before);
      return { start: document.positionAt(head), end: document.positionAt(before.length - tail) };
    },
    text: after.slice(head, after.length - tail),
    removed: before.slice(head, before.length - tail),
  };
}

/** One letter more or less is rarely the end of a thought. A paste, a completion or an operator may well be. */
export function isMidWord({ text, removed }: { text: string; removed: string }): boolean {
  return /^[\p{L}_$.\s]$/u.test(text || removed) || /^\s+$/.test(text);
}
