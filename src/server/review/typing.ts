/** What an edit was, and how long to wait before saying anything about it. */
import fs from 'node:fs';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode } from '../../files/decoding';
import { attempt } from '../../files/file-system';
import type { OldText } from '../../operations/reviewing';
import { parsableText } from '../../workspace/notebooks/magics';
import type { Workspace } from '../../workspace/workspace';
import type { ContentChange } from '../range-shift';

export const PAUSE_MS = {
  typing: 500,
  /** A checkout rewrites files a moment before git's version of them is known. */
  rewritten: 1500,
};

/** The one replacement that leads from a text to another, with the text that it takes out. */
export function changeBetween(before: string, after: string): ContentChange & { removed: string } {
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

/** Whether the file has more syntax errors than it had. Some code never parses cleanly. */
export async function isHalfTyped({ sources, index, settings }: Workspace, old: OldText): Promise<boolean> {
  const [text, file] = [sources.buffers.get(old.path)?.text, index.files.get(old.path)];
  if (text === undefined || old.text === undefined || !file) return false;
  const costOf = async (source: string) =>
    (await settings.loader.pool.parse(parsableText({ ...file, text: source }), file.language, true)).errorCost;
  const cost = settings.loader.errorCostOf(file.syntax) ?? (await costOf(text));
  return cost > 0 && cost > (await costOf(old.text));
}

export function isOnDisk({ sources }: Workspace, path: string, text: string): boolean {
  return attempt(() => decode(fs.readFileSync(path), sources.encodingOf(path))) === text;
}
