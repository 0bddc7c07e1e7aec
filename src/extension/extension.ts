// Wires the features together. Each lives in a file of its own, and the engine runs in the language server.
import type { ExtensionContext } from 'vscode';
import { ChangesView } from './changes-view';
import { registerChatTools } from './chat-tools';
import { CommittedTexts } from './committed-texts';
import { registerCompare } from './compare';
import { DuplicatesView } from './duplicates-view';
import { registerConfigEdits } from './editing/config-edits';
import { EditHistory } from './editing/edit-history';
import { registerExtract } from './extract';
import { registerFind } from './find';
import { ExtensionHost } from './host';
import { registerMatchDiagnostics } from './match-diagnostics';
import { MatchList } from './match-list';
import { registerMatchTracking } from './match-tracking';
import { MatchesView } from './matches-view';
import { registerReplace } from './replace';
import { registerReuse } from './reuse';
import { registerReveal } from './reveal';
import { registerReview } from './review';
import { Server } from './server';
import { registerSnippetSearch } from './snippet-search';
import { registerStatusBar } from './status-bar';
import { registerWorkspaceCommands } from './workspace-commands';

export function activate(context: ExtensionContext) {
  const host = new ExtensionHost(context);
  const server = host.own(new Server(host));
  const matches = host.own(new MatchList());
  const matchesView = new MatchesView(host, server, matches);
  const duplicatesView = new DuplicatesView(host, server);
  const committed = new CommittedTexts(host, server);
  const changesView = new ChangesView(host, server, committed.onDidChange);
  host.shared(EditHistory);
  registerConfigEdits(host, server);
  registerReview(host, server, committed, changesView);
  registerFind(host, server, matches);
  registerSnippetSearch(host, server, matches);
  registerMatchDiagnostics(host, matches);
  registerMatchTracking(host, server, matches);
  registerReveal(host, server, matches);
  registerCompare(host, server, matches);
  registerReplace(host, server, matches);
  registerExtract(host, server, matches);
  registerReuse(host, server);
  registerChatTools(host, server);
  registerStatusBar(host, server);
  registerWorkspaceCommands(host, server);

  // `idle` is for other extensions too. The views are for this one's tests, as VS Code cannot be asked for a tree's rows.
  return {
    idle: () => committed.idle().then(() => server.idle()),
    internal: { matchesView, duplicatesView, changesView },
  };
}
