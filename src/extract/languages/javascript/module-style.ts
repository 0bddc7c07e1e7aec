import { NONE } from '../../../base/none';
import type { Source } from '../../fragment';

/** None for a script, which can import nothing. */
export function moduleStyleOf(source: Source): 'esm' | 'commonjs' | undefined {
  const { tree, file } = source;
  if (!file.language.grammar) return undefined;
  const isModular = (node: number) => source.is(node, 'import_statement') || source.is(node, 'export_statement');
  if (/\.m[jt]s$/.test(file.path) || tree.findChild(0, isModular) !== NONE) return 'esm';
  const isTyped = tree.language.id.startsWith('typescript');
  return !isTyped && (file.path.endsWith('.cjs') || needsCommonJs(source)) ? 'commonjs' : undefined;
}

/** A script that only exports `if (typeof module !== 'undefined')` also runs where there is no `require`. */
function needsCommonJs({ tree, scopes, flow, globals }: Source): boolean {
  const mayBeSkipped = (node: number) =>
    flow.isConditional(node) || scopes.has(node, 'functions') || tree.label(node - 1) === "'typeof'";
  return ['require', 'module', 'exports'].some((name) =>
    globals.get(name)?.some(({ node }) => tree.closest(node, (each) => each === 0 || mayBeSkipped(each)) === 0),
  );
}
