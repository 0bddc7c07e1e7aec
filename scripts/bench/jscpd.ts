import path from 'node:path';
import { tools } from './corpora';

/** The rival's command, with the flags under which it too lets names and literals differ. */
export function jscpdCommand(...more: string[]): string[] {
  return [
    path.join(tools('jscpd@5.4.3'), '.bin', 'jscpd'),
    '--mode',
    'weak',
    '--ignore-identifiers',
    '--ignore-literals',
    ...more,
  ];
}
