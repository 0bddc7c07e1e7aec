/**
 * The client's names for its open documents, where they are not the server's: the cells of a notebook, and a file that
 * was opened in another letter case or through a link.
 *
 * The server knows each by one path, open or not (for cells, see code/cells.ts). Messages are translated as they come and
 * go, so no feature needs to know of another.
 */
import type { Message } from 'vscode-languageserver';
import { cellOf } from '../code/cells';
import { pathOf, uriOf } from './uris';

/** These say what the names are, so they keep them. */
const SYNCHRONIZING = /^(?:notebookDocument\/|textDocument\/did)/;

export class ClientNames {
  private readonly toClient = new Map<string, string>();
  private readonly toServer = new Map<string, string>();

  /** With no name, the document is gone or closed. */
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
    const uri = this.toServer.get(clientUri);
    return uri === undefined ? clientUri.startsWith('vscode-notebook-cell:') : cellOf(pathOf(uri)) !== undefined;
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
