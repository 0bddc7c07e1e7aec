/**
 * The one reader of imports. It needs no syntax tree, so that it can follow a project's imports through files that
 * nobody has parsed: it masks the comments and literals, and then reads what is left by the language's `ImportSyntax`.
 */
import { ensure } from '../../base/collections';
import type { TextRange } from '../../syntax/flat-tree';
import type { Language } from '../../syntax/language';
import { extractScripts } from '../../syntax/markup/script-blocks';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Variable } from '../scopes/variables';
import { type Import, type ImportItem, type ImportStatement, provides } from './import';
import type { ImportSyntax } from './import-syntax';
import { C_IMPORTS } from './languages/c';
import { CSHARP_IMPORTS } from './languages/csharp';
import { GO_IMPORTS } from './languages/go';
import { JAVASCRIPT_IMPORTS } from './languages/javascript';
import { JAVA_IMPORTS, KOTLIN_IMPORTS } from './languages/jvm';
import { PHP_IMPORTS } from './languages/php';
import { PYTHON_IMPORTS } from './languages/python';
import { RUBY_IMPORTS } from './languages/ruby';
import { RUST_IMPORTS } from './languages/rust';
import { MaskedText } from './masked-text';

const SYNTAX_BY_FAMILY: Partial<Record<string, ImportSyntax>> = {
  c: C_IMPORTS,
  csharp: CSHARP_IMPORTS,
  go: GO_IMPORTS,
  java: JAVA_IMPORTS,
  javascript: JAVASCRIPT_IMPORTS,
  kotlin: KOTLIN_IMPORTS,
  php: PHP_IMPORTS,
  python: PYTHON_IMPORTS,
  ruby: RUBY_IMPORTS,
  rust: RUST_IMPORTS,
};
/** In characters: enough for `namespace A.B.C`. */
const LONGEST_HEAD = 200;

const known = new WeakMap<object, FileImports>();

/** The imports of a file or of a tree, which are read once. */
export function importsOf(file: { readonly text: string; readonly language: Language }): FileImports {
  return ensure(known, file, () => new FileImports(file.text, file.language));
}

export class FileImports {
  /** None for a language whose imports are not read. */
  readonly syntax: ImportSyntax | undefined;
  readonly source: MaskedText;
  /** In the order of the text. */
  readonly statements: readonly ImportStatement[];

  constructor(
    text: string,
    readonly language: Language,
  ) {
    this.syntax = SYNTAX_BY_FAMILY[language.family];
    const code = language.grammar ? text : extractScripts(text).text;
    this.source = new MaskedText(code, this.syntax?.opaque ?? /$^/g);
    this.statements = Array.from(this.syntax?.read(this.source) ?? [], (statement) => {
      const scope = this.source.bracesAround(statement.start).at(-1) ?? this.whole;
      const isTop = statement.level === 'top' || scope.start === this.moduleAt(statement.start).start;
      return {
        ...statement,
        scope: statement.level === 'top' ? this.whole : scope,
        level: statement.level ?? (isTop ? 'top' : 'nested'),
      };
    }).sort((a, b) => a.start - b.start);
  }

  /** Of every statement, wherever it stands. */
  get items(): ImportItem[] {
    return this.statements.flatMap(({ items }) => items);
  }

  /** The statements that surely hold at an offset. */
  visibleAt(offset: number): ImportStatement[] {
    const { start: floor } = this.syntax?.sealsModules ? this.moduleAt(offset) : this.whole;
    return this.statements.filter(({ level, scope, isExported }) => {
      if (isExported && this.language.family === 'javascript') return false;
      const isInBlock = level === 'nested' && scope.start > 0;
      return (level === 'top' || isInBlock) && floor <= scope.start && scope.start <= offset && offset <= scope.end;
    });
  }

  has(wanted: Import, offset: number): boolean {
    return this.visibleAt(offset).some(({ items }) => items.some((item) => provides(item, wanted)));
  }

  /** The import that gives a name its meaning at an offset, going by the imports alone. */
  bindingOf(local: string, offset: number): ImportItem | undefined {
    return this.visibleAt(offset)
      .flatMap(({ items }) => items)
      .findLast((item) => item.local === local);
  }

  /** The import that declares a name, given as a node of this file's tree. */
  itemAt(tree: SyntaxTree, node: Variable['declaration']): ImportItem | undefined {
    const holds = ({ start, end }: TextRange) => start <= tree.starts[node] && tree.ends[node] <= end;
    return this.statements.find(holds)?.items.find((item) => item.kind !== 'load' && holds(item));
  }

  /** The inside of the innermost namespace or `mod` block around an offset, or else the whole text. */
  moduleAt(offset: number): TextRange {
    const { source, syntax } = this;
    const head = syntax?.moduleHead;
    const isModule = ({ start }: TextRange) =>
      head?.test(source.code.slice(Math.max(0, start - LONGEST_HEAD), start - 1));
    return (head && source.bracesAround(offset).findLast(isModule)) ?? this.whole;
  }

  private get whole(): TextRange {
    return { start: 0, end: this.source.text.length };
  }
}
