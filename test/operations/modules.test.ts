import assert from 'node:assert/strict';
import { absolutePath, relativePath } from '../../src/files/paths';
import { ProjectModules } from '../../src/operations/modules/project-modules';
import { languageOfPath } from '../../src/syntax/language';
import { folderWith, openWorkspace } from '../support/workspace';

async function modulesOf(files) {
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder);
  const graph = (name) => new ProjectModules(workspace, languageOfPath(name));
  const file = (name) => ({ path: absolutePath(folder, name), text: files[name] });
  return {
    resolve(from, specifier) {
      const path = graph(from).resolve(file(from), specifier);
      return path && relativePath(folder, path);
    },
    specifierOf: (from, to) => graph(from).specifierOf(file(from), file(to).path),
    reaches: (from, to) => graph(from).reaches(file(from).path, new Set([file(to).path])),
  };
}

const PACKAGES = {
  'packages/core/package.json': '{ "name": "@shop/core", "exports": { ".": "./dist/index.js" } }',
  'packages/core/src/index.ts': "export * from './text';",
  'packages/core/src/text.ts': 'export const slug = 1;',
  'packages/core/src/secret.ts': 'export const key = 1;',
  'packages/app/package.json': '{ "name": "app" }',
  'packages/app/main.ts': "import { slug } from '@shop/core';",
  'packages/app/other.ts': 'export {};',
};

describe("a project's modules", () => {
  for (const [tool, root] of Object.entries({
    npm: { 'package.json': '{ "workspaces": ["packages/*"] }' },
    pnpm: { 'package.json': '{}', 'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n" },
    links: { 'node_modules/@shop/core': { linkTo: '../../packages/core' } },
  }))
    it(`are found by their package's name, through ${tool}`, async () => {
      const modules = await modulesOf({ ...PACKAGES, ...root });
      assert.equal(modules.resolve('packages/app/main.ts', '@shop/core'), 'packages/core/src/index.ts');
      assert.equal(modules.reaches('packages/app/main.ts', 'packages/core/src/text.ts'), true);
      assert.equal(modules.specifierOf('packages/app/main.ts', 'packages/core/src/text.ts'), '@shop/core');
    });

  it('are not named across packages unless the entry point passes them on, to a package that uses it', async () => {
    const modules = await modulesOf({ ...PACKAGES, 'package.json': '{ "workspaces": ["packages/*"] }' });
    assert.equal(modules.specifierOf('packages/app/main.ts', 'packages/core/src/secret.ts'), undefined);
    assert.equal(modules.specifierOf('packages/app/other.ts', 'packages/core/src/text.ts'), undefined);
  });

  it("follow tsconfig's paths, and are named by an alias in a file that does so", async () => {
    const modules = await modulesOf({
      'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } } // Shared.',
      'tsconfig.json': '{ "extends": "./base.json" }',
      'src/lib/a.ts': 'export {};',
      'src/lib/b.ts': 'export {};',
      'src/pages/aliased.ts': "import '@/lib/a';",
      'src/pages/dotted.ts': "import '../lib/a.js';",
    });
    assert.equal(modules.resolve('src/pages/aliased.ts', '@/lib/a'), 'src/lib/a.ts');
    assert.equal(modules.specifierOf('src/pages/aliased.ts', 'src/lib/b.ts'), '@/lib/b');
    assert.equal(modules.specifierOf('src/pages/dotted.ts', 'src/lib/b.ts'), '../lib/b.js');
  });

  it('are headers under the folder that other includes start from', async () => {
    const modules = await modulesOf({
      'include/shop/a.h': '',
      'include/shop/b.h': '',
      'src/main.c': '#include "shop/a.h"',
    });
    assert.equal(modules.resolve('src/main.c', '"shop/a.h"'), 'include/shop/a.h');
    assert.equal(modules.specifierOf('src/main.c', 'include/shop/b.h'), '"shop/b.h"');
  });

  it('survive a manifest or a tsconfig that is no JSON', async () => {
    const modules = await modulesOf({
      'package.json': '{',
      'tsconfig.json': '{ "extends": "./none" }',
      'a.ts': '',
      'b.ts': '',
    });
    assert.equal(modules.resolve('a.ts', 'lodash'), undefined);
    assert.equal(modules.specifierOf('a.ts', 'b.ts'), './b');
  });
});
