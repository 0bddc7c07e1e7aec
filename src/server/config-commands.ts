/** The commands by which a quick fix changes `.paramatch.json`. */
import fs from 'node:fs';
import type { ExecuteCommandParams } from 'vscode-languageserver';
import { fileOf } from '../code/cells';
import { InputError } from '../base/input-error';
import { CONFIG_FILE, withListItem } from '../workspace/config-file';
import { decode } from '../files/decoding';
import { causeOf, realPathOf, writeAtomically } from '../files/file-system';
import { childOf, relativePath } from '../files/paths';
import { literalGlob } from '../workspace/rules/globs';
import type { Session } from './session';
import { pathOf } from './uris';

/** Each takes a file's URI; `ignoreGroup` takes a group's id as well. */
export const ServerCommand = { ignoreGroup: 'paramatch.ignoreGroup', excludeFile: 'paramatch.excludeFile' } as const;

/** Returns the configuration file that it changed. */
export function executeCommand(
  { configuration }: Session,
  { command, arguments: args = [] }: ExecuteCommandParams,
): string {
  const [uri, id] = args.map(String);
  const folder = configuration.folderOf(pathOf(uri));
  if (folder === undefined)
    throw new InputError(`The file is in no workspace folder, so there is no ${CONFIG_FILE} to change.`);
  const file = childOf(folder, CONFIG_FILE);
  try {
    const existing = realPathOf(file);
    const text = existing ? decode(fs.readFileSync(existing)) : '';
    const changed =
      command === ServerCommand.ignoreGroup
        ? withListItem(text, 'ignoreGroups', id)
        : withListItem(text, 'exclude', literalGlob(relativePath(folder, fileOf(pathOf(uri)))));
    writeAtomically(existing ?? file, changed);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${CONFIG_FILE} cannot be changed: ${causeOf(error)}.`);
  }
  return file;
}
