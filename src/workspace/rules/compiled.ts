/** Tells by where it lies what TypeScript's compiler wrote, or what was exported from a notebook. */
import { parse } from 'jsonc-parser';
import { attempt } from '../../files/file-system';
import { absolutePath, childOf, isInside, nameOf } from '../../files/paths';
import type { RuleFiles } from './rule-files';

const SOURCE_EXTENSIONS = new Map([
  ['.js', ['.ts', '.tsx']],
  ['.jsx', ['.tsx']],
  ['.mjs', ['.mts', '.ts']],
  ['.cjs', ['.cts', '.ts']],
  ['.d.ts', ['.ts', '.tsx']],
]);
const OUTPUT_NAME = /\.(?:[cm]?js|jsx|d\.ts)$/;
/** What nbconvert and Jupytext write. */
const EXPORT_MARK = /^(?:# In\[[\d ]*\]:|# +jupytext:)\s*$/m;
const CONFIG_NAME = /^tsconfig(?:\..+)?\.json$/;

/** The folders that a folder's tsconfig files compile into. */
export function outputFoldersOf(folder: string, names: readonly string[], reader: RuleFiles): string[] {
  return names
    .filter((name) => CONFIG_NAME.test(name))
    .flatMap((name) => {
      const text = reader.text(childOf(folder, name));
      const config = attempt(() => parse(text) as { compilerOptions?: { outDir?: unknown } | null } | null);
      const outDir = config?.compilerOptions?.outDir;
      return typeof outDir === 'string' ? [absolutePath(folder, outDir)] : [];
    })
    .filter((output) => output !== folder && isInside(output, folder));
}

/** Why a file is taken for the compiler's output, if it is. */
export function compiledReason(
  file: string,
  hasSibling: (name: string) => boolean,
  outputFolders: readonly string[],
): string | undefined {
  const extension = OUTPUT_NAME.exec(file)?.[0];
  if (!extension) return undefined;
  const stem = nameOf(file).slice(0, -extension.length);
  const source = SOURCE_EXTENSIONS.get(extension)?.find((each) => hasSibling(stem + each));
  if (source) return `generated: compiled from ${stem}${source}`;
  return outputFolders.some((folder) => isInside(file, folder)) ? "generated: it is in a tsconfig's outDir" : undefined;
}

/** Why a script is taken for another form of the notebook beside it, if it is. */
export function exportedReason(file: string, isRead: (name: string) => boolean, reader: RuleFiles): string | undefined {
  const notebook = /\.(?:py|r)$/i.test(file) && nameOf(file).replace(/\w+$/, 'ipynb');
  return notebook && isRead(notebook) && EXPORT_MARK.test(reader.text(file))
    ? `generated: exported from ${notebook}`
    : undefined;
}
