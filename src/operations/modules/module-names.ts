import type { ModuleText } from '../../semantics/imports/module-graph';

/** How the imports of one family of languages name files. */
export interface ModuleNames {
  /** Every module that loading this file may load, by its specifier. */
  specifiersIn(file: string): string[];
  /** The files that a specifier may mean, likeliest first. */
  pathsOf(from: string, specifier: string): string[];
  /** Files can share a new module only if this is the same for both. */
  rootOf(file: string): string | undefined;
  specifierOf(from: ModuleText, to: string): string | undefined;
  rebase(specifier: string, from: string, to: string): string;
}
