/** The commands by which a quick fix changes `.paramatch.json`. */
import type { ExecuteCommandParams } from 'vscode-languageserver';
import { InputError } from '../base/input-error';
import { fileOf } from '../code/cells';
import { childOf, parentOf, relativePath } from '../files/paths';
import { addListItem, CONFIG_FILE } from '../workspace/config-file';
import { literalGlob } from '../workspace/rules/globs';
import { type ConfigEntry, ServerCommand } from './protocol';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

export function configEntry(
  { configuration }: Session,
  { command, arguments: args = [] }: ExecuteCommandParams,
): ConfigEntry | null {
  const [uri, id] = args.map(String);
  const folder = configuration.folderOf(pathOf(uri));
  if (folder === undefined) return null;
  const file = uriOf(childOf(folder, CONFIG_FILE));
  if (command === ServerCommand.excludeFile)
    return { uri: file, list: 'exclude', item: literalGlob(relativePath(folder, fileOf(pathOf(uri)))) };
  return { uri: file, list: command === ServerCommand.onlyHere ? 'ignoreChanges' : 'ignoreGroups', item: id };
}

/** Returns the configuration file that it changed. */
export function executeCommand(session: Session, params: ExecuteCommandParams): string {
  const entry = configEntry(session, params);
  if (!entry) throw new InputError(`The file is in no workspace folder, so there is no ${CONFIG_FILE} to change.`);
  return addListItem(parentOf(pathOf(entry.uri)), entry.list, entry.item);
}
