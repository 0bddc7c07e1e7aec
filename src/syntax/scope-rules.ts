import fs from 'node:fs';
import { assetPath } from './assets';
import type { Language } from './language';

/** What a syntax node can be to scopes, as bits. */
export const ScopeRole = {
  // What opens a scope
  /** Its node holds its parameters as well as its body. */
  functions: 1 << 0,
  classes: 1 << 1,
  blocks: 1 << 2,
  /** Sees only the functions, classes, constants and imports around it, as Ruby's `def` does. */
  sealed: 1 << 3,
  /** Is evaluated in the scope around the one that it is written in, as Python's defaults are. */
  outside: 1 << 4,
  // What is a name
  /** Mentions a variable, unlike a member or a label. With none of the roles below, it is read. */
  names: 1 << 5,
  /** Means a type, where types have a namespace of their own. */
  types: 1 << 6,
  /** Declares both. */
  typesAndValues: 1 << 7,
  // What happens to it. A pattern hands these down to its children, except to its values.
  /** In the innermost scope. */
  declares: 1 << 8,
  /** In the innermost function, class or file, as `var` does. */
  declaresInFunction: 1 << 9,
  /** In the scope around the innermost one, as a function's name is. */
  declaresAround: 1 << 10,
  /** Assigns a visible variable, or else declares one, as in Ruby. */
  declaresIfNew: 1 << 11,
  /** These two declare as well. */
  parameters: 1 << 12,
  imports: 1 << 13,
  /** A declaration that cannot be assigned again. */
  constants: 1 << 14,
  writes: 1 << 15,
  /** Is read and assigned. */
  updates: 1 << 16,
  /** These two say that a name is the file's, or an enclosing function's. */
  globals: 1 << 17,
  nonlocals: 1 << 18,
  patterns: 1 << 19,
  values: 1 << 20,
  // What kind of place it is
  async: 1 << 21,
  /** So is any function that holds a node of `yields`. */
  generators: 1 << 22,
  yields: 1 << 23,
  awaits: 1 << 24,
  loops: 1 << 25,
  /** Stands where only one statement may, as the body of an `if` does. */
  singleBodies: 1 << 26,
  /** A block that takes no further lines if it starts on its header's line. */
  indentedBodies: 1 << 27,
  /** Hides or declares names in ways that the rules cannot see, as a macro does. */
  unsure: 1 << 28,
  /** Opens the scope of the function that is its next sibling, as Dart's signatures do. */
  heads: 1 << 29,
} as const;

export const DECLARING =
  ScopeRole.declares |
  ScopeRole.declaresInFunction |
  ScopeRole.declaresAround |
  ScopeRole.declaresIfNew |
  ScopeRole.parameters |
  ScopeRole.imports;

/** What a syntax node can be to the flow of control, as bits. */
export const FlowRole = {
  // Jumps
  /** Leaves the function. */
  exits: 1 << 0,
  breaks: 1 << 1,
  continues: 1 << 2,
  gotos: 1 << 3,
  labelled: 1 << 4,
  // Branches
  /** Runs at most one of its `arms`, and surely one if it has one of `defaults` or is `exhaustive`. */
  choices: 1 << 5,
  /** A choice that `break` leaves, and whose arms run into the next unless they are `closedArms`. */
  switches: 1 << 6,
  arms: 1 << 7,
  defaults: 1 << 8,
  closedArms: 1 << 9,
  exhaustive: 1 << 10,
  // Errors
  tries: 1 << 11,
  handlers: 1 << 12,
  finalizers: 1 << 13,
  /** Runs when a `try` or a loop has ended normally. */
  afterwards: 1 << 14,
  /** A body whose errors are dropped if its head matches `swallowsErrors`. */
  guarded: 1 << 15,
  // The order of children, and whether they run
  /** A loop that tests at its end. */
  bodyFirst: 1 << 16,
  /** Runs before its siblings, as a loop's condition does. */
  first: 1 << 17,
  /** May be skipped. */
  optional: 1 << 18,
  /** May be skipped if `?.` stands before it. */
  chained: 1 << 19,
  // What looks like an assignment and is none
  /** Declares a name without giving it a value. */
  valueless: 1 << 20,
  /** Takes a name's value away. */
  unbinds: 1 << 21,
} as const;

/** A file of syntaxes-grammars/scopes/, with `extends` resolved. It serves only edits, and affects neither tokens nor the cache. */
export interface ScopeRules {
  nodes: Partial<Record<keyof typeof ScopeRole, string[]>>;
  flow?: Partial<Record<keyof typeof FlowRole, string[]>>;
  /** A regular expression for the head of a `guarded` body whose errors go no further. */
  swallowsErrors?: string;
  /** A local name is visible only after its declaration, and declaring it again makes a new variable. */
  ordered?: boolean;
  /** What a class declares is not visible by its bare name inside its methods. */
  classesHideNames?: boolean;
  /** Names that reach variables by other means, such as `eval`. */
  unsureNames?: string[];
  /** Finds the name in a node that holds more, as the path of a Go import does. Its first group is the name. */
  namePattern?: string;
  /** A name after one of these is a member, unless it is declared there. */
  membersAfter?: string[];
  /** A name in a pattern that starts with a capital is compared with, not declared. */
  capitalsAreConstants?: boolean;
  ignoresCase?: boolean;
  /** A declaration with a value is constant if one of these stands before its name. */
  constantWords?: string[];
  /** A function is async if this stands in its head. */
  asyncWord?: string;
  /** In a class, a name that the file does not declare may be an inherited member. */
  inheritsNames?: boolean;
  /** A function literal can only use the local variables around it that are never assigned again. */
  capturesOnlyConstants?: boolean;
  /** The names that need no declaration, as lines of words. */
  builtins?: string[];
  /** How far a file's top-level declarations can be seen with no import, if beyond the file. */
  reach?: 'folder' | 'program';
  /** Every name that a file neither declares nor imports is a global one. */
  closed?: boolean;
  /** The top level runs in order, so its code cannot use what is declared below it. */
  runsTopDown?: boolean;
  /** Nor can its functions. */
  declaresBeforeUse?: boolean;
  /** The labels of declarations that can be used above themselves all the same. */
  hoisted?: string[];
  /** A local variable or an import that nothing reads does not compile. */
  rejectsUnused?: boolean;
  /** The last expression of a function or block is its value. */
  returnsLastValue?: boolean;
  /** What stands in a block that would be empty, where blocks have no braces. */
  emptyStatement?: string;
}

let all: Partial<Record<string, ScopeRules>> | undefined;

export function scopeRulesOf(language: Language): ScopeRules | undefined {
  all ??= JSON.parse(fs.readFileSync(assetPath('grammars', 'scopes.json'), 'utf8')) as Record<string, ScopeRules>;
  return all[language.id];
}
