import path from 'node:path';
import { tools } from './corpora';

/** The flags under which the rival too lets names and literals differ. */
export const JSCPD_RENAMED = ['--mode', 'weak', '--ignore-identifiers', '--ignore-literals'];
/** With these it finds near copies as well. */
export const JSCPD_AT_ITS_BEST = [...JSCPD_RENAMED, '--similarity', '--max-gap-lines', '2'];

export function jscpdCommand(...args: string[]): string[] {
  return [path.join(tools('jscpd@5.4.3'), '.bin', 'jscpd'), ...args];
}
