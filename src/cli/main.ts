#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../base/input-error';
import { Interruption } from '../operations/writing/interruption';
import { inert } from '../reports/escaping';
import { ExitCode, exitBySignal } from './exit-code';
import { watchStandardStreams } from './output';
import { createProgram } from './program';

function fail(error: unknown): void {
  // That is how --help and --version end.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = ExitCode.badUsage;
  if (error instanceof InputError || error instanceof Interruption) console.error(`paramatch: ${inert(error.message)}`);
  else if (!(error instanceof CommanderError)) console.error('paramatch: internal error:', error);
  if (error instanceof Interruption) exitBySignal(error.signal);
}

watchStandardStreams(fail);
createProgram().parseAsync().catch(fail);
