// The language server's entry point. It speaks on standard input and output.
import { type ExecuteCommandParams, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../package.json';
import { registerChat } from './chat';
import { codeActions } from './code-actions';
import { codeLenses } from './code-lenses';
import { registerComparing } from './comparing';
import { executeCommand, ServerCommand } from './config-commands';
import { connect } from './connection';
import { registerExtracting } from './extracting';
import { hover } from './hover';
import { registerListing } from './listing';
import { followNotebooks, NOTEBOOK_SYNC } from './notebook-documents';
import { OpenCells } from './client-names';
import { registerReplacing } from './replacing';
import { registerReporting } from './reporting';
import { executeReviewCommand, missedActions, ReviewCommand } from './review/actions';
import { registerReviewing } from './review/requests';
import { registerSearching } from './searching';
import { Session } from './session';
import { Synchronization } from './synchronization';
import { explaining } from './user-errors';

const cells = new OpenCells();
const connection = connect(cells);
const session = new Session(connection, cells);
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
      notebookDocumentSync: NOTEBOOK_SYNC,
      hoverProvider: true,
      codeActionProvider: { codeActionKinds: ['quickfix'] },
      codeLensProvider: {},
      executeCommandProvider: { commands: Object.values({ ...ServerCommand, ...ReviewCommand }) },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});
connection.onInitialized(() => synchronization.start());
connection.onHover((params) => session.cellPlaces.relinked(hover(session, params)));
connection.onCodeAction(async (params) => {
  // A change of settings reads the open files again, and there are no quick fixes for one that is being read.
  await session.workspace.editsApplied();
  return [...missedActions(session, params), ...codeActions(session, params)];
});
connection.onCodeLens(({ textDocument }) => codeLenses(session, textDocument.uri));
connection.onExecuteCommand(
  explaining(async (params: ExecuteCommandParams) => {
    if (!(await executeReviewCommand(session, params)))
      synchronization.fileChanged(executeCommand(session, params), false);
  }),
);
session.handle('idle', () => session.idle());
session.handle('rebuild', () => session.workspace.rebuild());
followNotebooks(session);
registerSearching(session);
registerListing(session);
registerReporting(session);
registerComparing(session);
registerReplacing(session);
registerExtracting(session);
registerReviewing(session);
registerChat(session);

// This is not reached when the process is killed or aborts, which is how the next one knows.
process.on('exit', () => session.workspace.dispose());
connection.listen();
