/** The options that only an editor has. The others are in workspace/options.ts. */
import type { Declarations } from '../workspace/options';

export interface EditorOptions {
  severity: 'error' | 'warning' | 'information' | 'hint';
  scope: 'workspace' | 'openFiles' | 'off';
  hints: boolean;
  maxWarnings: number;
  underline: 'firstLine' | 'copy';
  codeLens: boolean;
  missedCopies: boolean;
  reuse: boolean;
}

export const EDITOR_OPTIONS: Declarations<EditorOptions> = {
  severity: {
    type: 'string',
    enum: ['error', 'warning', 'information', 'hint'],
    default: 'warning',
    description: 'How duplicates are marked in the Problems panel.',
  },
  scope: {
    type: 'string',
    enum: ['workspace', 'openFiles', 'off'],
    default: 'workspace',
    description: 'Which files get warnings. The Duplicates view always shows the whole workspace.',
  },
  hints: {
    type: 'boolean',
    default: true,
    description: 'In open files, faintly mark the duplication that is less sure to matter.',
  },
  maxWarnings: {
    type: 'integer',
    minimum: 0,
    default: 2000,
    description: 'The most warnings in files that are not open. Those most worth merging come first.',
  },
  underline: {
    type: 'string',
    enum: ['firstLine', 'copy'],
    default: 'firstLine',
    description: 'How much of a copy its warning underlines.',
  },
  codeLens: { type: 'boolean', default: false, description: 'Show the number of copies above each one.' },
  missedCopies: {
    type: 'boolean',
    default: true,
    description: 'Say when other copies of some code lack your change to it.',
  },
  reuse: { type: 'boolean', default: true, description: 'Say when code spells out a function that the project has.' },
};
