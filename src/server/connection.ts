import {
  type Connection,
  createConnection,
  type Message,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import type { ClientNames } from './client-names';

/** On standard input and output, with the client's names for documents on the outside. */
export function connect(names: ClientNames): Connection {
  class Writer extends StreamMessageWriter {
    override write(message: Message): Promise<void> {
      return super.write(names.outgoing(message));
    }
  }
  const connection = createConnection(new StreamMessageReader(process.stdin), new Writer(process.stdout), {
    messageStrategy: { handleMessage: (message, next) => next(names.incoming(message)) },
  });
  let exitCode = 1;
  connection.onShutdown(() => void (exitCode = 0));
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(exitCode));
  // A client may refuse any request, and none is worth the server's life.
  process.on('unhandledRejection', (error) => {
    if (error instanceof ResponseError) connection.console.info(`The editor refused a request: ${error.message}`);
    else connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  });
  return connection;
}
