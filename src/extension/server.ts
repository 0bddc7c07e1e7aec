import { type CancellationToken, EventEmitter, languages as editorLanguages, type TextDocument } from 'vscode';
import {
  DidChangeWatchedFilesNotification,
  type ExecuteCommandParams,
  ExecuteCommandRequest,
  type FileEvent,
  LanguageClient,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import { InputError } from '../base/input-error';
import {
  type ParamsOf,
  NOTEBOOK_FILTERS,
  type Requests,
  type ResultOf,
  type Status,
  STATUS_NOTIFICATION,
} from '../server/protocol';
import { assetPath } from '../syntax/assets';
import { languages } from '../syntax/language';
import { isJupyterCell } from './cells';
import type { ExtensionHost } from './host';

/** A crash while indexing can take two restarts to pin on a file. */
const MOST_RESTARTS = 8;

type CommandHandler = (params: ExecuteCommandParams, leaveToServer: () => Promise<void>) => Promise<void>;

/** The language server's process. The client restarts it if it dies, and sends it the open documents again. */
export class Server {
  /** Missing until the server first reports. */
  status: Status | undefined;
  hasStopped = false;
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly starts = new EventEmitter<void>();
  /** Also after a crash, when the server has forgotten all that it was told. */
  readonly onDidStart = this.starts.event;
  private readonly selector = documentSelector();
  private readonly client: LanguageClient;
  private readonly takenOver = new Map<string, CommandHandler>();

  constructor(host: ExtensionHost) {
    this.client = new LanguageClient(
      'paramatch',
      'Paramatch',
      { module: assetPath('server.js'), transport: TransportKind.stdio },
      {
        documentSelector: [...this.selector, ...NOTEBOOK_FILTERS.map((notebook) => ({ notebook, language: '*' }))],
        outputChannel: host.log,
        initializationOptions: { clientCommands: true, watch: false },
        connectionOptions: { maxRestartCount: MOST_RESTARTS },
        // The library would show a refusal as "Request workspace/executeCommand failed".
        middleware: { executeCommand: (command, args) => host.guard(() => this.execute({ command, arguments: args })) },
      },
    );
    this.client.onNotification(STATUS_NOTIFICATION, (status: Status) => {
      this.status = status;
      this.changes.fire();
    });
    this.client.onDidChangeState(({ newState }) => {
      [this.status, this.hasStopped] = [undefined, newState === State.Stopped];
      if (newState === State.Running) this.starts.fire();
      this.changes.fire();
    });
    void host.guard(() => this.client.start());
  }

  /** Whether the server is sent this document's text. */
  follows(document: TextDocument): boolean {
    return isJupyterCell(document) || editorLanguages.match(this.selector, document) > 0;
  }

  async request<Name extends keyof Requests>(
    name: Name,
    params?: ParamsOf<Name>,
    token?: CancellationToken,
  ): Promise<ResultOf<Name>> {
    if (this.hasStopped)
      throw new InputError('The Paramatch server has stopped. "Paramatch: Rebuild Index" starts it again.');
    const method = `paramatch/${name}`;
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params ?? {});
  }

  /** Runs one of the server's commands here instead. */
  takeOver(command: string, run: CommandHandler): void {
    this.takenOver.set(command, run);
  }

  idle(): Promise<Status> {
    return this.request('idle');
  }

  /** Resolves when these changes are indexed. The client reports them too, but in its own time. */
  async catchUp(changes: FileEvent[]): Promise<void> {
    if (!this.hasStopped) await this.client.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
    await this.idle();
  }

  async startIfStopped(): Promise<void> {
    if (this.hasStopped) await this.client.start();
  }

  dispose(): void {
    this.changes.dispose();
    this.starts.dispose();
    void this.client.dispose();
  }

  private execute(params: ExecuteCommandParams): Promise<void> {
    const send = async () => {
      await this.client.sendRequest(ExecuteCommandRequest.type, params);
    };
    return this.takenOver.get(params.command)?.(params, send) ?? send();
  }
}

/** By extension too: VS Code opens a Kotlin or Vue file as plain text until another extension names its language. */
function documentSelector() {
  const ids = languages().flatMap(({ id, aliases = [] }) => [id, ...aliases]);
  const extensions = languages().flatMap((language) =>
    language.extensions.flatMap((each) => [each, each.toUpperCase()]),
  );
  return [
    ...ids.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
    { scheme: 'file', pattern: `**/*{${extensions.join()}}` },
  ];
}
