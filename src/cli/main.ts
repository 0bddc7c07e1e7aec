#!/usr/bin/env node
import { CommanderError } from 'commander';
import { inert } from '../reports/escaping';
import { InputError } from '../base/input-error';
import { ExitCode } from './exit-code';
import { createProgram } from './program';

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? ExitCode.done : ExitCode.badUsage;
    if (error instanceof InputError) console.error(`paramatch: ${inert(error.message)}`);
    else if (!(error instanceof CommanderError)) console.error('paramatch: internal error:', error);
  });
