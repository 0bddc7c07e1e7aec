export interface Scope {
  readonly kind: 'file' | 'function' | 'class' | 'block';
  /** The syntax node that opens it. */
  readonly node: number;
  readonly parent: Scope | undefined;
  /** It cannot see the variables of the scopes around it. */
  readonly isSealed: boolean;
  /** A name has several only where declaring it again makes a new variable. */
  readonly variables: Map<string, Variable[]>;
}

export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  /** Every mention, declarations too, in the order of the text. */
  readonly uses: Use[];
  /** The name in its first declaration. */
  readonly declaration: number;
  /** The offset from which it can be seen. */
  readonly visibleFrom: number;
  isParameter: boolean;
  isImport: boolean;
  isConstant: boolean;
  /** TypeScript keeps types and values apart, and a class is both. */
  isType: boolean;
  isValue: boolean;
}

/** One mention of a name. */
export interface Use {
  readonly node: number;
  readonly name: string;
  /** The innermost scope around it. */
  readonly scope: Scope;
  /** None if the file does not declare it. */
  variable: Variable | undefined;
  declares: boolean;
  readonly reads: boolean;
  /** It is assigned. `let x = 1` makes a new variable each time, and only `declares`; `var x = 1` does both. */
  readonly writes: boolean;
  readonly isType: boolean;
}

/** The function, class or file that a scope is part of: code in one of these runs together. */
export function ownerOf(scope: Scope): Scope {
  while (scope.kind === 'block' && scope.parent) scope = scope.parent;
  return scope;
}
