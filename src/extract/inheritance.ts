/** Whether a method could override another, or be overridden. Other files are read as text, and a doubt counts as yes. */
import { escaped, wholeName } from '../base/regexps';
import { NONE } from '../pstring/code-index';
import type { Fragment } from './fragment';
import type { Project } from '../semantics/imports/module-graph';

/** Library classes whose members are known, and the names that may be theirs. */
const KNOWN_BASES: [RegExp, RegExp][] = [
  [/^(?:object|Object|ABC|Generic|Protocol)$/, /^_(?:abc|is)_|^(?:to|is|has|value|property)[A-Z]/],
  [
    /^(?:Exception|(?:Type|Value|Range|Runtime)?Error)$/,
    /^(?:args|add_note|with_traceback|name|message|stack|cause|toString)$/,
  ],
  [/^unittest\.TestCase$/, /^(?:_|assert|fail|setUp|tearDown|(?:run|debug|id)$)|[A-Z]/],
  [
    /^React\.(?:Pure)?Component$/,
    /^(?:_|component|UNSAFE_|getSnapshot|getDerived|should|isMounted|(?:render|props|state|context|refs|updater|forceUpdate|setState)$)/,
  ],
];
const MOST_GENERATIONS = 20;

/** Whether a new method of this name could clash with a member of the class, of a base or of a subclass. */
export function isMemberTaken(model: Fragment, type: number, name: string, project: Project): boolean {
  const { source, tree, scopes } = model;
  const isMember = (node: number) =>
    tree.nexts[node] === node + 1 &&
    tree.textOf(node) === name &&
    (!scopes.useAt(node) || scopes.useAt(node)?.scope.kind === 'class');
  for (let node = tree.text.includes(name) ? 0 : tree.count; node < tree.count; node++) if (isMember(node)) return true;
  const reads = new RegExp(`\\b(?:self|cls|this)\\.${escaped(name)}(?![\\w$])`);
  const isTaken = (text: string) => reads.test(text) || definitionsIn(text, name) > 0;
  const others = project.filesWith(name, 'class').filter((path) => path !== source.file.path);
  if (others.some((path) => isTaken(project.textOf(path)))) return true;
  const heritage = source.isPython ? tree.child(type, 'superclasses') : tree.childLabelled(type, 'class_heritage');
  return heritage !== NONE && mayInherit(source.file, basesIn(tree.textOf(heritage)), name, project, 0);
}

/** A subclass of a subclass need not mention the class, so any class with such a method counts. */
export function mayBeOverridden({ source, tree }: Fragment, type: number, name: string, project: Project): boolean {
  const paths = ['class', tree.textOf(tree.child(type, 'name'))].flatMap((word) => project.filesWith(name, word));
  return (
    definitionsIn(tree.text, name) > 1 ||
    paths.some((path) => path !== source.file.path && definitionsIn(project.textOf(path), name) > 0)
  );
}

function definitionsIn(text: string, name: string): number {
  const modifiers = '(?:(?:async|static|override|public|protected|private|readonly|abstract|get|set) )*\\*?';
  const member = `(?:\\bdef |(?:^[ \\t]+|[{};][ \\t]*)${modifiers})${escaped(name)}\\s*[(=<:;?]`;
  return text.match(new RegExp(`${member}|\\.${escaped(name)}\\s*=[^=]`, 'gm'))?.length ?? 0;
}

/** The bases in `(A, b.B[T], metaclass=M)` or `extends A<T> implements I`. */
function basesIn(heritage: string): string[] {
  const list = /^\((.*)\)$/s.exec(heritage)?.[1] ?? /\bextends\s(.*?)(?:<|\simplements\s|$)/s.exec(heritage)?.[1] ?? '';
  return list
    .replace(/\[[^\]]*]+/g, '')
    .split(',')
    .map((base) => base.trim())
    .filter((base) => base !== '' && !base.includes('='));
}

/** Whether a base leads out of the project, to a class whose members may include the name. */
function mayInherit(
  file: { path: string; text: string },
  bases: readonly string[],
  name: string,
  project: Project,
  generation: number,
): boolean {
  return bases.some((base) => {
    if (generation > MOST_GENERATIONS || !/^[\w$.]+$/.test(base)) return true;
    const [head, ...members] = base.split('.');
    const definition = new RegExp(`^[ \\t]*(?:\\w+ )*class ${escaped(head)}(?![\\w$])\\s*(\\([^:]*\\)|[^{:]*)`, 'm');
    const specifier = importOf(file.text, head);
    const heritage = specifier === undefined && members.length === 0 ? definition.exec(file.text)?.[1] : undefined;
    if (heritage !== undefined)
      return mayInherit(
        file,
        basesIn(heritage.replace(/^<.*?>(?=\s*(?:extends|implements|$))/s, '')),
        name,
        project,
        generation + 1,
      );
    const path = specifier === undefined ? undefined : project.resolve(file, specifier);
    if (path !== undefined)
      return mayInherit({ path, text: project.textOf(path) }, [members.at(-1) ?? head], name, project, generation + 1);
    const spellings = [
      base,
      `${specifier === 'react' ? 'React' : (specifier ?? '')}.${base}`,
      base.replace(/^(?:abc|typing)\./, ''),
    ];
    return KNOWN_BASES.find(([known]) => spellings.some((each) => known.test(each)))?.[1].test(name) ?? true;
  });
}

/** The module that a name is imported from. */
function importOf(text: string, name: string): string | undefined {
  const word = wholeName(name);
  const patterns = [
    `^from ([\\w.]+) import (?:\\([^)]*|.*)${word}`,
    `^import (${word})\\s*$`,
    `^(?:import|const|let|var) [^;'"()=]*${word}[^;'"()=]*(?:from|= require\\()\\s*["']([^"']+)`,
  ];
  return patterns.map((pattern) => new RegExp(pattern, 'm').exec(text)?.[1]).find(Boolean);
}
