/** `review --only-here`: notes in the project's configuration that a change is not for its copies. */
import { InvalidArgumentError } from 'commander';
import { repositoryOf } from '../files/file-system';
import { absolutePath } from '../files/paths';
import { addListItem } from '../workspace/config-file';
import { writeReport } from './output';
import { configFolder, display } from './project';

export function parseKeys(text: string, earlier: string[] = []): string[] {
  const keys = text.split(',').map((key) => key.trim());
  if (keys.every((key) => /^[\da-f]{12}$/.test(key))) return [...earlier, ...keys];
  throw new InvalidArgumentError('It must be the key of a change, the 12 characters after "missed" in a review.');
}

export function keepOnlyHere(keys: readonly string[], path = '.'): void {
  const from = absolutePath(path);
  const folder = configFolder(from) ?? repositoryOf(from) ?? absolutePath();
  const [file] = keys.map((key) => addListItem(folder, 'ignoreChanges', key));
  writeReport(`Added ${keys.join(', ')} to ignoreChanges in ${display(file)}. Commit that file with your change.\n`);
}
