// Bundles each entry point into dist/, with the grammars beside them.
import { build } from 'esbuild';
import fs from 'node:fs';
import { buildGrammars } from './grammars';

const ENTRY_POINTS = {
  cli: 'src/cli/main.ts',
  extension: 'src/extension/extension.ts',
  pstring: 'src/pstring/index.ts',
  server: 'src/server/main.ts',
  worker: 'src/workspace/parser-worker.ts',
};

async function main(): Promise<void> {
  await build({
    entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, file]) => fs.existsSync(file))),
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    logLevel: 'warning',
  });
  buildGrammars(Buffer.from(''));
}

void main();
