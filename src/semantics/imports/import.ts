/** What imports, includes and `using` lines have in common. */
import type { TextRange } from '../../syntax/flat-tree';

/** One thing that a file takes from a module. */
export interface Import {
  /**
   * - `name`: one of its names, as in `from a import b`, `import a.B;` and `use a::b`.
   * - `module`: the module itself under a name, as in `import * as a`, `import a.b` in Python, and Go's imports.
   * - `all`: all of its names, as in `import a.*`, `using A;` and `#include`.
   * - `load`: nothing, as in `import './polyfill'`.
   */
  kind: 'name' | 'module' | 'all' | 'load';
  /** As the language writes it, without quotes: `./a`, `os.path`, `std::io`. An include keeps its `<>` or `""`. */
  module: string;
  /** The name in the module, for the kind `name`. JavaScript's default export is `default`. */
  name?: string;
  /** What the file calls it, for the kinds `name` and `module`. */
  local?: string;
  modifier?: 'type' | 'static' | 'function' | 'const';
}

/** An import where it stands. Its range is its own part of a list, such as `a as b`, or else the statement. */
export interface ImportItem extends Import, TextRange {}

/** In Go, each line of `import (…)` is one. */
export interface ImportStatement extends TextRange {
  items: ImportItem[];
  /** The inside of its braces or parentheses, or what follows Python's `import`. More names may join it. */
  list?: TextRange;
  /** `conditional` is under `#if`, `cfg`, or an `if` or `try` of the top level. `nested` is in a function or class. */
  level: 'top' | 'conditional' | 'nested';
  /** The brackets around it, or the whole text. */
  scope: TextRange;
  /** Other files can rely on it: `export … from`, `pub use`, `global using`. */
  isExported?: boolean;
}

/** The text from `start` up to `end` becomes `text`. */
export interface TextChange extends TextRange {
  text: string;
}

/** Equal for two imports only if they say the same. */
export function importKey({ kind, module, name, local, modifier }: Import): string {
  return [kind, module, name, local, modifier].join('\n');
}

/** Whether a file that has the one import needs the other no more. */
export function provides(present: Import, wanted: Import): boolean {
  if (wanted.modifier === 'type' && present.modifier === undefined)
    return provides(present, { ...wanted, modifier: undefined });
  return importKey(present) === importKey(wanted);
}
