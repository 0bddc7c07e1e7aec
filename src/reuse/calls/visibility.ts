/** Whether a place may call a function at all. */
import { NONE } from '../../base/none';
import { wholeName } from '../../base/regexps';
import { wholeFile } from '../../code/structure';
import { usesOf } from '../../code/words';
import { importsOf } from '../../semantics/imports/file-imports';
import { TokenKind } from '../../syntax/token-kind';
import type { Subject } from '../checks/objection';
import type { Definition } from '../functions/definition';
import { sketchesOf } from '../functions/sketches';
import { hasMethod } from '../types/declared-classes';

/** Why the place cannot see the function, if it cannot. */
export async function hidingOf({
  definition,
  parsed,
  project,
  className = '',
  nodes,
  receiver,
}: Subject): Promise<string | undefined> {
  const { name, reach, owner, declaration, parsed: home } = definition;
  const isSameFile = home.source === parsed.source;
  const sharesPackage = () => project.modulesOf(parsed.file.language).sharePackage(parsed.file, home.file);
  // Importing a file of tests would run them, or have them collected twice.
  const isInSuite =
    /(?:[._](?:test|spec)\.\w+|[\\/]test_\w+\.py|Tests?\.\w+)$/.test(home.file.path) && home.tree.language.id !== 'go';
  if (isInSuite && !isSameFile && !(await hasMethod(project, className, parsed, definition)))
    return `${name} is in another file of tests`;
  if (!isSameFile && home.file.path.endsWith('.kts')) return `${name} is in another script`;
  const isVisible = {
    block: () => isSameFile && home.tree.contains(home.tree.parents[declaration], nodes[0]),
    class: () =>
      (isSameFile && home.tree.contains(owner?.node ?? NONE, nodes[0])) ||
      (className === owner?.name && sharesPackage()),
    subclasses: async () =>
      (receiver === undefined || className === owner?.name) &&
      (await hasMethod(project, className, parsed, definition)),
    file: () => isSameFile,
    folder: () => isSameFile || sharesPackage(),
    project: () => true,
  };
  return (await isVisible[reach]()) ? undefined : `${name} is not visible here`;
}

/** In C, a header may declare what only another platform or program defines. A file that already calls into it is built with it. */
export function isLinked({ parsed, definition: { parsed: home, name }, project }: Subject): boolean {
  if (home.tree.language.family !== 'c' || /\.h\w*$/.test(home.file.path)) return true;
  const isOnlyThere = (each: string) => project.catalog.named(each, 'c').length === 1;
  const isCalled = (each: string) => usesOf(wholeFile(parsed.source), each, TokenKind.Name).length > 0;
  return (
    isOnlyThere(name) && sketchesOf(home.source).some((sketch) => isOnlyThere(sketch.name) && isCalled(sketch.name))
  );
}

/** The name under which a JavaScript module exports something: its own, another, or `default`. */
export function exportedNameOf({ parsed: { file } }: Pick<Definition, 'parsed'>, name: string): string | undefined {
  const { code } = importsOf(file).source;
  const word = wholeName(name);
  const has = (source: string) => new RegExp(source, 'm').test(code);
  const keyword = String.raw`(?:async\s+)?(?:abstract\s+)?(?:function|class|const|let|var)\s+`;
  if (has(String.raw`^export\s+${keyword}${word}`) || has(String.raw`^(?:module\.)?exports\.${word}\s*=`)) return name;
  const listed = new RegExp(
    String.raw`^(?:export|module\.exports\s*=)\s*\{(?:[^{}]*,)?\s*${word}\s*(?:as\s+([\w$]+)\s*)?(?:,[^{}]*)?\}(?!\s*from)`,
    'm',
  ).exec(code);
  if (listed) return listed.at(1) ?? name;
  return has(String.raw`^(?:export\s+default\s+|module\.exports\s*=\s*)(?:${keyword})?${word}(?!\.)`)
    ? 'default'
    : undefined;
}
