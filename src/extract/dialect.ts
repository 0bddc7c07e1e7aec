/** What a language's grammar and spelling are like, beyond its scopes, as data. Sets hold the labels of nodes. */
import type { SyntaxTree } from '../syntax/syntax-tree';

export interface Dialect {
  /** Their named children are statements. */
  lists: ReadonlySet<string>;
  /** What can be passed as an argument. */
  expressions: ReadonlySet<string>;
  literals: ReadonlySet<string>;
  /** Making one runs no other code, but each is a new object. */
  collections: ReadonlySet<string>;
  /** Statements that are never moved from a file's top level. */
  definitions: ReadonlySet<string>;
  member: string;
  call: string;
  /** Builtins that only some runtimes have, or that each file has its own of. */
  unevenBuiltins: ReadonlySet<string>;
  reserved: ReadonlySet<string>;
  /** A function's name that is not reserved must also look like this. */
  functionName: RegExp;
  /** The constant that a function returns when it says nothing. */
  missing: string;
  true: string;
  /** Assigning a name makes a variable of the whole function, which has no value until then. */
  declaresByAssigning: boolean;
  /** A caller may pass an argument by its parameter's name. */
  namesArguments: boolean;
  /** An async function waits for a promise that it returns. */
  flattensPromises: boolean;
  /** What the left side of an operator is, where the operator tells. */
  leftOperands: Partial<Record<string, string>>;
  /** What the name of a member is called. */
  memberWord: string;
  layout: {
    /** Where a file shows none. */
    indent: string;
    hasSemicolons: boolean;
    /** Arguments that are too long for their line go on the next together, before they get one each. */
    fillsLists: boolean;
    /** Between the definitions of a file's top level. */
    blankLines: number;
    /** Even where a file's own functions are not. */
    isSnakeCase: boolean;
  };
  /** The offset at which a statement's code ends. */
  endOf(tree: SyntaxTree, node: number): number;
}

export const setOf = (labels: string): ReadonlySet<string> => new Set(labels.trim().split(/\s+/));
