import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { attempt } from '../../src/files/file-system';
import { uriOfPath } from '../../src/files/paths';

export function uriOf(file: string): string {
  return uriOfPath(file).toString();
}

/** The least that an editor does, for any language server on standard input and output. The tests use it too. */
export class LspClient {
  readonly connection: MessageConnection;
  /** Every publication so far. */
  readonly published: PublishDiagnosticsParams[] = [];
  readonly messages: string[] = [];
  /** To each of the server's requests. */
  answer: (method: string) => unknown = () => null;
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly waiting = new Map<(params: PublishDiagnosticsParams) => boolean, () => void>();
  private version = 0;

  constructor([command, ...args]: string[], cwd: string, env: Record<string, string> = {}) {
    this.server = spawn(command, args, { cwd, env: { ...process.env, ...env } });
    this.server.stderr.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onRequest((method) => this.answer(method));
    this.connection.onNotification(
      'window/showMessage',
      ({ message }: { message: string }) => void this.messages.push(message),
    );
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.push(params);
      for (const [isAwaited, resolve] of this.waiting)
        if (isAwaited(params) && this.waiting.delete(isAwaited)) resolve();
    });
    this.connection.listen();
  }

  async initialize(folders: string[], more: object = {}): Promise<void> {
    const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
    const rootUri = workspaceFolders.at(0)?.uri ?? null;
    await this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri,
      workspaceFolders,
      capabilities: {},
      ...more,
    });
    await this.connection.sendNotification('initialized', {});
  }

  open(uri: string, languageId: string, text: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: ++this.version, text },
    });
  }

  change(uri: string, text: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  diagnosticsOf(uri: string): Diagnostic[] {
    return this.published.findLast((params) => params.uri === uri)?.diagnostics ?? [];
  }

  nextPublication(isAwaited: (params: PublishDiagnosticsParams) => boolean): Promise<void> {
    return new Promise((resolve) => this.waiting.set(isAwaited, resolve));
  }

  /** Of the server and the processes below it, as Linux reports it. */
  memoryMegabytes(field: 'VmRSS' | 'VmHWM' = 'VmRSS'): number {
    const pids = [String(this.server.pid)];
    let kilobytes = 0;
    for (const pid of pids) {
      kilobytes += Number(new RegExp(`${field}:\\s*(\\d+)`).exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
      const others = fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name));
      pids.push(...others.filter((other) => parentOf(other) === pid));
    }
    return kilobytes / 1024;
  }

  async stop(): Promise<void> {
    const exited = once(this.server, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    this.server.stdin.end();
    await exited;
    this.connection.dispose();
  }

  async kill(): Promise<void> {
    this.server.kill('SIGKILL');
    await once(this.server, 'exit');
    this.connection.dispose();
  }
}

function parentOf(pid: string): string | undefined {
  return attempt(() => /PPid:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
}
