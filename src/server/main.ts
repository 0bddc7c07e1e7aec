// The language server's entry point. It speaks on standard input and output.
import { type ExecuteCommandParams, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../package.json';
import { registerChat } from './chat';
import { codeActions } from './code-actions';
import { codeLenses } from './code-lenses';
import { registerComparing } from './comparing';
import { configEntry, executeCommand } from './config-commands';
import { connect } from './connection';
import { registerExtracting } from './extracting';
import { hover } from './hover';
import { registerListing } from './listing';
import { followNotebooks, NOTEBOOK_SYNC } from './notebook-documents';
import { ClientNames } from './client-names';
import { ServerCommand } from './protocol';
import { registerReplacing } from './replacing';
import { registerReporting } from './reporting';
import { reuseActions } from './reuse/actions';
import { executeReuseCommand, registerReuseRequests, ReuseCommand } from './reuse/requests';
import { executeReviewCommand, missedActions, ReviewCommand } from './review/actions';
import { registerReviewing } from './review/requests';
import { registerSearching } from './searching';
import { Session } from './session';
import { Synchronization } from './synchronization';
import { explaining } from './user-errors';

const names = new ClientNames();
const connection = connect(names);
const session = new Session(connection, names);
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
      codeActionProvider: { codeActionKinds: ['quickfix', 'refactor.rewrite'] },
      codeLensProvider: {},
      executeCommandProvider: { commands: Object.values({ ...ServerCommand, ...ReviewCommand, ...ReuseCommand }) },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});
connection.onInitialized(() => synchronization.start());
connection.onHover((params) => session.cellPlaces.relinked(hover(session, params)));
connection.onCodeAction(async (params) => {
  // A change of settings reads the open files again, and there are no quick fixes for one that is being read.
  await session.workspace.editsApplied();
  return [
    ...missedActions(session, params),
    ...(await reuseActions(session, params)),
    ...(await codeActions(session, params)),
  ];
});
connection.onCodeLens(({ textDocument }) => codeLenses(session, textDocument.uri));
connection.onExecuteCommand(
  explaining(async (params: ExecuteCommandParams) => {
    if (await executeReuseCommand(session, params)) return;
    const onConfigured = (file: string) => synchronization.fileChanged(file, false);
    if (!(await executeReviewCommand(session, params, onConfigured))) onConfigured(executeCommand(session, params));
  }),
);
session.handle('configEntry', (params) => configEntry(session, params));
session.handle('idle', () => session.idle());
session.handle('rebuild', () => session.workspace.rebuild());
followNotebooks(session, (uri) => synchronization.indexedPathOf(uri));
registerSearching(session);
registerListing(session);
registerReporting(session);
registerComparing(session);
registerReplacing(session);
registerExtracting(session);
registerReviewing(session);
registerReuseRequests(session);
registerChat(session);

// This is not reached when the process is killed or aborts, which is how the next one knows.
process.on('exit', () => session.workspace.dispose());
connection.listen();
