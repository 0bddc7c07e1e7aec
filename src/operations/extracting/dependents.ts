/** The files that an extraction does not edit, and in which it may still cause an error. */
import type TypeScript from 'typescript';
import { append } from '../../base/collections';
import { absolutePath } from '../../files/paths';

/**
 * A new export can clash only in a file that passes its module on or takes it whole. A new member can clash with one of
 * its name in a subclass; and if it is its class's first private one, with any object that stood in for the class.
 */
export function dependentsAtRisk(
  ts: typeof TypeScript,
  before: TypeScript.Program,
  after: TypeScript.Program,
  paths: readonly string[],
): string[] {
  const names: string[] = [];
  const risks = paths.map((path) => {
    const [old, now] = [before, after].map((program) => surfaceOf(ts, program.getSourceFile(path)));
    const members = [...now.members].filter((member) => !old.members.has(member));
    names.push(...members.map((member) => member.split('.')[1]));
    const endsStandIns = members.some((member) => !old.nominal.has(member.split('.')[0]));
    return {
      path,
      endsStandIns,
      hasMember: members.length > 0,
      hasExport: old.exports > 0 && now.exports > old.exports,
    };
  });
  if (!risks.some(({ hasMember, hasExport }) => hasMember || hasExport)) return [];

  const importers = importersIn(ts, after);
  const found = new Set<string>();
  for (const { path, endsStandIns, hasMember, hasExport } of risks) {
    const closure = (follows: (link: Link) => boolean) => {
      const reached = new Set([path]);
      for (const each of reached)
        for (const link of importers.get(each) ?? []) if (follows(link)) reached.add(link.path);
      return [...reached];
    };
    const mayClash = (each: string) =>
      endsStandIns || names.some((name) => after.getSourceFile(each)?.text.includes(name));
    for (const each of hasMember ? closure(() => true).filter(mayClash) : []) found.add(each);
    for (const each of hasExport ? closure(({ isWhole }) => isWhole) : []) found.add(each);
  }
  return [...found].filter((path) => !paths.includes(path));
}

interface Link {
  path: string;
  /** It takes the module whole, and not some of its names. */
  isWhole: boolean;
}

/** Members are spelt `Class.name`. A class is nominal if it has one that is private or protected. */
function surfaceOf(ts: typeof TypeScript, file: TypeScript.SourceFile | undefined) {
  const surface = {
    members: new Set<string>(),
    nominal: new Set<string>(),
    exports: file?.text.match(/^export /gm)?.length ?? 0,
  };
  const visit = (node: TypeScript.Node): void => {
    for (const member of ts.isClassLike(node) ? node.members : []) {
      const [owner, name] = [
        (node as TypeScript.ClassLikeDeclaration).name?.text ?? '',
        member.name?.getText(file) ?? '',
      ];
      surface.members.add(`${owner}.${name}`);
      const flags = ts.getCombinedModifierFlags(member);
      const isHidden = name.startsWith('#') || (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
      if (isHidden && (flags & ts.ModifierFlags.Static) === 0) surface.nominal.add(owner);
    }
    node.forEachChild(visit);
  };
  if (file) visit(file);
  return surface;
}

/** For each file of the project, those that import it. */
function importersIn(ts: typeof TypeScript, program: TypeScript.Program): Map<string, Link[]> {
  const importers = new Map<string, Link[]>();
  const options = program.getCompilerOptions();
  const cache = ts.createModuleResolutionCache(program.getCurrentDirectory(), (name) => name, options);
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file)) continue;
    for (const { fileName, pos } of ts.preProcessFile(file.text, true, true).importedFiles) {
      const target = ts.resolveModuleName(fileName, file.fileName, options, ts.sys, cache).resolvedModule
        ?.resolvedFileName;
      const isWhole = !/\}\s*from\s*["']?$/.test(file.text.slice(Math.max(0, pos - 40), pos));
      if (target) append(importers, absolutePath(target), { path: absolutePath(file.fileName), isWhole });
    }
  }
  return importers;
}
