import path from 'node:path';

/** The build's output folder. Bundles run from inside it; tests and scripts run from the sources beside it. */
const DIST = path.basename(__dirname) === 'dist' ? __dirname : path.resolve(__dirname, '../../dist');

export function assetPath(...segments: string[]): string {
  return path.join(DIST, ...segments);
}
