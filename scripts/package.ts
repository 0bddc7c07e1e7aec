// Writes the .vsix, to the given path if there is one. Everything is bundled, so it holds no node_modules.
import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import { extensionPage } from './extension-page';

const [readmePath, changelogPath] = ['dist/page/README.md', 'dist/page/CHANGELOG.md'];

fs.mkdirSync('dist/page', { recursive: true });
fs.writeFileSync(readmePath, extensionPage('README.md', 'docs'));
fs.writeFileSync(changelogPath, extensionPage('CHANGELOG.md'));

void createVSIX({
  packagePath: process.argv.at(2),
  readmePath,
  changelogPath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
