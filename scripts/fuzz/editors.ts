import { selectTokens } from '../../src/code/selection';
import type { Span } from '../../src/code/span';
import { absolutePath } from '../../src/files/paths';
import { languageOfPath } from '../../src/syntax/language';
import { FileLoader } from '../../src/workspace/file-loader';
import { mergeOptions } from '../../src/workspace/options';
import { ParserPool } from '../../src/workspace/parser-pool';
import { Workspace } from '../../src/workspace/workspace';

/** A workspace of open editors alone, so that a round of the planners writes no file. */
export class Editors {
  readonly workspace = new Workspace({
    loader: new FileLoader(new ParserPool({ workers: 1 })),
    searches: true,
    duplicates: false,
  });

  constructor(private readonly folder: string) {
    this.workspace.configure([], mergeOptions());
  }

  /** Closes all others. */
  async open(texts: Record<string, string>): Promise<void> {
    for (const path of [...this.workspace.sources.buffers.keys()]) this.workspace.setBuffer(path, undefined);
    for (const [name, text] of Object.entries(texts))
      this.workspace.setBuffer(absolutePath(this.folder, name), {
        text,
        language: languageOfPath(name),
        mayBeNew: true,
      });
    await this.workspace.idle();
  }

  /** Nothing if the file was skipped, or has no code there. */
  select(name: string, start: number, end: number): Span | undefined {
    const file = this.workspace.index.files.get(absolutePath(this.folder, name));
    return file && selectTokens(file, start, end);
  }
}
