import assert from 'node:assert/strict';
import { languageOfPath, languageOfShebang, lookalikeOf, requireLanguage } from '../../src/syntax/language';
import { parser, scan } from '../support/engine';
import { fixtureOf } from '../support/fixtures';
import { folderWith, openWorkspace } from '../support/workspace';

const [C, OBJECTIVE_C] = ['c', 'objective-c'].map((id) => fixtureOf(requireLanguage(id)));

describe('an extension of several languages', () => {
  it('.h is Objective-C if it has an @end, and C++ if not', () => {
    for (const text of [OBJECTIVE_C.silent, '/**\n@interface A\n@endcode\n*/\ntemplate <class T> class A {};\n'])
      assert.equal(parser.parse(text, languageOfPath('a.h')).errorCost, 0, text);
  });

  it('.m matches C', () => {
    assert.match(scan({ 'a.c': C.code, 'b.m': C.code }).join(), /a\.c:1-10 b\.m:1-10/);
  });

  it('.m is told from MATLAB and Wolfram', () => {
    const others = ['function y = f(x)\n  y = {x};\nend\n', 'x = 1;\ndisp(x)\n', '(* a *)\nf[x_] := {x}\n'];
    const own = [OBJECTIVE_C.code, C.code, '#import "A.h"\n', '/*\n% 5\n*/\nint a;\n'];
    const isOther = (text) => lookalikeOf(text, languageOfPath('a.m')) !== undefined;
    assert.deepEqual([...others, ...own].filter(isOther), others);
  });

  it('says why MATLAB is skipped', async () => {
    const { skipped } = await openWorkspace(folderWith({ 'a.m': '% plots\nplot(x)\n' }));
    assert.equal(skipped[0].reason, 'another language: it looks like MATLAB or Wolfram, not Objective-C');
  });

  it('is not needed under a #! line', () => {
    assert.deepEqual(
      ['Rscript', 'lua5.4', 'pwsh'].map((name) => languageOfShebang(`#!/usr/bin/env ${name}`)?.id),
      ['r', 'lua', 'powershell'],
    );
  });

  it('skips a Qt translation, and not TypeScript that holds some XML', async () => {
    const xml = '<?xml version="1.0"?>\n<TS><message><source>Open</source></message></TS>\n';
    const { fileCount, skipped } = await openWorkspace(
      folderWith({ 'de.ts': xml, 'page.ts': `const page = \`\n${xml}\`;\n` }),
    );
    assert.deepEqual([fileCount, skipped.length], [1, 1]);
    assert.match(skipped[0].reason, /Qt translation/);
  });
});
