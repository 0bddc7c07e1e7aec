import type TypeScript from 'typescript';
import { absolutePath, parentOf } from '../paths';

/** Texts that stand in for their files, by path. */
export type Texts = Partial<Record<string, string>>;

/** In a larger project only what the edited files import is read, with the declaration files. */
const MOST_ROOTS = 2000;

/** Makes TypeScript programs, and parses a file again only when its text has changed. */
export class Programs {
  private readonly parsed = new Map<string, TypeScript.SourceFile>();
  /** The last that was made without edits, whose checker has done work that is worth keeping. */
  private current: TypeScript.Program | undefined;

  constructor(private readonly ts: typeof TypeScript) {}

  /** The project of the first path, with the others. `base` is the same project before some edits. */
  open(paths: readonly string[], texts: Texts, base?: TypeScript.Program): TypeScript.Program {
    const { ts, current } = this;
    const textOf = (name: string) => texts[absolutePath(name)] ?? ts.sys.readFile(name);
    const { options, fileNames } = this.configOf(paths[0]);
    const host = ts.createCompilerHost(options);
    host.fileExists = (name) => Boolean(texts[absolutePath(name)]) || ts.sys.fileExists(name);
    host.getSourceFile = (name, settings) => {
      const text =
        base && !(absolutePath(name) in texts) ? (base.getSourceFile(name)?.text ?? textOf(name)) : textOf(name);
      const key = `${String(options.configFilePath as unknown)}\n${name}`;
      const known = this.parsed.get(key);
      if (text === undefined || known?.text === text) return text === undefined ? undefined : known;
      const file = ts.createSourceFile(name, text, settings, true);
      if (!base) this.parsed.set(key, file);
      return file;
    };
    const listed = fileNames.length <= MOST_ROOTS ? fileNames : fileNames.filter((name) => name.endsWith('.d.ts'));
    const rootNames = [
      ...new Set([...listed.map((name) => absolutePath(name)), ...paths.filter((path) => host.fileExists(path))]),
    ];
    const program = ts.createProgram({ rootNames, options, host });
    if (base) return program;
    const files = program.getSourceFiles();
    const isSame =
      current?.getSourceFiles().length === files.length &&
      files.every((file) => current.getSourceFile(file.fileName) === file);
    return (this.current =
      isSame && JSON.stringify(current.getCompilerOptions()) === JSON.stringify(options) ? current : program);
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
    const nearest = ts.findConfigFile(parentOf(path), (name) => ts.sys.fileExists(name));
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
    return config ?? { options: fallback, fileNames: [] };
  }
}
