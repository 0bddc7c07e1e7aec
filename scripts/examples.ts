import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** In a temporary folder, so that examples/ stays as it is, and is judged as a product rather than as this repository's samples. */
export function copyOfExamples(): string {
  const folder = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-')), 'shop');
  fs.cpSync('examples', folder, { recursive: true });
  return folder;
}
