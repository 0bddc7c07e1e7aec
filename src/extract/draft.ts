/** An extraction that is known to be safe, before any text is written. Nodes and variables are the model's. */
import type { TextFile } from '../edits/plan';
import type { Import } from '../semantics/imports/import';
import type { Scope, Variable } from '../semantics/scopes/variables';
import type { Fragment, Source } from './fragment';
import type { Unifier } from './unifier';

/** What the user asks of the function. */
export interface Wish {
  name: string;
  /** The file that it must go in, which may be new. */
  into?: TextFile;
}

/** Where the function goes. */
export interface Host {
  /** `nested` is inside a function around all the copies, and `module` is a new file. */
  kind: 'method' | 'nested' | 'file' | 'module';
  /** The copy whose text becomes the function. */
  model: Fragment;
  file: TextFile;
  /** The file, if it exists and is not the model's. */
  target?: Source;
  /** In that file, the statement that the function goes before; or after, if it is a method or in a `target`. */
  anchor: number;
  /** The model's innermost scope that it can see. Another file sees none. */
  scope: Scope | undefined;
  /**
   * For a method of a class that the class of some copy extends. It is `foreign` if it uses members that only
   * subclasses have, and `narrow` if few of the subclasses need it.
   */
  inherited?: 'fitting' | 'foreign' | 'narrow';
  /** The file is of another part of the project than some copy, or serves a far larger part than they all lie in. */
  isRemote?: boolean;
}

export interface Control {
  awaits: boolean;
  yields: boolean;
  /** Its own return statements. */
  returns: number[];
  /** Nothing after it runs in its function. */
  isFinal: boolean;
  /** An exception that leaves it may be caught in its function, or leaving runs a clean-up there. */
  isGuarded: boolean;
  /** The nodes of `this` that mean its function's receiver. */
  receivers: number[];
  /** Something that only a method of its class can use, such as `super`. */
  classSecret: string | undefined;
}

/** What happens to a variable that a fragment declares or assigns. */
export interface DataFlow {
  /** The fragment may read the value that it had before. */
  isInput: boolean;
  /** Later code may read the value that it has after. */
  isOutput: boolean;
  /** Every path through the fragment assigns it. */
  isAlwaysAssigned: boolean;
}

export interface CallSite extends Unifier {
  /** For each variable that the model declares or assigns, this copy's, and how its value flows. */
  partners: Map<Variable, { variable: Variable; flow: DataFlow }>;
}

export interface Parameter {
  name: string;
  /**
   * A `value` is evaluated at the call. A `callback` is called where the expression stood, so that it runs when and as
   * often as it did. A `word` is a string for a member's name or a piece of text. A `variable` is one that the fragment goes on to assign.
   */
  kind: 'value' | 'callback' | 'word' | 'variable';
  /** The nodes that it stands for, in order. */
  sites: number[];
  /** What a callback is given; for a `variable`, that alone. */
  variables: Variable[];
  /** It must be evaluated in its turn among the others that must. */
  isOrdered?: boolean;
  /** Nothing in the code tells what it is, so its name says little. */
  isVague?: boolean;
  /** The statement that only gave its site a name, which the parameter now has. */
  absorbed?: number;
}

/**
 * What the call does with the result.
 * - `outputs`: assigns it to the variables that are used later, if there are any. If the copy also returns, there is
 *   one, and it is missing just when the copy would have returned.
 * - `record`: returns a constant if it is missing, and otherwise unpacks it into those variables.
 * - `value`: it is an expression. `return`: returns it.
 * - `throw`: throws it, for code that ends in its one `throw`. `never`: nothing, since the function always throws.
 * - `flag`: returns a constant if it is true. `option`: returns it unless it is undefined.
 */
export type Ending = 'outputs' | 'record' | 'value' | 'return' | 'throw' | 'never' | 'flag' | 'option';

/** The function's types, as its language spells them. What has none is left out. */
export interface Signature {
  /** With their brackets. */
  typeParameters: string;
  parameters: ReadonlyMap<Parameter, string | undefined>;
  result: string | undefined;
  /** Of the variables that the function must declare for itself. */
  locals: ReadonlyMap<Variable, string>;
  /** The model's annotations that the function cannot keep. */
  dropped: readonly number[];
  /** What another file must import for these. */
  imports: readonly Variable[];
  /** What the function's file must import for these, and the model's does not. */
  added: readonly Import[];
  typeArguments(copy: CallSite): string;
}

export const UNTYPED: Signature = {
  typeParameters: '',
  parameters: new Map(),
  result: undefined,
  locals: new Map(),
  dropped: [],
  imports: [],
  added: [],
  typeArguments: () => '',
};

export interface Draft {
  host: Host;
  /** The model's is first. */
  copies: CallSite[];
  control: Control;
  parameters: Parameter[];
  outputs: Variable[];
  /** What the function assigns in the scopes that it can see. */
  shared: Variable[];
  /** What the function reads from those scopes or, in another file, must import. */
  kept: Variable[];
  ending: Ending;
  /** The model's variables that the function calls something else. */
  names: Map<Variable, string>;
  signature: Signature;
}

export interface Reuse {
  /** The copy that is the function's body, which stays as it is. */
  copy: CallSite;
  name: string;
  /** None for a method. */
  variable: Variable | undefined;
  /** The draft's, in the order in which the function takes them. */
  parameters: Parameter[];
}

export interface Extraction {
  draft: Draft;
  /** The function that exists already, if one does. */
  reuse: Reuse | undefined;
  name: string;
}

export function nameOf({ names }: Draft, variable: Variable): string {
  return names.get(variable) ?? variable.name;
}

export function partnerOf({ partners }: CallSite, variable: Variable): { variable: Variable; flow: DataFlow } {
  const partner = partners.get(variable);
  if (!partner) throw new Error(`The variable ${variable.name} of the model has no partner.`);
  return partner;
}

export function isVisibleFrom({ scope }: Host, variable: Variable): boolean {
  while (scope && scope !== variable.scope) scope = scope.parent;
  return scope !== undefined;
}

export function leavesFile({ file, model }: Host): boolean {
  return file !== model.source.file;
}

/** The file that the function goes in, or for a new one the file that it is modelled on. */
export function homeOf({ target, model }: Host): Source {
  return target ?? model.source;
}
