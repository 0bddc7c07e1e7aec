import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import ts from 'typescript';
import { absolutePath } from '../../src/files/paths';
import { Programs } from '../../src/operations/extracting/programs';
import { folderWith } from '../support/workspace';

describe("a compiler's programs", () => {
  it('are built on an earlier one only by a compiler that can do that twice', () => {
    const file = absolutePath(
      folderWith({ 'a.ts': 'export const a = 1;', 'tsconfig.json': '{"compilerOptions":{"noLib":true}}' }),
      'a.ts',
    );
    const basesOf = (versionMajorMinor) => {
      const bases = [];
      const createProgram = (options) => bases.push(options.oldProgram !== undefined) && ts.createProgram(options);
      const programs = new Programs({ ...ts, versionMajorMinor, createProgram });
      const edited = programs.edited(programs.open([file], {}), { [file]: 'export const b = 2;' });
      assert.equal(edited.getSourceFile(file).text, 'export const b = 2;');
      return bases;
    };
    assert.deepEqual(basesOf('3.9'), [false, false]);
    assert.deepEqual(basesOf('5.4'), [false, true]);
  });
});
