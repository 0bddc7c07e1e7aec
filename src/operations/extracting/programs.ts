import type TypeScript from 'typescript';
import { escaped } from '../../base/regexps';
import { absolutePath, parentOf } from '../../files/paths';

/** Texts that stand in for their files, by path. */
export type Overlay = Partial<Record<string, string>>;

/** In a larger project only what the edited files import is read, and the files that name them, with the declaration files. */
const MOST_ROOTS = 2000;

/** Makes TypeScript programs, and parses a file again only when its text has changed. */
export class Programs {
  /** The last that was made without edits, whose files and checker hold work that is worth keeping. */
  private current: { program: TypeScript.Program; settings: string } | undefined;

  constructor(private readonly ts: typeof TypeScript) {}

  /** The project of the first path, with the others. */
  open(paths: readonly string[], texts: Overlay): TypeScript.Program {
    const { ts } = this;
    const textOf = (name: string) => texts[absolutePath(name)] ?? ts.sys.readFile(name);
    const { options, fileNames } = this.configOf(paths[0]);
    const settings = JSON.stringify(options);
    const old = this.current?.settings === settings ? this.current.program : undefined;
    const listed =
      fileNames.length <= MOST_ROOTS
        ? fileNames
        : fileNames.filter((name) => name.endsWith('.d.ts') || namesAny(textOf(name) ?? '', paths));
    const roots = [...listed.map((name) => absolutePath(name)), ...paths.filter((path) => textOf(path))];
    const isCurrent =
      old &&
      roots.every((name) => old.getSourceFile(name)) &&
      old.getSourceFiles().every(({ fileName, text }) => textOf(fileName) === text);
    this.current = { program: isCurrent ? old : this.make(roots, options, textOf, old), settings };
    return this.current.program;
  }

  /** A program with other texts for some files, which may be new. */
  edited(program: TypeScript.Program, texts: Overlay): TypeScript.Program {
    const textOf = (name: string) =>
      texts[absolutePath(name)] ?? program.getSourceFile(name)?.text ?? this.ts.sys.readFile(name);
    return this.make(
      [...program.getRootFileNames(), ...Object.keys(texts)],
      program.getCompilerOptions(),
      textOf,
      program,
    );
  }

  private make(
    roots: readonly string[],
    options: TypeScript.CompilerOptions,
    textOf: (name: string) => string | undefined,
    oldProgram: TypeScript.Program | undefined,
  ): TypeScript.Program {
    const { ts } = this;
    const rootNames = new Set(roots);
    const host = ts.createCompilerHost(options);
    // Documentation is most of a library's text. Compilers before 5.3 always parse it.
    host.jsDocParsingMode = (ts as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors;
    host.fileExists = (name) => rootNames.has(absolutePath(name)) || ts.sys.fileExists(name);
    host.getSourceFile = (name, settings) => {
      const [text, known] = [textOf(name), oldProgram?.getSourceFile(name)];
      if (text === undefined) return undefined;
      // A second copy of a package is a redirect to the first, and a host must not hand that back.
      return known?.text === text && !('redirectInfo' in known)
        ? known
        : ts.createSourceFile(name, text, settings, true);
    };
    // Compilers before 4.1 fail an assertion if one program is the base of two. Its parsed files are kept all the same.
    const base = Number(ts.versionMajorMinor) >= 4.1 ? oldProgram : undefined;
    return ts.createProgram({ rootNames: [...rootNames], options, host, oldProgram: base });
  }

  /** The nearest tsconfig.json, or the one among its references that lists the file. */
  private configOf(path: string): Pick<TypeScript.ParsedCommandLine, 'options' | 'fileNames'> {
    const { ts } = this;
    const read = (config: string) =>
      ts.getParsedCommandLineOfConfigFile(
        config,
        { noEmit: true },
        { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined },
      );
    const isScript = /\.[mc]?jsx?$/.test(path);
    const find = (name: string) => ts.findConfigFile(parentOf(path), (each) => ts.sys.fileExists(each), name);
    const nearest = find('tsconfig.json') ?? (isScript ? find('jsconfig.json') : undefined);
    const top = nearest === undefined ? undefined : read(nearest);
    const referenced =
      top?.projectReferences?.flatMap((reference) => read(ts.resolveProjectReferencePath(reference)) ?? []) ?? [];
    const config =
      [top, ...referenced].find((each) => each?.fileNames.some((name) => absolutePath(name) === path)) ?? top;
    const fallback = {
      strict: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.Preserve,
    };
    const { options, fileNames } = config ?? { options: fallback, fileNames: [] };
    return { options: isScript ? { ...options, allowJs: true } : options, fileNames };
  }
}

/** Whether a text may import one of these files, going by their names. */
function namesAny(text: string, paths: readonly string[]): boolean {
  const stems = paths.map((path) => escaped(/([^\\/]+?)(?:[\\/]index)?\.\w+$/.exec(path)?.[1] ?? ''));
  return new RegExp(`/(?:${stems.join('|')})(?:\\.\\w+)?["']`).test(text);
}
