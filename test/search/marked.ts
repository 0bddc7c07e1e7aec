import { findPatternMatches, readPattern } from '../../src/operations/patterns';
import { writtenRange } from '../../src/code/written';
import { languageOfPath } from '../../src/syntax/language';
import { inThisThread } from '../support/edits';
import { folderWith, openWorkspace } from '../support/workspace';

export const unmarked = (text) => text.replace(/[«»]/g, '');

export function workspaceOf(files, options = {}) {
  const plain = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, unmarked(text)]));
  return openWorkspace(folderWith(plain), { pool: inThisThread, options });
}

/** The text with « and » around each span. */
export function marked(text, spans) {
  const ranges = spans.map((span) => writtenRange(span, text));
  const marks = [...ranges.map(({ end }) => [end, '»']), ...ranges.map(({ start }) => [start, '«'])];
  marks.sort((a, b) => a[0] - b[0]);
  return marks.reduceRight((result, [offset, mark]) => result.slice(0, offset) + mark + result.slice(offset), text);
}

export async function matchesOf(extension, pattern, text) {
  const workspace = await workspaceOf({ [`a.${extension}`]: text });
  const query = await readPattern(workspace, pattern, languageOfPath(`a.${extension}`).id);
  return findPatternMatches(workspace, query);
}
