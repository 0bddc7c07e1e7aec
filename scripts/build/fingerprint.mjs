// Prints a hash of all that dist/ is built from, by which the action caches its build. It needs no dependencies.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import process from 'node:process';

const INPUTS = ['package.json', 'package-lock.json', 'tsconfig.json', 'scripts/build', 'src', 'syntaxes-grammars'];

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(`${path}/${name}`));
}

const hash = createHash('sha256');
for (const file of INPUTS.flatMap(filesAt)) hash.update(`${file}\0`).update(readFileSync(file));
process.stdout.write(hash.digest('hex').slice(0, 20));
