// A lint rule against circles of imports. Unlike the rule of eslint-plugin-import, it counts imports of types.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const known = new Map();

function resolve(importer, specifier) {
  const file = `${path.resolve(path.dirname(importer), specifier)}.ts`;
  return specifier.startsWith('.') && fs.existsSync(file) ? [file] : [];
}

function importsOf(file) {
  const { mtimeMs } = fs.statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, imports: importedFiles.flatMap(({ fileName }) => resolve(file, fileName)) });
  }
  return known.get(file).imports;
}

/** A chain of imports from `file` to `goal`, through files that are not yet `visited`. */
function chainTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file)) return undefined;
  visited.add(file);
  for (const next of importsOf(file)) {
    const chain = chainTo(goal, next, visited);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'These imports lead back here: {{chain}}.' } },
  create(context) {
    const visited = new Set();
    function check({ source }) {
      for (const target of source ? resolve(context.filename, source.value) : []) {
        const chain = chainTo(context.filename, target, visited)?.map((file) => path.relative(context.cwd, file));
        if (chain) context.report({ node: source, messageId: 'cycle', data: { chain: chain.join(' → ') } });
      }
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
