// The language server's entry point. It speaks on standard input and output.
import { createConnection, type ExecuteCommandParams, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../package.json';
import { codeActions } from './code-actions';
import { codeLenses } from './code-lenses';
import { registerComparing } from './comparing';
import { executeCommand, ServerCommand } from './config-commands';
import { hover } from './hover';
import { registerListing } from './listing';
import { registerReplacing } from './replacing';
import { registerSearching } from './searching';
import { Session } from './session';
import { Synchronization } from './synchronization';
import { explaining } from './user-errors';

const connection = createConnection(process.stdin, process.stdout);
const session = new Session(connection);
const synchronization = new Synchronization(session);

connection.onInitialize((params) => {
  synchronization.initialize(params);
  if (params.capabilities.workspace?.codeLens?.refreshSupport) {
    session.onPublished = () => void connection.sendRequest('workspace/codeLens/refresh');
  }
  return {
    serverInfo: { name: 'paramatch', version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      codeActionProvider: { codeActionKinds: ['quickfix'] },
      codeLensProvider: {},
      executeCommandProvider: { commands: Object.values(ServerCommand) },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});
connection.onInitialized(() => synchronization.start());
connection.onHover((params) => hover(session, params));
connection.onCodeAction((params) => codeActions(session, params));
connection.onCodeLens(({ textDocument }) => codeLenses(session, textDocument.uri));
connection.onExecuteCommand(
  explaining((params: ExecuteCommandParams) => synchronization.fileChanged(executeCommand(session, params), false)),
);
session.handle('idle', () => session.idle());
session.handle('rebuild', () => session.workspace.rebuild());
registerSearching(session);
registerListing(session);
registerComparing(session);
registerReplacing(session);

// This is not reached when the process is killed or aborts, which is how the next one knows.
process.on('exit', () => session.workspace.dispose());
connection.listen();
