import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.mjs';

/** The layers of src/, innermost first. Each may import only from the rows before its own. */
const LAYERS = [
  ['base'],
  ['pstring'],
  ['syntax'],
  ['code'],
  ['align', 'semantics'],
  ['search', 'duplicates', 'edits'],
  ['changes', 'replace', 'extract', 'reuse'],
  ['carry'],
  ['files'],
  ['workspace'],
  ['operations'],
  ['reports'],
  ['tools'],
  ['server', 'mcp'],
  ['cli'],
  ['extension'],
];
const rankOf = (layer) => LAYERS.findIndex((row) => row.includes(layer));
/** All below `files` is pure, except that `syntax` loads its grammars. */
const WITHOUT_IO = LAYERS.slice(0, rankOf('files'))
  .flat()
  .filter((layer) => layer !== 'syntax');

function layerRule(layer) {
  const others = LAYERS.slice(rankOf(layer)).flat();
  // The index is kept current without any code that edits or reviews.
  if (layer === 'workspace') others.push('edits', 'changes', 'replace', 'extract', 'reuse', 'carry');
  const patterns = others
    .filter((other) => other !== layer)
    .map((other) => ({ regex: `^(\\.\\./)+${other}(/|$)`, message: `${layer} may not import ${other}.` }));
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension talks to VS Code.' });
  if (WITHOUT_IO.includes(layer)) patterns.push({ regex: '^node:(?!crypto$)', message: `${layer} does no I/O.` });
  else if (layer !== 'syntax') patterns.push({ regex: '^node:path$', message: 'Use files/paths.ts.' });
  const rule = (all) => ({
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: all }] },
  });
  if (layer !== 'extract') return rule(patterns);
  const ofLanguages = { regex: '^\\.\\.?/languages/', message: "Extract's core asks ExtractLanguage instead." };
  return [rule(patterns), { ...rule([...patterns, ofLanguages]), ignores: ['src/extract/languages/**'] }];
}

export default defineConfig(
  { ignores: ['dist', 'examples', 'test/**/fixtures', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  LAYERS.flat().flatMap(layerRule),
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'local/no-import-cycle': 'error' },
  },
);
