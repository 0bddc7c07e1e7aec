import type { Command } from 'commander';
import { createRequire } from 'node:module';
import type * as Protocol from '../mcp/main';
import { ServedProject } from '../mcp/served-project';
import { assetPath } from '../syntax/assets';
import { display, resolveProject } from './project';

export function mcp(paths: string[], _flags: unknown, command: Command): void {
  const configuration = () => resolveProject(paths, command);
  const project = new ServedProject({ configuration, usesCache: configuration().usesCache, display });
  // The SDK has a bundle of its own, so that the other commands do not load it.
  const { serve } = createRequire(__filename)(assetPath('mcp.js')) as typeof Protocol;
  serve((name, input) => project.call(name, input));
  // The client has gone. Indexing would keep the process alive.
  process.stdin.once('close', () => {
    project.dispose();
    process.exit();
  });
}
