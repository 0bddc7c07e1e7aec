// Installs the dependencies if they are missing or older than the lockfile, so that every script works on a fresh clone.
// With --if-missing it leaves an install alone that npm has just made.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import process from 'node:process';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// NODE_ENV=production leaves out the tools that build, and so does a global install from git, as pre-commit makes it.
const isMissing = !existsSync('node_modules/tsx');
const isOutdated = modified('node_modules/.package-lock.json') < modified('package-lock.json');

if (isMissing || (isOutdated && !process.argv.includes('--if-missing'))) {
  // The flags undo those of an npm that runs this script, which reach ours as variables.
  const flags = '--include=dev --ignore-scripts --no-global --location=project --no-dry-run --no-audit --no-fund';
  // Whoever runs `npm pack` takes its standard output for the name of the tarball.
  execSync(`npm ci ${flags}`, { stdio: ['ignore', process.stderr, process.stderr] });
}
