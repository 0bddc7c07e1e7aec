import { createHash } from 'node:crypto';

/** The same for two texts in which every line and column means the same. An editor makes a file's line ends alike. */
export function digestOf(text: string): string {
  return createHash('sha1').update(text.replace(/\r\n?/g, '\n')).digest('base64');
}
