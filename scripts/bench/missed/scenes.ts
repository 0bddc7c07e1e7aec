/**
 * A scene is what matters of a replayed commit: the files that it changed, and those in which it has a candidate.
 * Scenes and their tokens are kept, so only the first fit reads whole trees. Delete the folder if candidates change.
 */
import fs from 'node:fs';
import path from 'node:path';
import { ensure } from '../../../src/base/collections';
import { finish } from '../../../src/base/steps';
import { compare } from '../../../src/changes/comparison';
import { findMissed } from '../../../src/changes/missed';
import { scanningLocator } from '../../../src/changes/probes';
import type { MissedChange } from '../../../src/changes/results';
import type { Judge } from '../../../src/changes/verdict';
import { TokenEncoder } from '../../../src/code/encoder';
import type { SourceFile } from '../../../src/code/source-file';
import type { Span } from '../../../src/code/span';
import { purposeOfPath } from '../../../src/duplicates/worth/purpose';
import { requireLanguage } from '../../../src/syntax/language';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions } from '../../../src/workspace/options';
import { ParserPool } from '../../../src/workspace/parser-pool';
import { TokenCache } from '../../../src/workspace/token-cache';
import { HOME } from '../corpora';

const SCENES = path.join(HOME, 'scenes');

export interface SceneFile {
  name: string;
  language: string;
  isChanged: boolean;
  before?: string;
  after?: string;
}

export function sceneLoader(): FileLoader {
  const cache = new TokenCache(SCENES);
  finish(cache.open([SCENES]));
  return new FileLoader(new ParserPool(), cache);
}

/** `path:line` */
export function placeOf({ path: name, range }: Span): string {
  return `${name}:${range.start.line + 1}`;
}

export async function sceneOf(key: string, record: () => SceneFile[] | Promise<SceneFile[]>): Promise<SceneFile[]> {
  const file = path.join(SCENES, `${key.replace(/[/\\]/g, '+')}.json`);
  if (!fs.existsSync(file)) {
    const scene = await record();
    fs.mkdirSync(SCENES, { recursive: true });
    fs.writeFileSync(file, JSON.stringify(scene));
  }
  return JSON.parse(fs.readFileSync(file, 'utf8')) as SceneFile[];
}

/** Reviews files that are given as texts. It remembers what it has parsed, so each repository gets one of its own. */
export class Stage {
  private readonly options = mergeOptions();
  private readonly encoder = new TokenEncoder(this.options);
  /** By name, and then by text. */
  private readonly parses = new Map<string, Map<string, Promise<SourceFile | undefined>>>();

  constructor(private readonly loader: FileLoader) {}

  /** The paths of the result are the names in the repository. */
  async missedIn(scene: readonly SceneFile[], judge?: Judge): Promise<MissedChange[]> {
    const files = await Promise.all(
      scene.map(async (file) => ({
        before: await this.parse(file, file.before),
        after: await this.parse(file, file.after),
      })),
    );
    const comparison = finish(compare(files.filter((_, index) => scene[index].isChanged)));
    return finish(findMissed(comparison, scanningLocator(files.flatMap(({ after }) => after ?? [])), { judge })).missed;
  }

  private async parse({ name, language: id }: SceneFile, stored: string | undefined): Promise<SourceFile | undefined> {
    if (stored === undefined) return undefined;
    const known = ensure(this.parses, name, () => new Map<string, Promise<SourceFile | undefined>>());
    return ensure(known, stored, async () => {
      const language = requireLanguage(id);
      const loaded = await this.loader.load({ path: name, language, options: this.options, stored });
      return loaded.state === 'parsed'
        ? this.encoder.encode(name, language, loaded.syntax, purposeOfPath(name))
        : undefined;
    });
  }
}
