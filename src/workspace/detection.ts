import fs from 'node:fs';
import { isNotebook } from '../code/cells';
import { attempt } from '../files/file-system';
import { extensionOf } from '../files/paths';
import { type Language, languageOfPath, languageOfShebang } from '../syntax/language';
import { NOTEBOOK } from './notebooks/notebook';

/** By its extension, or by its first line if it has none. */
export function detectLanguage(file: string): Language | undefined {
  if (isNotebook(file)) return NOTEBOOK;
  return extensionOf(file) ? languageOfPath(file) : languageOfShebang(firstLineOf(file));
}

/** As much of it as can name an interpreter. */
function firstLineOf(file: string): string {
  const read = () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const head = Buffer.alloc(128);
      return head.toString('utf8', 0, fs.readSync(descriptor, head)).split('\n')[0];
    } finally {
      fs.closeSync(descriptor);
    }
  };
  return attempt(read) ?? '';
}
