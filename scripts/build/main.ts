// Bundles each entry point into dist/, with the grammars, the schema, the types and the licences beside them.
import { build, type BuildOptions } from 'esbuild';
import fs from 'node:fs';
import { OPTIONS } from '../../src/workspace/options';
import { writeDeclarations } from './declarations';
import { buildGrammars } from './grammars';
import { writeNotices } from './notices';

const ENTRY_POINTS = {
  action: 'src/cli/action/main.ts',
  cli: 'src/cli/main.ts',
  'code-pages': 'src/files/code-pages.ts',
  extension: 'src/extension/extension.ts',
  linker: 'src/workspace/linking/link-worker.ts',
  server: 'src/server/main.ts',
  mcp: 'src/mcp/main.ts',
  pstring: 'src/pstring/index.ts',
  compiler: 'src/operations/extracting/compiler-worker.ts',
  worker: 'src/workspace/parser-worker.ts',
};

const PAGE_ENTRY_POINTS = ['main.ts', 'report.css'].map((name) => ({ in: `src/reports/page/${name}`, out: 'report' }));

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
  const page = await build({ ...SHARED, entryPoints: PAGE_ENTRY_POINTS, minify: true });
  const programs = await build({
    ...SHARED,
    entryPoints: ENTRY_POINTS,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    // web-tree-sitter asks for its own address, which CommonJS spells differently.
    define: { 'import.meta.url': '__filename' },
  });
  const languages = buildGrammars(fs.readFileSync('dist/worker.js'));
  const bundled = [page, programs].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeNotices(bundled, languages);
  writeDeclarations(ENTRY_POINTS.pstring);
  fs.writeFileSync('dist/paramatch.schema.json', JSON.stringify(CONFIG_SCHEMA, null, 2));
}

void main();
