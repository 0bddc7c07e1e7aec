/** Replays commits in their whole trees, in memory. Each blob is read and parsed once, and only in the languages that change. */
import path from 'node:path';
import { decode } from '../../../src/files/decoding';
import { languageOfPath } from '../../../src/syntax/language';
import { isExcludedByDefault } from '../../../src/workspace/rules/default-excludes';
import { cloneOf, git } from '../clones';
import type { SceneFile, Stage } from './scenes';

const familyOf = (name: string) => languageOfPath(name)?.family;

function isIndexed(name: string): boolean {
  const folders = path.posix.dirname(name).split('/');
  return familyOf(name) !== undefined && !folders.some((folder, depth) => isExcludedByDefault(folder, [], depth === 0));
}

export class Trees {
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly repository: string,
    private readonly stage: Stage,
    private readonly isLaidOut = isIndexed,
  ) {}

  /** All files that a commit's changes could have copies in. */
  filesAt(commit: string): SceneFile[] {
    const [olds, news] = [this.blobsAt(`${commit}^`), this.blobsAt(commit)];
    const names = [...new Set([...olds.keys(), ...news.keys()])];
    const isChanged = (name: string) => olds.get(name) !== news.get(name);
    const families = new Set(names.filter((name) => isChanged(name) && olds.has(name)).map(familyOf));
    const wanted = names.filter((name) => families.has(familyOf(name)));
    this.read(wanted.flatMap((name) => [olds.get(name) ?? [], news.get(name) ?? []].flat()));
    const textOf = (id: string | undefined) => this.texts.get(id ?? '');
    return wanted.map((name) => ({
      name,
      language: languageOfPath(name)?.id ?? '',
      isChanged: isChanged(name),
      before: isChanged(name) ? textOf(olds.get(name)) : undefined,
      after: textOf(news.get(name)),
    }));
  }

  /** The changed files, and those that have a candidate. */
  async sceneAt(commit: string): Promise<SceneFile[]> {
    const [files, holders] = [this.filesAt(commit), new Set<string>()];
    await this.stage.missedIn(files, (_, { own }) => !holders.add(own.path));
    return files.filter(({ name, isChanged }) => isChanged || holders.has(name));
  }

  private blobsAt(revision: string): Map<string, string> {
    const entries = git(cloneOf(this.repository), ['ls-tree', '-r', '-z', revision]).toString().split('\0');
    const files = entries.flatMap((entry) => {
      const [, id, name] = /^100\d+ blob (\w+)\t(.*)$/s.exec(entry) ?? [];
      return name && this.isLaidOut(name) ? [[name, id] as const] : [];
    });
    return new Map(files);
  }

  private read(ids: readonly string[]): void {
    const missing = [...new Set(ids)].filter((id) => !this.texts.has(id));
    if (missing.length === 0) return;
    const output = git(cloneOf(this.repository), ['cat-file', '--batch'], `${missing.join('\n')}\n`);
    let offset = 0;
    for (const id of missing) {
      const start = output.indexOf('\n', offset) + 1;
      const size = / blob (\d+)\n$/.exec(output.toString('latin1', offset, start))?.[1];
      offset = size === undefined ? start : start + Number(size) + 1;
      if (size !== undefined) this.texts.set(id, decode(output.subarray(start, offset - 1)));
    }
  }
}
