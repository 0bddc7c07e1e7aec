/** Answers questions about a TypeScript project with that project's own compiler, which Paramatch does not ship. */
import type TypeScript from 'typescript';
import { applyEdits, type Edit } from '../../edits/plan';
import { nameOf } from '../../files/paths';
import type { TextRange } from '../../syntax/flat-tree';
import { dependentsAtRisk } from './dependents';
import { type Overlay, Programs } from './programs';

export interface TypeQuestion {
  path: string;
  start: number;
  end: number;
  wants: 'value' | 'result';
}

export type FileEdit = Pick<Edit, 'start' | 'end' | 'text'> & { path: string };

/** A longer file is checked only in the statements that change, where the compiler can do that. */
const MOST_CHARACTERS = 40_000;
const LONGEST_MESSAGE = 140;

export class TypeChecker {
  private readonly programs: Programs;

  constructor(private readonly ts: typeof TypeScript) {
    this.programs = new Programs(ts);
  }

  typesAt(questions: readonly TypeQuestion[], texts: Overlay): (string | undefined)[] {
    const { ts } = this;
    const program = this.programs.open(
      questions.map(({ path }) => path),
      texts,
    );
    const checker = program.getTypeChecker();
    return questions.map(({ path, start, end, wants }) => {
      const file = program.getSourceFile(path);
      const node =
        file && this.around(file, start, end).findLast((each) => wants === 'value' || ts.isFunctionLike(each));
      if (!node) return undefined;
      const shorthand = ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : undefined;
      const type =
        wants === 'result'
          ? this.resultOf(checker, node)
          : shorthand
            ? checker.getTypeOfSymbolAtLocation(shorthand, node)
            : checker.getTypeAtLocation(node);
      const text =
        type &&
        this.spell(
          checker,
          type.isLiteral() || type.flags & ts.TypeFlags.BooleanLiteral ? checker.getBaseTypeOfLiteralType(type) : type,
          node,
        );
      // JSDoc names a type of another module by `import()`.
      const unfit = /\.[mc]?jsx?$/.test(path) ? /^any$|import\("(?:\/|\w:)|node_modules/ : /\bany\b|\bimport\(/;
      return text && !unfit.test(text) && !text.includes('unique symbol') ? text : undefined;
    });
  }

  faultOf(changes: readonly FileEdit[], texts: Overlay): string | undefined {
    const paths = [...new Set(changes.map(({ path }) => path))];
    const changesOf = (path: string) =>
      changes.filter((change) => change.path === path).sort((a, b) => a.start - b.start || a.end - b.end);
    const edited = Object.fromEntries(paths.map((path) => [path, applyEdits(texts[path] ?? '', changesOf(path))]));
    const before = this.programs.open(paths, texts);
    const after = this.programs.edited(before, edited);
    for (const path of paths) {
      let shift = 0;
      const moved = changesOf(path).map(({ start, end, text }) => {
        const range = { start: start + shift, end: start + shift + text.length };
        shift += text.length - (end - start);
        return range;
      });
      const added = this.addedError(before, after, path, changesOf(path), moved);
      if (added) return added;
      const isCall = changesOf(path).map(({ start, end }) => start < end);
      const results = (program: TypeScript.Program, ranges: readonly { start: number; end: number }[]) =>
        ranges
          .filter((_, index) => isCall[index])
          .map(({ start }) => this.inferredResults(program, path, start))
          .join();
      if (results(before, changesOf(path)) !== results(after, moved))
        return 'the inferred type of a function around a copy would change';
    }
    for (const path of dependentsAtRisk(this.ts, before, after, paths)) {
      const added = this.addedError(before, after, path);
      if (added) return `in ${nameOf(path)}, ${added}`;
    }
    return undefined;
  }

  /** Without ranges, in all of the file. */
  private addedError(
    before: TypeScript.Program,
    after: TypeScript.Program,
    path: string,
    olds?: readonly TextRange[],
    news?: readonly TextRange[],
  ): string | undefined {
    const errors = this.errorsOf(after, path, news);
    const known = errors.length > 0 ? this.errorsOf(before, path, olds) : [];
    const added = errors.find((error) => !known.includes(error) || known.splice(known.indexOf(error), 1).length === 0);
    return added && (added.length > LONGEST_MESSAGE ? `${added.slice(0, LONGEST_MESSAGE)}…` : added.replace(/\.$/, ''));
  }

  /** A file that is not checked may depend on these. */
  private inferredResults(program: TypeScript.Program, path: string, offset: number): string[] {
    const { ts } = this;
    const file = program.getSourceFile(path);
    const outermost =
      file && this.around(file, offset, offset + 1).find((node) => ts.isFunctionLike(node) && node.getStart() < offset);
    if (!outermost || (outermost as TypeScript.SignatureDeclaration).type) return [];
    const checker = program.getTypeChecker();
    const type = this.resultOf(checker, outermost);
    return type ? this.spell(checker, type, outermost).split(/\W+/).sort() : [];
  }

  private errorsOf(program: TypeScript.Program, path: string, ranges: readonly TextRange[] | undefined): string[] {
    const file = program.getSourceFile(path);
    if (!file) return [];
    const touched = file.statements.filter((statement) =>
      ranges?.some(({ start, end }) => start <= statement.end && statement.pos <= end),
    );
    const check: (
      file: TypeScript.SourceFile,
      token: undefined,
      nodes?: TypeScript.Node[],
    ) => readonly TypeScript.Diagnostic[] = program.getSemanticDiagnostics.bind(program);
    const { declaration, composite } = program.getCompilerOptions();
    const emitsDeclarations = (declaration ?? composite) === true;
    const isWhole = !ranges || file.text.length <= MOST_CHARACTERS;
    const diagnostics = [
      ...program.getSyntacticDiagnostics(file),
      // An export may have a type that cannot be named, or under `isolatedDeclarations` one that must be stated.
      ...(emitsDeclarations && isWhole ? program.getDeclarationDiagnostics(file) : []),
      ...check(file, undefined, isWhole ? undefined : touched),
    ];
    return diagnostics.map(({ messageText }) =>
      typeof messageText === 'string' ? messageText : messageText.messageText,
    );
  }

  private resultOf(checker: TypeScript.TypeChecker, node: TypeScript.Node): TypeScript.Type | undefined {
    return checker.getSignatureFromDeclaration(node as TypeScript.SignatureDeclaration)?.getReturnType();
  }

  private spell(checker: TypeScript.TypeChecker, type: TypeScript.Type, at: TypeScript.Node): string {
    const { NoTruncation, UseFullyQualifiedType } = this.ts.TypeFormatFlags;
    return checker.typeToString(type, at, NoTruncation | UseFullyQualifiedType);
  }

  /** The nodes that hold a range, outermost first. */
  private around(file: TypeScript.SourceFile, start: number, end: number): TypeScript.Node[] {
    const nodes: TypeScript.Node[] = [];
    const holds = (child: TypeScript.Node) => (child.getStart(file) <= start && end <= child.end ? child : undefined);
    for (let node = file.forEachChild(holds); node; node = node.forEachChild(holds)) nodes.push(node);
    return nodes;
  }
}
