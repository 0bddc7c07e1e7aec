import { env, workspace } from 'vscode';
import { absolutePath } from '../files/paths';
import type { CompilerSettings } from '../operations/extracting/compilers';

/** The compiler behind the editor's own TypeScript support. */
const EDITORS_TYPESCRIPT = 'extensions/node_modules/typescript/lib/typescript.js';

export function compilerSettings(): CompilerSettings {
  return { trustsProject: workspace.isTrusted, fallback: absolutePath(env.appRoot, EDITORS_TYPESCRIPT) };
}
