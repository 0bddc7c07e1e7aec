import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { findProgram, isWindows, startProgram } from '../../src/files/programs';
import { folderWith, write } from '../support/workspace';

const NAME = isWindows ? 'tool.exe' : 'tool';

function folderWithTool(below = '.') {
  const folder = folderWith({ [`${below}/${NAME}`]: '' });
  fs.chmodSync(path.join(folder, below, NAME), 0o755);
  return folder;
}

describe('finding a program', () => {
  const [workspace, system] = [folderWithTool('node_modules/.bin'), folderWithTool()];
  const planted = path.join(workspace, 'node_modules/.bin');
  const find = (...folders) => findProgram('tool', [workspace], folders.join(path.delimiter));

  it('passes over the workspace, links into it, and entries that depend on the working directory', () => {
    const linked = write(folderWith(), { [NAME]: { linkTo: path.join(planted, NAME) } });
    const relative = path.relative('.', folderWithTool());
    assert.equal(find('', '.', relative, planted, linked, system), path.join(system, NAME));
  });

  it('passes over a folder of that name', () => {
    assert.equal(find(folderWith({ [`${NAME}/file`]: '' }), system), path.join(system, NAME));
  });

  it('says why there is none', () => {
    assert.throws(() => find(folderWith()), /it is not on the PATH/);
    assert.throws(() => find(planted), /the only one on the PATH, .* lies in the workspace/);
  });

  it('is the only way to start one', () => {
    assert.throws(() => startProgram('git', []), /must be found/);
    const importers = fs
      .readdirSync('src', { recursive: true })
      .filter(
        (name) =>
          name.endsWith('.ts') && fs.readFileSync(path.join('src', name), 'utf8').includes("'node:child_process'"),
      );
    assert.deepEqual(importers, [path.normalize('files/programs.ts')]);
  });
});
