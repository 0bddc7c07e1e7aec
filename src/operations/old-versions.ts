/** From the old text of some files to their two versions, encoded alike. */
import fs from 'node:fs';
import { InputError } from '../base/input-error';
import type { FileVersions, Limit } from '../changes/results';
import { isNotebook } from '../code/cells';
import type { TokenEncoder } from '../code/encoder';
import { lineEndOf } from '../code/excerpt';
import type { SourceFile } from '../code/source-file';
import { extensionOf } from '../files/paths';
import { type Language, languageOfShebang } from '../syntax/language';
import { detectLanguage } from '../workspace/detection';
import { parsableText } from '../workspace/notebooks/magics';
import type { Workspace } from '../workspace/workspace';
import { oldCellsOf } from './old-cells';
import type { OldText } from './old-text';
import { readText } from './queries';

interface Parsed {
  encoder: TokenEncoder;
  language: Language;
  /** Or why it was skipped. */
  file: Promise<SourceFile | string>;
}

const parses = new WeakMap<OldText, Parsed>();
const texts = new WeakMap<SourceFile, string>();

/** The text of a version that is not the workspace's. */
export function pastTextOf(file: SourceFile): string | undefined {
  return texts.get(file);
}

/** A version that is not the workspace's, encoded as those are. */
export function pastVersion(
  { index }: Workspace,
  { path, language, syntax, purpose }: Pick<SourceFile, 'path' | 'language' | 'syntax' | 'purpose'>,
  text: string,
): SourceFile {
  const file = index.encoder.encode(path, language, syntax, purpose);
  texts.set(file, text);
  return file;
}

/** Of a file that may be gone. */
export function languageOfVersion({ path, text, language }: OldText): Language | undefined {
  return (
    language ??
    detectLanguage(path) ??
    (extensionOf(path) ? undefined : languageOfShebang(text?.split('\n', 1)[0] ?? ''))
  );
}

export async function versionsOf(
  workspace: Workspace,
  olds: Iterable<OldText>,
): Promise<{ files: FileVersions[]; limits: Limit[] }> {
  const [list, limits]: [OldText[], Limit[]] = [[], []];
  for (const old of olds) {
    if (!isNotebook(old.path)) list.push(old);
    else list.push(...(await changedCells(workspace, old, limits)));
  }
  const befores = await Promise.all(list.map((old) => Promise.resolve(parseOld(workspace, old))));
  await workspace.editsApplied();
  const files: FileVersions[] = [];
  list.forEach(({ path }, index) => {
    const [before, after] = [befores[index], workspace.index.files.get(path)];
    if (typeof before !== 'string') files.push({ before, after });
    else if (after) limits.push({ path, reason: `not reviewed: its old version is ${before}` });
  });
  return { files, limits };
}

async function changedCells(workspace: Workspace, old: OldText, limits: Limit[]): Promise<OldText[]> {
  await workspace.editsApplied();
  // One that is there but not read was not deleted.
  if (!workspace.sources.notebooks.has(old.path) && fs.existsSync(old.path)) return [];
  try {
    return oldCellsOf(workspace, old);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    limits.push({ path: old.path, reason: `not reviewed: its old version is ${error.message}` });
    return [];
  }
}

function parseOld(workspace: Workspace, old: OldText): Promise<SourceFile | string> | undefined {
  const { encoder, files } = workspace.index;
  const language = files.get(old.path)?.language ?? languageOfVersion(old);
  // One that is there but not read, such as a generated file, was not deleted.
  if (old.text === undefined || !language || (!files.has(old.path) && fs.existsSync(old.path))) return undefined;
  let parsed = parses.get(old);
  if (parsed?.encoder !== encoder || parsed.language !== language)
    parses.set(old, (parsed = { encoder, language, file: parse(workspace, old.path, old.text, language) }));
  return parsed.file;
}

async function parse(workspace: Workspace, path: string, stored: string, language: Language) {
  const { index, sources, settings } = workspace;
  if (stored.startsWith('version https://git-lfs.')) return 'in Git LFS';
  // Git may convert line ends on checkout, and a string of several lines holds them.
  const text = index.files.has(path) ? withLineEndsOf(stored, readText(workspace, path)) : stored;
  const options = sources.requestFor(path)?.options ?? sources.options;
  const code = parsableText({ path, text, language });
  // A live workspace wants it at once, and keeps it in memory. A command's next run finds it in the cache.
  const given = settings.searches ? { buffer: code } : { stored: code };
  const loaded = await settings.loader.load({ path, language, options, ...given });
  if (loaded.state !== 'parsed') return loaded.state === 'skipped' ? loaded.reason : 'missing';
  return pastVersion(workspace, { path, language, syntax: loaded.syntax }, text);
}

export function withLineEndsOf(text: string, model: string): string {
  const lineEnd = lineEndOf(model);
  return lineEndOf(text) === lineEnd ? text : text.replace(/\r\n?|\n/g, lineEnd);
}
