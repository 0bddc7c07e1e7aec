/** Finds a TypeScript compiler for a file, and keeps its thread for a while, since a second question is much faster. */
import { once } from 'node:events';
import fs from 'node:fs';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../base/input-error';
import type { TextFile } from '../../edits/plan';
import type { Compiler } from '../../extract/compiler';
import { causeOf } from '../../files/file-system';
import { absolutePath, ancestors, parentOf } from '../../files/paths';
import { assetPath } from '../../syntax/assets';
import type { Sources } from '../../workspace/sources';
import type { CompilerRequest } from './compiler-worker';

export interface CompilerSettings {
  /** The project's own compiler and formatter are its code. The default is to trust it. */
  trustsProject?: boolean;
  /** The path of a typescript.js to use if the project has none, such as the editor's. */
  fallback?: string;
  /** Failing both, whether one that is installed beside Paramatch may settle types that are in doubt. */
  usesReserve?: boolean;
  /** For each question, in seconds. */
  timeout?: number;
}

const TIMEOUT_S = 180;
const IDLE_MS = 120_000;

export class Compilers {
  private thread: { library: string; worker: Worker } | undefined;
  private idle: NodeJS.Timeout | undefined;
  /** The thread answers one request at a time. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly sources: Sources) {}

  compilerFor(
    path: string,
    { trustsProject = true, fallback, timeout = TIMEOUT_S }: CompilerSettings,
  ): Compiler | undefined {
    const installed = Array.from(ancestors(parentOf(path)), (folder) =>
      absolutePath(folder, 'node_modules/typescript/lib/typescript.js'),
    );
    const library = [...(trustsProject ? installed : []), ...(fallback ? [fallback] : [])].find((each) =>
      fs.existsSync(each),
    );
    if (library === undefined) return undefined;
    const textsOf = (places: readonly { file: TextFile }[]) =>
      Object.fromEntries([
        ...Array.from(this.sources.buffers, ([each, { text }]) => [each, text] as const),
        ...places.map(({ file }) => [file.path, file.text] as const),
      ]);
    return {
      typesAt: (places) =>
        this.ask(library, timeout, {
          texts: textsOf(places),
          questions: places.map(({ file, start, end, wants }) => ({ path: file.path, start, end, wants })),
        }),
      faultOf: (edits) =>
        this.ask(library, timeout, {
          texts: textsOf(edits),
          changes: edits.map(({ file, start, end, text }) => ({ path: file.path, start, end, text })),
        }),
    };
  }

  dispose(): void {
    clearTimeout(this.idle);
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }

  private ask<Answer>(library: string, timeout: number, request: CompilerRequest): Promise<Answer> {
    const answer = this.turn.then(() => this.send<Answer>(library, timeout, request));
    this.turn = answer.catch(() => undefined);
    return answer;
  }

  private async send<Answer>(library: string, timeout: number, request: CompilerRequest): Promise<Answer> {
    if (this.thread?.library !== library) this.dispose();
    clearTimeout(this.idle);
    const { worker } = (this.thread ??= {
      library,
      worker: new Worker(assetPath('compiler.js'), { workerData: library, execArgv: [] }),
    });
    const signal = AbortSignal.timeout(timeout * 1000);
    try {
      worker.ref();
      worker.postMessage(request);
      const [answer] = (await once(worker, 'message', { signal })) as [Answer];
      worker.unref();
      this.idle = setTimeout(() => this.dispose(), IDLE_MS).unref();
      return answer;
    } catch (error) {
      this.dispose();
      throw new InputError(
        signal.aborted
          ? `TypeScript took over ${timeout} s to check the types, which is the limit.`
          : `The TypeScript compiler in ${library} failed: ${causeOf(error)}.`,
      );
    }
  }
}
