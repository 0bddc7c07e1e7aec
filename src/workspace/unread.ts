import { compareFiles } from '../code/source-file';
import type { LineRange } from '../syntax/token-file';
import type { CloneIndex } from './clone-index';

/** A file in the index, with the lines that its grammar could not make sense of. */
export interface Unread {
  path: string;
  lines: LineRange[];
}

/** In the order of their paths. */
export function unreadIn(index: CloneIndex): Unread[] {
  return [...index.files.values()]
    .filter(({ syntax }) => syntax.hasUnreadLines)
    .sort(compareFiles)
    .map(({ path, syntax }) => ({ path, lines: syntax.unreadLines }));
}
