/**
 * Rewrites syntax that is newer than a grammar, such as TypeScript's `<in out T>`, before the parser sees it. One clean
 * parse is far cheaper than recovering from an error on every few lines, and an edit needs a whole tree.
 *
 * A patch keeps every offset, and only the parser reads it: tokens take their text from the source.
 */
import type { FlatTree } from './flat-tree';
import type { PatchRule } from './language';
import { Role } from './roles';

export interface SyntaxPatch {
  start: number;
  /** As long as what it covers. */
  text: string;
}

/** In order. */
export function findPatches(text: string, rules: readonly PatchRule[] = []): SyntaxPatch[] {
  const found = rules.flatMap(({ pattern, replacement }) =>
    Array.from(text.matchAll(new RegExp(pattern, 'gm')), (match) => ({
      start: match.index,
      text: replacement.padEnd(match[0].length),
    })),
  );
  return found.sort((a, b) => a.start - b.start);
}

export function applyPatches(source: string, patches: readonly SyntaxPatch[]): string {
  let patched = '';
  for (const { start, text } of patches) patched += source.slice(patched.length, start) + text;
  return patched + source.slice(patched.length);
}

/** A pattern cannot see the syntax, so it may hit sound code. It was right if what it wrote gives no token. */
export function isUnnoticed({ start }: SyntaxPatch, tree: FlatTree): boolean {
  const node = tree.firstFrom(start);
  return node === tree.count || tree.starts[node] !== start || (tree.roles[node] & Role.ignored) !== 0;
}
