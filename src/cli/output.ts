import fs from 'node:fs';
import { Socket } from 'node:net';
import { createColors } from 'picocolors';
import { InputError } from '../base/input-error';
import { causeOf } from '../files/file-system';
import { parentOf } from '../files/paths';
import type { TextStyle } from '../reports/text';
import { display } from './project';

const STANDARD_OUTPUT = 1;

export function textStyle(outputFile?: string): TextStyle {
  const { NO_COLOR, FORCE_COLOR = '', TERM } = process.env;
  const isWanted = FORCE_COLOR === '' ? process.stdout.isTTY && TERM !== 'dumb' : FORCE_COLOR !== '0';
  // Any value but a boolean would let the library decide for itself.
  return { colors: createColors(!(outputFile || NO_COLOR || !isWanted)), display };
}

export function writeReport(report: string, outputFile?: string): void {
  try {
    if (outputFile !== undefined) {
      fs.mkdirSync(parentOf(outputFile), { recursive: true });
      fs.writeFileSync(outputFile, report);
    }
    // Node's stream writes to a file once, and does not look at how much of it the disk took.
    else if (!(process.stdout instanceof Socket)) fs.writeFileSync(STANDARD_OUTPUT, report);
    else process.stdout.write(report);
  } catch (error) {
    throw unwritable(error, outputFile);
  }
}

/** A pipe or a terminal tells of its faults later. A reader that has seen enough, such as `head`, is no fault. */
export function watchStandardStreams(fail: (error: InputError) => void): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(unwritable(error));
  });
  // There is nowhere left to say it.
  process.stderr.on('error', () => undefined);
}

function unwritable(error: unknown, file = 'Standard output'): InputError {
  return new InputError(`${file} cannot be written: ${causeOf(error)}.`);
}
