import { languageOfPath } from '../../src/syntax/language';

export const textFile = (path, text) => ({ path, text, language: languageOfPath(path) });

/** Replaces the first `old` in the file. */
export function editOf(file, old, text) {
  const start = file.text.indexOf(old);
  return { file, start, end: start + old.length, text };
}
