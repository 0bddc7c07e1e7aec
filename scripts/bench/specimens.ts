/** Real functions with their variables and statements, as each language's own compiler sees them. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export interface Use {
  offset: number;
  isDeclaration: boolean;
  isShorthand: boolean;
}

/** Offsets are in `text`. */
export interface Specimen {
  file: string;
  text: string;
  /** The lines before and after it that make it a program. */
  around: [string, string];
  tokens: number;
  variables: Record<string, Use[]>;
  /** Simple statements that have a sibling, so that one can be taken away. */
  statements: [start: number, end: number][];
}

export function pythonSpecimens(folder: string, files: string[]): Specimen[] {
  const script = path.join(__dirname, 'specimens.py');
  return JSON.parse(
    execFileSync('python3', [script, ...files], { cwd: folder, encoding: 'utf8', maxBuffer: Infinity }),
  ) as Specimen[];
}

export function scriptSpecimens(folder: string, files: string[]): Specimen[] {
  const roots = files.map((file) => path.join(folder, file));
  const program = ts.createProgram(roots, { allowJs: true, noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return files.flatMap((file, index) => {
    const source = program.getSourceFile(roots[index]);
    if (!source || fs.readFileSync(roots[index], 'utf8') !== source.text) return [];
    const functions = descendants(source).filter(
      (node) => ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node),
    );
    return functions
      .filter((node) => descendants(node).some(isControlFlow))
      .map((node) => specimenOf(file, node, checker));
  });
}

function descendants(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

function isControlFlow(node: ts.Node): boolean {
  return (
    ts.isIfStatement(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isSwitchStatement(node) ||
    ts.isTryStatement(node)
  );
}

function countTokens(node: ts.Node): number {
  if (ts.isJSDoc(node)) return 0;
  return node.getChildCount() === 0
    ? Number(node.getWidth() > 0)
    : node.getChildren().reduce((sum, child) => sum + countTokens(child), 0);
}

function specimenOf(file: string, root: ts.Node, checker: ts.TypeChecker): Specimen {
  const start = root.getStart();
  const variables: Record<string, Use[]> = Object.create(null) as Record<string, Use[]>;
  const statements: Specimen['statements'] = [];
  for (const node of descendants(root)) {
    const { parent } = node;
    const isSimple = ts.isExpressionStatement(node) || ts.isVariableStatement(node);
    if (isSimple && ts.isBlock(parent) && parent.statements.length > 1)
      statements.push([node.getStart() - start, node.end - start]);
    if (!ts.isIdentifier(node) || node.text === 'this') continue;
    const isProperty = ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    const symbol = isProperty ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(node);
    const declaration = symbol?.valueDeclaration;
    if (
      !declaration ||
      declaration.getSourceFile() !== root.getSourceFile() ||
      declaration.pos < root.pos ||
      declaration.end > root.end
    )
      continue;
    if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration) && !ts.isBindingElement(declaration))
      continue;
    const isBinding = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && parent.name === node;
    const isShorthand = isProperty || (isBinding && !parent.propertyName && !parent.dotDotDotToken);
    (variables[node.text] ??= []).push({
      offset: node.getStart() - start,
      isDeclaration: declaration.name === node,
      isShorthand,
    });
  }
  const around: Specimen['around'] = ts.isMethodDeclaration(root) ? ['class Copy {\n', '\n}\n'] : ['\n', '\n'];
  return { file, text: root.getText(), around, tokens: countTokens(root), variables, statements };
}
