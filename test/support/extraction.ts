/** Extractions on files on disk, judged by running the program before and after. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { selectTokens } from '../../src/code/selection';
import { applyEdits, editsByFile, isSafe } from '../../src/edits/plan';
import { absolutePath, relativePath } from '../../src/files/paths';
import { planExtractionIn } from '../../src/operations/extracting/extracting';
import { folderWith, openWorkspace, write } from './workspace';

export const TYPESCRIPT = { fallback: path.resolve('node_modules/typescript/lib/typescript.js') };
export const PYTHON = process.platform === 'win32' ? 'python' : 'python3';

/** What main.* prints, and whether it fails. */
export function outputOf(folder) {
  const main = fs.readdirSync(folder).find((name) => /^main\.(?:[mc]?js|py)$/.test(name));
  if (!main) return undefined;
  const args = main.endsWith('.py') ? [PYTHON, ['-B', main]] : [process.execPath, [main]];
  const { stdout, stderr, status, error } = spawnSync(args[0], args[1], { cwd: folder, encoding: 'utf8' });
  assert.equal(status, 0, error?.message ?? stderr);
  assert.notEqual(stdout, '', 'The program must print something.');
  return stdout;
}

/**
 * One pair of « and » marks a selection, and several mark the copies of a group. The safe edits are written, and the
 * program must then print what it did. `files` are the texts afterwards.
 */
export async function extract(marked, { name = 'shared', settings = {}, into = undefined } = {}) {
  const files = Object.fromEntries(Object.entries(marked).map(([file, text]) => [file, text.replace(/[«»]/g, '')]));
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder);
  const copies = Object.entries(marked).flatMap(([file, text]) =>
    Array.from(text.matchAll(/«[^»]*»/g), ({ index, 0: copy }, rank) =>
      selectTokens(
        workspace.index.files.get(absolutePath(folder, file)),
        index - 2 * rank,
        index - 2 * rank + copy.length - 2,
      ),
    ),
  );
  const plan = await planExtractionIn(
    workspace,
    copies.length > 1 ? { copies } : { selection: copies[0] },
    name ?? undefined,
    {
      ...settings,
      into: into && absolutePath(folder, into),
    },
  );
  const safe = plan.edits.filter(isSafe);
  const before = safe.length > 0 ? outputOf(folder) : undefined;
  for (const [file, edits] of editsByFile(safe)) files[relativePath(folder, file.path)] = applyEdits(file.text, edits);
  const text = Object.values(files).join('\n');
  if (safe.length > 0) assert.doesNotThrow(() => assert.equal(outputOf(write(folder, files)), before), text);
  return { plan, files, text, folder };
}

/** Extracts, and checks that the result has each of these pieces of text. */
export async function extracts(marked, ...pieces) {
  const options = typeof pieces.at(-1) === 'object' ? pieces.pop() : {};
  const result = await extract(marked, options);
  assert.equal(result.plan.refusal ?? result.plan.edits.find((edit) => edit.caution)?.caution, undefined);
  for (const piece of pieces) assert.ok(result.text.includes(piece), `No ${JSON.stringify(piece)} in:\n${result.text}`);
  return result;
}

export async function declines(marked, reason, options = {}) {
  const { plan, text } = await extract(marked, options);
  assert.equal(plan.edits.length, 0, text);
  assert.match(plan.refusal, reason);
}

/** Two functions `a` and `b` around one piece of code, in which `⟨x¦y⟩` is `x` in the first and `y` in the second. */
export function twice(template) {
  return [1, 2]
    .map((side) =>
      template
        .replace(/⟨([^¦⟩]*)¦([^⟩]*)⟩/g, `$${side}`)
        .replace(/\bNAME\b/g, 'ab'[side - 1])
        .replace(side === 2 ? /[«»]/g : '', ''),
    )
    .join('\n');
}
