// A first look: a scan and a search on a copy of examples/; then a fix to one of three copies, reviewed and opened in VS Code.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { copyOfExamples } from './examples';

const FIX = { file: 'src/billing/orders.js', line: 5, text: '  if (orders.length === 0) return 0;' };

function paramatch(command: string, cwd: string): void {
  console.log(`\n$ paramatch ${command}\n`);
  execFileSync(process.execPath, [path.resolve('dist/cli.js'), ...command.split(' ')], { cwd, stdio: 'inherit' });
}

/** False if there is no git. */
function commit(folder: string): boolean {
  const settings = ['user.name=Paramatch', 'user.email=example@example.org', 'commit.gpgSign=false'];
  const git = (args: string) =>
    spawnSync('git', [...settings.flatMap((each) => ['-c', each]), ...args.split(' ')], { cwd: folder }).status === 0;
  return ['init', 'add .', 'commit --no-verify --message Examples'].every(git);
}

function fixOneCopy(folder: string): string {
  const file = path.join(folder, FIX.file);
  const lines = fs.readFileSync(file, 'utf8').split(/\r?\n/);
  fs.writeFileSync(file, lines.toSpliced(FIX.line - 1, 0, FIX.text).join('\n'));
  console.log(`\n${FIX.file} has just been fixed:\n\n+${FIX.text}`);
  return file;
}

const copy = copyOfExamples();
console.log(`In a copy of examples/, ${copy}:`);
paramatch('scan --all', copy);
paramatch('find --at src/billing/orders.js:6-12', copy);
const hasGit = commit(copy);
const opened = hasGit ? [copy, '--goto', `${fixOneCopy(copy)}:${FIX.line}`] : [copy];
if (hasGit) paramatch('review', copy);
else console.log('\nWith git on your PATH, this also shows the review of a change.');

// On Windows, `code` is a batch file, which only a shell can run.
const shell = process.platform === 'win32';
const code = (...args: string[]) => spawnSync('code', shell ? args.map((each) => `"${each}"`) : args, { shell });
if (code('--version').status === 0) code(`--extensionDevelopmentPath=${process.cwd()}`, ...opened);
else
  console.log(
    '\nTo see this in VS Code, put `code` on your PATH and run `npm start` again, or press F5 in this folder.',
  );
