import assert from 'node:assert/strict';
import { it } from 'mocha';
import { selectTokens } from '../../src/code/selection';
import { applyEdits, comparePlaces, isSafe } from '../../src/edits/plan';
import { absolutePath } from '../../src/files/paths';
import { readSnippet } from '../../src/operations/queries';
import { replaceMatches } from '../../src/operations/replacing';
import { languageOfPath } from '../../src/syntax/language';
import { SyntaxTree } from '../../src/syntax/syntax-tree';
import { parser } from './engine';
import { folderWith, openWorkspace } from './workspace';

/** Hundreds of small cases need no parser threads. */
export const inThisThread = {
  maxInFlight: 1,
  parse: async (text, language) => parser.parse(text, language),
  parseTree: async (text, language) => new SyntaxTree(text, parser.parseTree(text, language)),
  rest() {},
};

export const textFile = (path, text) => ({ path, text, language: languageOfPath(path) });

/** Replaces the first `old` in the file. */
export function editOf(file, old, text) {
  const start = file.text.indexOf(old);
  return { file, start, end: start + old.length, text };
}

/**
 * Replaces the matches of the code that « and » mark in one file, or else of `snippet`. Gives the files with the safe edits
 * applied, and for each file the reasons for which something in it is left alone.
 */
export async function replaceIn(marked: Record<string, string>, replacement, snippet = undefined) {
  const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace(/[«»]/g, '')]));
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder, { pool: inThisThread });
  const [name, text] = Object.entries(marked).find(([, each]) => each.includes('«')) ?? Object.entries(marked)[0];
  const file = workspace.index.files.get(absolutePath(folder, name));
  const readings = snippet
    ? await readSnippet(workspace, snippet, file.language.id)
    : [{ span: selectTokens(file, text.indexOf('«'), text.indexOf('»') - 1), text: files[name] }];
  const { edits, declined } = await replaceMatches(workspace, readings, replacement);
  const leaders = edits.filter(({ follows }) => !follows);
  const inFile = (list, each) =>
    list.filter((place) => place.file.path === absolutePath(folder, each)).sort(comparePlaces);
  const byName = (valueOf) => Object.fromEntries(Object.keys(files).map((each) => [each, valueOf(each)]));
  return {
    texts: byName((each) => applyEdits(files[each], inFile(edits.filter(isSafe), each))),
    tried: byName((each) =>
      applyEdits(
        files[each],
        inFile(
          edits.filter((it) => isSafe(it) || it.isTypeDoubt),
          each,
        ),
      ),
    ),
    checks: byName((each) => inFile(leaders, each).flatMap((it) => it.check ?? [])),
    reasons: byName((each) => inFile([...leaders, ...declined], each).flatMap((it) => it.caution ?? it.reason ?? [])),
  };
}

/**
 * One test for each row: the selection's file, the match's file, the replacement, and what must come of the match. That is
 * its file's new text, or a `!` and the reason for leaving it alone, or a `?` and the text if only a doubt about types holds
 * it back. The selection itself must be replaced.
 */
export function replacements(extension, rows) {
  for (const [selection, match, replacement, expected, more = {}] of rows) {
    it(`${JSON.stringify(replacement)} at ${JSON.stringify(match)}`, async () => {
      const [a, b] = [`a.${extension}`, `b.${extension}`];
      const files = { [a]: selection.includes('«') ? selection : `«${selection}»`, [b]: match, ...more };
      const { texts, tried, reasons } = await replaceIn(files, replacement);
      const held = expected.startsWith('?') ? `?${tried[b]}` : `!${reasons[b].join('; ')}`;
      assert.equal(reasons[b].length > 0 ? held : texts[b], expected);
      assert.deepEqual(reasons[a], []);
    });
  }
}
