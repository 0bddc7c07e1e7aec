/** Whether a method could override another, or be overridden. Other files are read as text, and a doubt counts as yes. */
import { NONE } from '../base/none';
import { escaped } from '../base/regexps';
import { wordsOfName } from '../base/word-parts';
import type { TextFile } from '../edits/plan';
import { importsOf } from '../semantics/imports/file-imports';
import type { Fragment, Source } from './fragment';
import { languageOf } from './language';
import type { ExtractionProject } from './project';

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
const HOOK = /^(?:get|set|is|has|to|add|remove|create|render|process|check|save|load|read|write|init)$/;
/** Methods that are found by their names' first word. */
const DISPATCHED = /^(?:on|do|visit|test|validate|clean|handle|component)(?![a-z])/;
const MOST_GENERATIONS = 20;

/** Whether a new method of this name could clash with a member of the class, of a base or of a subclass. */
export function isMemberTaken(source: Source, type: number, name: string, project: ExtractionProject): boolean {
  const { tree, scopes } = source;
  const isMember = (node: number) =>
    tree.nexts[node] === node + 1 &&
    tree.textOf(node) === name &&
    (!scopes.useAt(node) || scopes.useAt(node)?.scope.kind === 'class');
  for (let node = tree.text.includes(name) ? 0 : tree.count; node < tree.count; node++) if (isMember(node)) return true;
  const reads = new RegExp(`\\b(?:self|cls|this)\\.${escaped(name)}(?![\\w$])`);
  const isTaken = (text: string) => reads.test(text) || definitionsIn(text, name) > 0;
  const others = project.filesWith(name, 'class').filter((path) => path !== source.file.path);
  if (others.some((path) => isTaken(project.textOf(path)))) return true;
  const heritage = languageOf({ source }).classes.heritageOf(source, type);
  return heritage !== NONE && mayInherit(source.file, basesIn(tree.textOf(heritage)), name, project, 0);
}

/** A subclass of a subclass need not mention the class, so any class with such a method counts. */
export function mayBeOverridden(
  { source, tree }: Fragment,
  type: number,
  name: string,
  project: ExtractionProject,
): boolean {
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
  file: TextFile,
  bases: readonly string[],
  name: string,
  project: ExtractionProject,
  generation: number,
): boolean {
  return bases.some((base) => {
    if (generation > MOST_GENERATIONS || !/^[\w$.]+$/.test(base)) return true;
    const [head, ...members] = base.split('.');
    const definition = new RegExp(`^[ \\t]*(?:\\w+ )*class ${escaped(head)}(?![\\w$])\\s*(\\([^:]*\\)|[^{:]*)`, 'm');
    const specifier = importsOf(file).items.find(({ local }) => local === head)?.module;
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
      return mayInherit(
        { ...file, path, text: project.textOf(path) },
        [members.at(-1) ?? head],
        name,
        project,
        generation + 1,
      );
    const spellings = [
      base,
      `${specifier === 'react' ? 'React' : (specifier ?? '')}.${base}`,
      base.replace(/^(?:abc|typing)\./, ''),
    ];
    return (
      KNOWN_BASES.find(([known]) => spellings.some((each) => known.test(each)))?.[1].test(name) ?? mayBeOfLibrary(name)
    );
  });
}

/** A library's class is not read. Its members are taken to have one word, or to start as those that frameworks call do. */
function mayBeOfLibrary(name: string): boolean {
  const words = wordsOfName(name);
  return words.length < 2 || (words.length < 3 && HOOK.test(words[0])) || DISPATCHED.test(name);
}
