// Bundles each entry point into dist/, with the grammars, the schema, the types and the licences beside them.
import { build, type BuildOptions } from 'esbuild';
import fs from 'node:fs';
import { OPTIONS } from '../../src/workspace/options';
import { buildGrammars } from './grammars';

const ENTRY_POINTS = {
  cli: 'src/cli/main.ts',
  pstring: 'src/pstring/index.ts',
  worker: 'src/workspace/parser-worker.ts',
};

const SHARED = { outdir: 'dist', bundle: true, metafile: true, logLevel: 'warning' } satisfies BuildOptions;

const CONFIG_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Paramatch configuration',
  type: 'object',
  allowComments: true,
  allowTrailingCommas: true,
  additionalProperties: false,
  properties: { $schema: { type: 'string' }, ...OPTIONS },
};

async function main(): Promise<void> {
  await build({
    ...SHARED,
    entryPoints: ENTRY_POINTS,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    // web-tree-sitter asks for its own address, which CommonJS spells differently.
    define: { 'import.meta.url': '__filename' },
  });
  buildGrammars(fs.readFileSync('dist/worker.js'));
  fs.writeFileSync('dist/paramatch.schema.json', JSON.stringify(CONFIG_SCHEMA, null, 2));
}

void main();
