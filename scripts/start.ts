// A first look: a scan and a search on examples/; then a fix to one of three copies there, reviewed and opened in VS Code.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FIX = { file: 'src/billing/orders.js', line: 5, text: '  if (orders.length === 0) return 0;' };

function paramatch(command: string, cwd?: string): void {
  console.log(`\n$ paramatch ${command}\n`);
  execFileSync(process.execPath, [path.resolve('dist/cli.js'), ...command.split(' ')], { cwd, stdio: 'inherit' });
}

/** A repository of its own, so that examples/ stays as it is. Nothing if there is no git. */
function committedCopy(): string | undefined {
  const folder = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-')), 'shop');
  fs.cpSync('examples', folder, { recursive: true });
  const settings = ['user.name=Paramatch', 'user.email=example@example.org', 'commit.gpgSign=false'];
  const git = (args: string) =>
    spawnSync('git', [...settings.flatMap((each) => ['-c', each]), ...args.split(' ')], { cwd: folder }).status === 0;
  return ['init', 'add .', 'commit --no-verify --message Examples'].every(git) ? folder : undefined;
}

function fixOneCopy(folder: string): string {
  const file = path.join(folder, FIX.file);
  const lines = fs.readFileSync(file, 'utf8').split(/\r?\n/);
  fs.writeFileSync(file, lines.toSpliced(FIX.line - 1, 0, FIX.text).join('\n'));
  console.log(`\nIn a copy of examples/, ${folder}, ${FIX.file} has just been fixed:\n\n+${FIX.text}`);
  return file;
}

paramatch('scan examples');
paramatch('find examples --at examples/src/billing/orders.js:6-12');
const copy = committedCopy();
const opened = copy ? [copy, '--goto', `${fixOneCopy(copy)}:${FIX.line}`] : [path.resolve('examples')];
if (copy) paramatch('review', copy);
else console.log('\nWith git on your PATH, this also shows the review of a change.');

// On Windows, `code` is a batch file, which only a shell can run.
const shell = process.platform === 'win32';
const code = (...args: string[]) => spawnSync('code', shell ? args.map((each) => `"${each}"`) : args, { shell });
if (code('--version').status === 0) code(`--extensionDevelopmentPath=${process.cwd()}`, ...opened);
else
  console.log(
    '\nTo see this in VS Code, put `code` on your PATH and run `npm start` again, or press F5 in this folder.',
  );
