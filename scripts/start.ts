// A first look: a scan and a search on examples/, and then that folder in VS Code with the extension.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

for (const command of ['scan examples', 'find examples --at examples/src/billing/orders.js:6-12']) {
  console.log(`\n$ paramatch ${command}\n`);
  execFileSync(process.execPath, ['dist/cli.js', ...command.split(' ')], { stdio: 'inherit' });
}

// On Windows, `code` is a batch file, which only a shell can run.
const shell = process.platform === 'win32';
const code = (...args: string[]) => spawnSync('code', shell ? args.map((each) => `"${each}"`) : args, { shell });
if (code('--version').status === 0) code(`--extensionDevelopmentPath=${process.cwd()}`, path.resolve('examples'));
else
  console.log(
    '\nTo see this in VS Code, put `code` on your PATH and run `npm start` again, or press F5 in this folder.',
  );
