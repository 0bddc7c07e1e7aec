/** The classes and structs that a project declares, found by their bare names. */
import { NONE } from '../../base/none';
import { wholeName } from '../../base/regexps';
import { folderOf } from '../../edits/checks/origins';
import { importsOf } from '../../semantics/imports/file-imports';
import type { Definition } from '../functions/definition';
import type { ParsedFile } from '../parsed-file';
import type { ReuseProject } from '../project';

export interface DeclaredClass {
  parsed: ParsedFile;
  node: number;
}

const DECLARATION =
  /^(?:(?:abstract_)?class|struct|interface|record|trait|object|enum)_(?:declaration|definition|specifier|item)$|^(?:class|module|type_spec|type_alias_declaration)$/;
/** A line of a class's body that gives it another's methods: PHP's `use`, Ruby's `include`, or a field that Go embeds. */
const MIXES_IN = /^(?:use|include|prepend)\s|^\*?[\w.]+$/;
const DEEPEST_ANCESTOR = 6;

/** Of several with the name, the file's own, or else the one in its package or in a module that it imports by name. */
export async function classNamed(
  project: ReuseProject,
  name: string,
  from: ParsedFile,
): Promise<DeclaredClass | undefined> {
  const own = declarationIn(from, name);
  if (own) return own;
  const { language } = from.file;
  const files = project.catalog.declaring(name, language.family);
  const item = importsOf(from.file).items.find(({ local }) => local === name);
  const imported = item && project.modulesOf(language).resolve(from.file, item.module);
  const near = files.filter(({ path }) => (item ? path === imported : folderOf(path) === folderOf(from.file.path)));
  const [file, ...others] = near.length > 0 ? near : files;
  const parsed = files.length > 0 && others.length === 0 ? await project.parse(file) : undefined;
  return parsed && declarationIn(parsed, name);
}

/** A class's name, as some file writes it. */
interface Mention {
  name: string;
  from: ParsedFile;
  /** The class that has it for a base. */
  heir?: number;
}

/** Whether a class is another, or gets its methods, going by their names alone. */
export async function inherits(
  project: ReuseProject,
  name: string,
  ancestor: string,
  from: ParsedFile,
): Promise<boolean> {
  return (await ancestorNamed(project, { name, from }, ancestor)) !== undefined;
}

/** Whether a class is the very one that has a method, or gets its methods. Many classes may be called `Builder`. */
export async function hasMethod(
  project: ReuseProject,
  name: string,
  from: ParsedFile,
  { owner, parsed: home }: Definition,
): Promise<boolean> {
  const mention = owner && (await ancestorNamed(project, { name, from }, owner.name));
  if (!mention) return false;
  const [meant, own] = await Promise.all([mention.from, home].map((each) => classNamed(project, owner.name, each)));
  const { id, family } = home.tree.language;
  // Ruby opens a class again, and C# has partial ones.
  if (
    /^(?:ruby|csharp)$/.test(id) &&
    meant &&
    folderOf(meant.parsed.file.path) === folderOf(home.file.path) &&
    meant.parsed.source !== home.source
  )
    return true;
  if (!meant || !own) return project.catalog.declaring(owner.name, family).length <= 1;
  const isNestedInHeir = meant.parsed === mention.from && meant.parsed.tree.contains(mention.heir ?? NONE, meant.node);
  return meant.parsed.source === own.parsed.source && !isNestedInHeir;
}

async function ancestorNamed(project: ReuseProject, start: Mention, ancestor: string): Promise<Mention | undefined> {
  let generation = [start];
  for (let depth = 0; depth < DEEPEST_ANCESTOR; depth++) {
    const found = generation.find(({ name }) => name === ancestor);
    if (found) return found;
    const declared = await Promise.all(generation.map(({ name, from }) => classNamed(project, name, from)));
    generation = declared.flatMap((each) =>
      each ? basesOf(each).map((name) => ({ name, from: each.parsed, heir: each.node })) : [],
    );
  }
  return undefined;
}

function declarationIn(parsed: ParsedFile, name: string): DeclaredClass | undefined {
  const { tree } = parsed;
  for (const { index } of tree.text.matchAll(new RegExp(wholeName(name), 'g'))) {
    const word = tree.covering({ start: index, end: index + name.length });
    const node = tree.parents[word];
    const isUse = tree.language.family === 'c' && tree.child(node, 'body') === NONE;
    if (tree.field(word) === 'name' && DECLARATION.test(tree.label(node)) && !isUse) return { parsed, node };
  }
  return undefined;
}

function basesOf({ parsed: { tree }, node }: DeclaredClass): string[] {
  const last = tree.namedChildren(node).at(-1) ?? NONE;
  const body = tree.label(last) === 'struct_type' ? tree.namedChildren(last)[0] : last;
  const hasBody = /body|block|list$/.test(tree.label(body)) && tree.label(body) !== 'base_list';
  const head = tree.text.slice(tree.ends[tree.child(node, 'name')], hasBody ? tree.starts[body] : tree.ends[node]);
  const lines = hasBody ? tree.namedChildren(body).map((each) => tree.textOf(each)) : [];
  let text = [head, ...lines.filter((line) => MIXES_IN.test(line))].join(' ');
  // What stands in brackets is a type's argument, or a parameter of Kotlin's constructor.
  const brackets = tree.language.id === 'python' ? /\[[^[\]]*\]/g : /<[^<>]*>|\([^()]*\)|\bwhere\b.*/gs;
  while (text !== (text = text.replace(brackets, ' ')));
  return (
    text.match(/\b\w+\b(?![.:\\]+\w)/g)?.filter((word) => tree.language.id === 'go' || /^\p{Lu}/u.test(word)) ?? []
  );
}
