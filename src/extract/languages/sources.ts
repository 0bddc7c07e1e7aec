import type { TextFile } from '../../edits/plan';
import { Scopes } from '../../semantics/scopes/scopes';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Conventions, Source } from '../fragment';
import { sourceIn } from '../language';
import { JAVASCRIPT } from './javascript/javascript';
import { TYPESCRIPT } from './javascript/typescript';
import { PYTHON } from './python/python';

/** A file of a language that `canExtractFrom` allows, ready for the planner. */
export function openSource(file: TextFile, tree: SyntaxTree, conventions: Conventions = {}): Source {
  const { family, id } = tree.language;
  const language = family === 'python' ? PYTHON : id.startsWith('typescript') ? TYPESCRIPT : JAVASCRIPT;
  return sourceIn(language, file, new Scopes(tree), conventions);
}
