import type { CodeLens } from 'vscode-languageserver';
import { count } from '../reports/wording';
import { ClientCommand } from './protocol';
import type { Session } from './session';
import { locationOf, pathOf } from './uris';

export function codeLenses({ warnings, configuration, isOwnClient }: Session, uri: string): CodeLens[] {
  if (!configuration.editor.codeLens || !isOwnClient) return [];
  const findings = warnings.findingsIn(pathOf(uri)).filter(({ group }) => !group.slip && group.level === 'warning');
  return findings.map(({ group, copy }) => ({
    range: copy.range,
    command: {
      title: count(group.copies.length, 'copy', 'copies'),
      command: ClientCommand.peekCopies,
      arguments: [locationOf(copy), group.id],
    },
  }));
}
