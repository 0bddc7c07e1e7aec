import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The layers of src/, innermost first. Each may import only from the rows before its own. */
const LAYERS = [
  ['pstring'],
  ['syntax'],
  ['code'],
  ['search', 'duplicates', 'edits'],
  ['changes'],
  ['workspace'],
  ['reports'],
  ['tools'],
  ['server', 'mcp'],
  ['cli'],
  ['extension'],
];
const WITHOUT_IO = ['pstring', 'code', 'search', 'duplicates', 'edits', 'changes'];

function layerRule(layer, rank) {
  const others = LAYERS.slice(rank).flat();
  const patterns = others
    .filter((other) => other !== layer)
    .map((other) => ({ regex: `^(\\.\\./)+${other}(/|$)`, message: `${layer} may not import ${other}.` }));
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension talks to VS Code.' });
  if (WITHOUT_IO.includes(layer)) patterns.push({ regex: '^node:(?!crypto$)', message: `${layer} does no I/O.` });
  else if (layer !== 'syntax') patterns.push({ regex: '^node:path$', message: 'Use workspace/paths.ts.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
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
  LAYERS.flatMap((row, rank) => row.map((layer) => layerRule(layer, rank))),
);
