import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'mocha';
import { realPathOf } from '../../src/files/file-system';
import { relativePath } from '../../src/files/paths';
import { FileLoader } from '../../src/workspace/file-loader';
import { mergeOptions } from '../../src/workspace/options';
import { ParserPool } from '../../src/workspace/parser-pool';
import { Exclusions } from '../../src/workspace/rules/exclusions';
import { Workspace } from '../../src/workspace/workspace';

const scratch = realPathOf(fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-test-')));
const sharedPool = new ParserPool();
after(() => {
  sharedPool.dispose();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    if (content.linkTo) fs.symlinkSync(content.linkTo, path.join(folder, name));
    else fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A new folder with these files. `{ linkTo }` makes a link. */
export function folderWith(files = {}) {
  return write(fs.mkdtempSync(scratch + path.sep), files);
}

export function rootOf(folder, given = {}) {
  const options = mergeOptions(given);
  return { path: folder, options, exclusions: Exclusions.at(folder, options.exclude) };
}

export async function openWorkspace(
  folders,
  { options = {}, pool = sharedPool, cache = undefined, guard = undefined } = {},
) {
  const workspace = new Workspace({ loader: new FileLoader(pool, cache, guard), searches: true, duplicates: true });
  workspace.configure(
    [folders].flat().map((folder) => rootOf(folder, options)),
    mergeOptions(options),
  );
  await workspace.idle();
  return workspace;
}

/** All that a scan would report, with paths relative to `folder`. */
export function resultsOf({ groups, skipped, index }, folder) {
  const place = ({ path: file, range }) =>
    `${relativePath(folder, file)}:${range.start.line + 1}-${range.end.line + 1}`;
  return {
    files: [...index.files.keys()].map((file) => relativePath(folder, file)).sort(),
    groups: groups.map((group) => [group.kind, ...group.copies.map(place)].join(' ')),
    skipped: skipped.map(({ path: file, reason }) => `${relativePath(folder, file)} ${reason}`),
  };
}
