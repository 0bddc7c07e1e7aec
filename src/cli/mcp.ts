import type { Command } from 'commander';
import { createRequire } from 'node:module';
import { InputError } from '../base/input-error';
import type * as Protocol from '../mcp/main';
import { checkWorkingDirectory } from '../mcp/project-check';
import { ServedProject } from '../mcp/served-project';
import { inert } from '../reports/escaping';
import { assetPath } from '../syntax/assets';
import { withGroupFlags, withSharedFlags } from './flags';
import { display, resolveProject } from './project';

export function declareMcp(program: Command): void {
  const command = program.command('mcp').description('serve tools to coding agents on standard input and output');
  withSharedFlags(withGroupFlags(command)).action(mcp);
}

function mcp(paths: string[], _flags: unknown, command: Command): void {
  const configuration = () => resolveProject(paths, command);
  const { usesCache } = configuration();
  const outside = paths.length === 0 ? checkWorkingDirectory() : undefined;
  if (outside) console.error(`paramatch: ${inert(outside.message)}`);
  const project = outside?.isRefused ? undefined : new ServedProject({ configuration, usesCache, display });
  // The SDK has a bundle of its own, so that the other commands do not load it.
  const { serve } = createRequire(__filename)(assetPath('mcp.js')) as typeof Protocol;
  serve(
    (name, input) => project?.call(name, input) ?? Promise.reject(new InputError(outside?.message)),
    outside?.message,
  );
  // The client has gone. Indexing would keep the process alive.
  process.stdin.once('close', () => {
    project?.dispose();
    process.exit();
  });
}
