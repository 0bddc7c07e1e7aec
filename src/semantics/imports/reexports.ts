import type { Language } from '../../syntax/language';
import { FileImports } from './file-imports';
import type { ModuleGraph } from './module-graph';

/** Whatever a Python module imports, others can import from it, so an import that it does not use may still be needed. */
export function isImportedInTurn(
  { path, language }: { path: string; language: Language },
  name: string,
  project: Pick<ModuleGraph, 'filesWith' | 'textOf'>,
): boolean {
  if (language.family !== 'python') return false;
  const module = /(\w+)\.\w+$/.exec(path)?.[1] ?? '';
  const takes = (other: string) => {
    const text = project.textOf(other);
    const fromHere = new FileImports(text, language).items.filter((item) => item.module.split('.').at(-1) === module);
    return text.includes(`${module}.${name}`) || fromHere.some((item) => item.kind !== 'name' || item.name === name);
  };
  return module === '__init__' || project.filesWith(module, name).some((other) => other !== path && takes(other));
}
