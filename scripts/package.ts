// Writes the .vsix, to the given path if there is one. Everything is bundled, so it holds no node_modules.
import { createVSIX } from '@vscode/vsce';

void createVSIX({
  packagePath: process.argv.at(2),
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
