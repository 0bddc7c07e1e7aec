import { absolutePath } from '../files/paths';
import { forbidFetching } from '../operations/git/git-program';
import { readWork } from '../operations/git/work';
import { type HistoryQuery, readHistory } from '../operations/history/reviewing';
import { callTool } from '../tools/call';
import { confinementTo } from '../tools/context';
import type { ToolName } from '../tools/definitions';
import { DiskCheck } from '../tools/disk-check';
import { FileLoader } from '../workspace/file-loader';
import type { Options } from '../workspace/options';
import { ParserPool } from '../workspace/parser-pool';
import type { Root } from '../workspace/root';
import { defaultCacheFolder, TokenCache } from '../workspace/token-cache';
import { Workspace } from '../workspace/workspace';

export interface ServedSettings {
  /** Asked before each call, since `.paramatch.json` may change too. */
  configuration: () => { roots: Root[]; options: Options };
  usesCache: boolean;
  display: (path: string) => string;
}

class ReadOnlyCache extends TokenCache {
  override write(): void {
    // It takes what scans and the editor have parsed, and adds nothing.
  }

  override setStamp(): void {
    // The same.
  }
}

/** The index behind `paramatch mcp`. It follows no link out of its roots and writes nothing. Calls run one at a time. */
export class ServedProject {
  private readonly workspace: Workspace;
  private readonly disk: DiskCheck;
  private latest: Promise<unknown>;

  constructor(private readonly settings: ServedSettings) {
    forbidFetching();
    const cache = settings.usesCache ? new ReadOnlyCache(defaultCacheFolder()) : undefined;
    this.workspace = new Workspace({
      loader: new FileLoader(new ParserPool(), cache),
      searches: true,
      duplicates: true,
    });
    this.disk = new DiskCheck(this.workspace);
    this.latest = this.refresh().catch(() => undefined);
  }

  call(name: ToolName, input: object): Promise<string> {
    const { workspace, settings } = this;
    const reply = this.latest.then(async () => {
      await this.refresh();
      const { roots } = workspace.sources;
      const bases = [absolutePath(), ...roots.map((root) => root.path)];
      const workSince = (base: string | undefined) => readWork(roots, { base });
      const historyOf = (query: HistoryQuery) => readHistory(roots, query, (path) => settings.display(path));
      return callTool({ workspace, display: settings.display, bases, workSince, historyOf }, name, input);
    });
    this.latest = reply.catch(() => undefined);
    return reply;
  }

  dispose(): void {
    this.workspace.dispose();
  }

  private async refresh(): Promise<void> {
    const { workspace } = this;
    const { roots, options } = this.settings.configuration();
    const isConfined = confinementTo(roots);
    workspace.configure(
      roots.map((root) => ({ ...root, isHidden: (path) => !isConfined(path) })),
      options,
    );
    await this.disk.catchUp();
  }
}
