import fs from 'node:fs';
import { createColors } from 'picocolors';
import type { TextStyle } from '../reports/text';
import { InputError } from '../base/input-error';
import { causeOf } from '../files/file-system';
import { parentOf } from '../files/paths';
import { display } from './project';

export function textStyle(outputFile?: string): TextStyle {
  const { NO_COLOR, FORCE_COLOR = '', TERM } = process.env;
  const isWanted = FORCE_COLOR === '' ? process.stdout.isTTY && TERM !== 'dumb' : FORCE_COLOR !== '0';
  // Any value but a boolean would let the library decide for itself.
  return { colors: createColors(!(outputFile || NO_COLOR || !isWanted)), display };
}

export function writeReport(report: string, outputFile?: string): void {
  if (outputFile === undefined) {
    process.stdout.write(report);
    return;
  }
  try {
    fs.mkdirSync(parentOf(outputFile), { recursive: true });
    fs.writeFileSync(outputFile, report);
  } catch (error) {
    throw new InputError(`${outputFile} cannot be written: ${causeOf(error)}.`);
  }
}
