/**
 * The names that the client has for the cells of its open notebooks.
 *
 * The server knows a cell by its path, open or not (see code/cells.ts). Messages are translated as they come and go, so
 * no feature needs to know that a document is a cell.
 */
import type { Message } from 'vscode-languageserver';
import { uriOf } from './uris';

/** These say what the names are, so they keep them. */
const SYNCHRONIZING = /^(?:notebookDocument\/|textDocument\/did)/;

export class OpenCells {
  private readonly toClient = new Map<string, string>();
  private readonly toServer = new Map<string, string>();

  /** With no name, the cell is gone or closed. */
  name(path: string, clientUri: string | undefined): void {
    const uri = uriOf(path);
    const old = this.toClient.get(uri);
    if (old !== undefined && this.toServer.get(old) === uri) this.toServer.delete(old);
    this.toClient.delete(uri);
    if (clientUri === undefined) return;
    this.toClient.set(uri, clientUri);
    this.toServer.set(clientUri, uri);
  }

  clientUriOf(uri: string): string | undefined {
    return this.toClient.get(uri);
  }

  isCell(clientUri: string): boolean {
    return this.toServer.has(clientUri) || clientUri.startsWith('vscode-notebook-cell:');
  }

  incoming(message: Message): Message {
    const isSynchronizing = 'method' in message && SYNCHRONIZING.test(String(message.method));
    return this.toServer.size === 0 || isSynchronizing ? message : (renamed(message, this.toServer) as Message);
  }

  outgoing(message: Message): Message {
    return this.toClient.size === 0 ? message : (renamed(message, this.toClient) as Message);
  }
}

/** A URI may be a value or, in an edit, a key. */
function renamed(value: unknown, names: ReadonlyMap<string, string>): unknown {
  if (typeof value === 'string') return names.get(value) ?? value;
  if (Array.isArray(value)) return value.map((item) => renamed(item, names));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [names.get(key) ?? key, renamed(item, names)]));
}
