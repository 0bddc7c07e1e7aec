// Writes the .vsix. Everything is bundled, so it holds no node_modules.
import { createVSIX } from '@vscode/vsce';

void createVSIX({ dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
