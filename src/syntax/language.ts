import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/input-error';
import { assetPath } from './assets';
import type { MarkupRules } from './markup/markup-node';
import type { RoleName } from './roles';

export interface PatchRule {
  pattern: string;
  replacement: string;
}

/** A file of syntaxes-grammars/, with `extends` resolved: it adds to that language's selectors, and inherits its other keys. */
export interface Language {
  /** The VS Code language id. */
  id: string;
  name: string;
  /** Languages of one family match each other. */
  family: string;
  /** Other VS Code language ids. */
  aliases?: string[];
  extensions: string[];
  interpreters?: string[];
  /** Other languages of the family that share an extension, each with a regular expression for a line that gives it away. */
  dialects?: Record<string, string>;
  /** The same for languages that are not read, by their names. */
  lookalikes?: Record<string, string>;
  /** The `.wasm` file, from node_modules. A language without one is markup, with script blocks. */
  grammar?: string;
  /** The grammar's name and copyright line, for the third-party notices. */
  credit?: string;
  /** What a template adds to HTML. */
  markup?: MarkupRules;
  /** Their node types. */
  comments?: string[];
  /** The selectors for each role. */
  nodes?: Partial<Record<RoleName, string[]>>;
  /** Identifiers that are never renamed. */
  keywords?: string[];
  /** Tokens after which a name is a member. */
  memberAfter?: string[];
  /** Elsewhere, a capital marks a type or a constant. */
  capitalizesVariables?: boolean;
  /** The tokens, with spaces between, that mark the next item as a test. */
  inlineTests?: string[];
  /** The functions whose calls are imports, and those whose calls are data. */
  importCalls?: string[];
  collectionCalls?: string[];
  /** A regular expression for a name that the grammar leaves inside a format string. */
  inlineName?: string;
  /** The symbol for a statement's end, where that is not the same as a semicolon. */
  terminator?: string;
  /** Operators from loosest to tightest. With the next three keys, they decide whether parentheses matter. */
  precedence?: string[];
  rightAssociative?: string;
  associative?: string;
  binary?: string;
  /** Operations to which the grammar gives a suffix that belongs to their last operand. See renesting.ts. */
  misnested?: string;
  /** Surroundings in which a typed snippet, `…`, may parse. */
  fragments?: string[];
  /** Where a declaration, a member and a statement may stand, around `…`. Recovery tries them in this order. */
  contexts?: string[];
  /** A regular expression for a line that is no part of the code around it, such as `#ifdef`. */
  aside?: string;
  /** One for two lines of which the first begins the declaration on the second, as a return type may. */
  leadIn?: string;
  /** What the parser reads in place of syntax that it lacks, padded with spaces. No two may overlap. See patches.ts. */
  patches?: PatchRule[];
  /** The same for an edit's tree alone, and only if it has an error. These change no token, and so no stored id. */
  treePatches?: PatchRule[];
  /** How to write a comment: `{}` stands for its text. */
  commentTemplate?: string;
  /** Changes whenever the same text could give other tokens. */
  fingerprint: string;
}

let all: readonly Language[] | undefined;

export function languages(): readonly Language[] {
  return (all ??= JSON.parse(fs.readFileSync(assetPath('grammars', 'languages.json'), 'utf8')) as Language[]);
}

export function languageById(id: string): Language | undefined {
  return languages().find((language) => language.id === id || language.aliases?.includes(id));
}

export function requireLanguage(id: string): Language {
  const language = languageById(id);
  if (language) return language;
  const known = languages().map((each) => each.id);
  throw new InputError(`Paramatch does not read the language "${id}"; it reads ${known.join(', ')}.`);
}

export function languageOfPath(file: string): Language | undefined {
  const extension = path.extname(file).toLowerCase();
  return languages().find((language) => language.extensions.includes(extension));
}

/** The language whose grammar reads a text: a `.h` file may be C++ or Objective-C. */
export function grammarLanguageOf(text: string, language: Language): Language {
  const id = firstFound(language.dialects, text);
  return id ? requireLanguage(id) : language;
}

/** The name of the language that a text is really in, if that is not read: a `.m` file may be MATLAB. */
export function lookalikeOf(text: string, language: Language): string | undefined {
  return firstFound(language.lookalikes, text);
}

function firstFound(patterns: Record<string, string> = {}, text: string): string | undefined {
  return Object.keys(patterns).find((key) => new RegExp(patterns[key], 'm').test(text));
}

export function languageOfShebang(firstLine: string): Language | undefined {
  const interpreter = /^#!\s*\S*?([a-zA-Z]+)[\d.]*(?:\s|$)/.exec(
    firstLine.replace(/\S*\benv\s+(?:-\S+\s+)*/, '#!'),
  )?.[1];
  return languages().find((language) => interpreter && language.interpreters?.includes(interpreter));
}
