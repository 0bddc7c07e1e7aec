/** The quick fixes that change `.paramatch.json`, as edits that are reported and undone like any other. */
import { FileChangeType } from 'vscode-languageclient';
import { sharedEnds } from '../../base/common-affixes';
import { InputError } from '../../base/input-error';
import { ServerCommand } from '../../server/protocol';
import { CONFIG_FILE, withListItem } from '../../workspace/config-file';
import type { ExtensionHost } from '../host';
import type { Server } from '../server';
import { EditHistory } from './edit-history';
import { openIfPossible } from './plan-documents';
import { exists, rewriteOf } from './rewrites';

const TITLES = {
  [ServerCommand.ignoreGroup]: 'Ignore Group',
  [ServerCommand.excludeFile]: 'Exclude File',
  [ServerCommand.onlyHere]: 'Only Here',
};

export function registerConfigEdits(host: ExtensionHost, server: Server): void {
  for (const [command, title] of Object.entries(TITLES)) {
    server.takeOver(command, async (params, leaveToServer) => {
      const entry = await server.request('configEntry', params);
      if (!entry) return leaveToServer();
      const { uri, list, item } = entry;
      const isThere = await exists(uri);
      const before = isThere ? (await openIfPossible(uri))?.getText() : undefined;
      if (isThere && before === undefined) throw new InputError(`${CONFIG_FILE} cannot be read.`);
      const [old, after] = [before ?? '', withListItem(before ?? '', list, item)];
      if (after === old) throw new InputError(`${CONFIG_FILE} already lists it, and counts once it is saved.`);
      const { head, tail } = sharedEnds(old, after, 'words');
      const splice = { start: head, end: old.length - tail, text: after.slice(head, after.length - tail) };
      await host.shared(EditHistory).apply(title, [rewriteOf(uri, before, [splice])], { isSetting: true });
      await server.catchUp([{ uri, type: FileChangeType.Changed }]);
    });
  }
}
