/** Answers questions about a TypeScript project with that project's own compiler, which Paramatch does not ship. */
import type TypeScript from 'typescript';
import { applyEdits, type Edit } from '../../edits/plan';
import { Programs, type Texts } from './programs';

export interface TypeQuestion {
  path: string;
  start: number;
  end: number;
  wants: 'value' | 'result';
}

export type Change = Pick<Edit, 'start' | 'end' | 'text'> & { path: string };

/** A longer file is checked only in the statements that change, where the compiler can do that. */
const MOST_CHARACTERS = 40_000;
const LONGEST_MESSAGE = 140;

export class TypeChecker {
  private readonly programs: Programs;

  constructor(private readonly ts: typeof TypeScript) {
    this.programs = new Programs(ts);
  }

  typesAt(questions: readonly TypeQuestion[], texts: Texts): (string | undefined)[] {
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
      return text && !/\bany\b|\bimport\(|\bunique symbol\b/.test(text) ? text : undefined;
    });
  }

  faultOf(changes: readonly Change[], texts: Texts): string | undefined {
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
      const errors = this.errorsOf(after, path, moved);
      const known = errors.length > 0 ? this.errorsOf(before, path, changesOf(path)) : [];
      const added = errors.find(
        (error) => !known.includes(error) || known.splice(known.indexOf(error), 1).length === 0,
      );
      if (added)
        return added.length > LONGEST_MESSAGE ? `${added.slice(0, LONGEST_MESSAGE)}…` : added.replace(/\.$/, '');
      const isCall = changesOf(path).map(({ start, end }) => start < end);
      const results = (program: TypeScript.Program, ranges: readonly { start: number; end: number }[]) =>
        ranges
          .filter((_, index) => isCall[index])
          .map(({ start }) => this.inferredResults(program, path, start))
          .join();
      if (results(before, changesOf(path)) !== results(after, moved))
        return 'the inferred type of a function around a copy would change';
    }
    return undefined;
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

  private errorsOf(
    program: TypeScript.Program,
    path: string,
    ranges: readonly { start: number; end: number }[],
  ): string[] {
    const file = program.getSourceFile(path);
    if (!file) return [];
    const touched = file.statements.filter((statement) =>
      ranges.some(({ start, end }) => start <= statement.end && statement.pos <= end),
    );
    const check: (
      file: TypeScript.SourceFile,
      token: undefined,
      nodes?: TypeScript.Node[],
    ) => readonly TypeScript.Diagnostic[] = program.getSemanticDiagnostics.bind(program);
    const diagnostics = [
      ...program.getSyntacticDiagnostics(file),
      ...check(file, undefined, file.text.length > MOST_CHARACTERS ? touched : undefined),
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
