/** Python tests swap a module's names by their address. Code that moves to another module is out of their reach. */
import { ensure } from '../../../base/collections';
import type { Source } from '../../fragment';
import type { ExtractionProject } from '../../project';

const PATCHERS = ['patch', 'monkeypatch', 'swap_attr'];

const known = new WeakMap<Source, Set<string>>();

/** As by `patch('shop.orders.log')` or `patch.object(orders, 'log')`. */
export function isPatched(source: Source, name: string, project: ExtractionProject): boolean {
  return ensure(known, source, () => patchedNames(source, project)).has(name);
}

function patchedNames({ file }: Source, project: ExtractionProject): Set<string> {
  const module = /(\w+)(?:[\\/]__init__)?\.py$/.exec(file.path)?.[1];
  if (module === undefined) return new Set();
  const address = new RegExp(`\\b${module}(?:\\.|,\\s*["'])(\\w+)["']`, 'g');
  const patchers = new Set(PATCHERS.flatMap((word) => project.filesWith(word)));
  const tests = [...patchers].filter((path) => project.mayMention(path, module));
  return new Set(tests.flatMap((path) => Array.from(project.textOf(path).matchAll(address), ([, name]) => name)));
}
