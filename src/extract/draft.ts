/** An extraction that is known to be safe, before any text is written. Nodes and variables are the model's. */
import type { Scope, Variable } from '../semantics/scopes/variables';
import type { TextFile } from '../edits/plan';
import type { Control } from './analysis/control-flow';
import type { Flow } from './analysis/data-flow';
import type { Fragment } from './fragment';
import type { Match } from './unify';

/** Where the function goes. */
export interface Host {
  /** `nested` is inside a function around all the copies, and `module` is a new file. */
  kind: 'method' | 'nested' | 'file' | 'module';
  /** The copy whose text becomes the function. */
  model: Fragment;
  file: TextFile;
  /** The statement that it goes before, or the method that it goes after. */
  anchor: number;
  /** The model's innermost scope that it can see. A new file sees none. */
  scope: Scope | undefined;
}

export interface Copy extends Match {
  /** For each variable that the model declares or assigns, this copy's, and how its value flows. */
  partners: Map<Variable, { variable: Variable; flow: Flow }>;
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
  /** The statement that only gave its site a name, which the parameter now has. */
  absorbed?: number;
}

/**
 * What the call does with the result.
 * - `outputs`: assigns it to the variables that are used later, if there are any. If the copy also returns, there is
 *   one, and it is missing just when the copy would have returned.
 * - `record`: returns a constant if it is missing, and otherwise unpacks it into those variables.
 * - `value`: it is an expression. `return`: returns it.
 * - `flag`: returns a constant if it is true. `option`: returns it unless it is undefined.
 */
export type Ending = 'outputs' | 'record' | 'value' | 'return' | 'flag' | 'option';

export interface Annotations {
  parameters: Map<Parameter, string | undefined>;
  result: string | undefined;
  /** Those of the model's variables that the function cannot keep. */
  dropped: number[];
  /** What a new file must import for the rest. */
  imports: Variable[];
}

export interface Draft {
  host: Host;
  /** The model's is first. */
  copies: Copy[];
  control: Control;
  parameters: Parameter[];
  outputs: Variable[];
  /** What the function assigns in the scopes that it can see. */
  shared: Variable[];
  /** What the function reads from those scopes or, in a new file, must import. */
  kept: Variable[];
  ending: Ending;
  /** The model's variables that the function calls something else. */
  names: Map<Variable, string>;
  /** In Python. */
  annotations?: Annotations;
}

export function twinOf({ twins }: Match, node: number): number {
  const twin = twins.get(node);
  if (twin === undefined) throw new Error(`Node ${node} of the model has no twin.`);
  return twin;
}

/** What each copy has for a node of the model. */
export function textsAt(copies: readonly Match[], site: number): string[] {
  return copies.map((match) => match.copy.tree.textOf(twinOf(match, site)));
}

export function nameOf({ names }: Draft, variable: Variable): string {
  return names.get(variable) ?? variable.name;
}

export function partnerOf({ partners }: Copy, variable: Variable): { variable: Variable; flow: Flow } {
  const partner = partners.get(variable);
  if (!partner) throw new Error(`The variable ${variable.name} of the model has no partner.`);
  return partner;
}

export function isVisibleFrom({ scope }: Host, variable: Variable): boolean {
  while (scope && scope !== variable.scope) scope = scope.parent;
  return scope !== undefined;
}
