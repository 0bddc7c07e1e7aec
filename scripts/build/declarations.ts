import ts from 'typescript';

/** Writes the types of the library's entry point, and of what it imports, to dist/types. */
export function writeDeclarations(entryPoint: string): void {
  const program = ts.createProgram([entryPoint], {
    declaration: true,
    emitDeclarationOnly: true,
    outDir: 'dist/types',
    rootDir: 'src',
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
}
