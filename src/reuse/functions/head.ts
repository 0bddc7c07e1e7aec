/** What a function's head, and the place where it stands, say about calling it. */
import { NONE } from '../../base/none';
import type { ParsedFile } from '../parsed-file';

/** From where it can be called: its own block, its class, that and its subclasses, and so on outwards. */
export type Reach = 'block' | 'class' | 'subclasses' | 'file' | 'folder' | 'project';

export interface Head {
  name: string;
  /** The node that declares it, with its `export`, its decorators or its `const`. */
  declaration: number;
  /** The type that it is a method of. `node` is `NONE` unless the function stands in that type's body. */
  owner?: { name: string; node: number };
  isStatic: boolean;
  /** It is read like a field. */
  isProperty: boolean;
  /** The words before its name, with those that its place implies, such as `static` and `interface`. */
  modifiers: ReadonlySet<string>;
  reach: Reach;
  /** Why no call of it can stand for its body anywhere. */
  obstacle?: string;
}

const WRAPS_FUNCTION =
  /^(?:variable_declarator|(?:lexical|variable|template)_declaration|export_statement|decorated_definition|(?:public_)?field_definition|assignment_expression|expression_statement)$/;
const SPECIAL_NAME = /^(?:constructor|initialize|__\w+__|__construct|__destruct|main|init|operator\b.*|~.*)$/;
const SPECIAL_NODE =
  /constructor|destructor|operator|accessor|getter|setter|lambda|closure|func_literal|^(?:do_)?block$/;

export function headOf(parsed: ParsedFile, node: number, name: string): Head {
  const { tree } = parsed;
  let declaration = node;
  while (WRAPS_FUNCTION.test(tree.label(tree.parents[declaration]))) declaration = tree.parents[declaration];
  const owner = ownerOfFunction(parsed, node, declaration);
  const modifiers = modifiersOf(parsed, node, declaration, name, owner?.node ?? NONE);
  const isStatic = owner !== undefined && ['static', 'staticmethod', 'classmethod'].some((word) => modifiers.has(word));
  const isProperty = modifiers.has('property') || (tree.label(node) === 'method_definition' && modifiers.has('get'));
  const head = { name, declaration, owner, isStatic, isProperty, modifiers };
  return { ...head, reach: reachOf(parsed, head), obstacle: obstacleOf(parsed, node, head) };
}

/** `List<T>`, `*List` and `pkg.List` are all `List`. */
export function bareTypeName(text: string): string {
  return /(\w+)\W*$/.exec(text.replace(/[<[(].*/s, ''))?.[1] ?? '';
}

export function classNameOf({ tree }: ParsedFile, node: number): string {
  return bareTypeName(tree.textOf(tree.child(node, tree.label(node) === 'impl_item' ? 'type' : 'name')));
}

function ownerOfFunction(parsed: ParsedFile, node: number, declaration: number): Head['owner'] {
  const { tree } = parsed;
  const head = tree.text.slice(tree.starts[declaration], tree.starts[node] + 300).split('{', 1)[0];
  const outOfLine = {
    go: /^func\s*\([^)]*?(\w+)(?:\[[^\]]*\])?\s*\)\s*\w+\s*[([]/,
    cpp: /^[^(]*?(\w+)(?:<[^>(]*>)?::~?\w+\s*\(/,
    kotlin: /\bfun\s*(?:<[^(]*?>\s*)?(\w+)(?:<[^(]*>)?\??\.\w+\s*\(/,
    javascript: /^(\w+)\.prototype\.\w+\s*=/,
  }[tree.language.id]?.exec(head);
  if (outOfLine) return { name: outOfLine[1], node: NONE };
  const around = parsed.ownerAt(declaration);
  const isMember = around.kind === 'class' && tree.label(around.node) !== 'mod_item';
  if (!isMember) return undefined;
  const holder = tree.label(around.node) === 'singleton_class' ? parsed.classAround(around.node) : around.node;
  return { name: classNameOf(parsed, holder), node: holder };
}

function modifiersOf(parsed: ParsedFile, node: number, declaration: number, name: string, owner: number): Set<string> {
  const { tree } = parsed;
  const body = tree.child(node, 'body');
  const head = tree.text.slice(tree.starts[declaration], body === NONE ? tree.ends[node] : tree.starts[body]);
  const bare = head.replace(/\/\*.*?\*\/|\/\/.*|"[^"\n]*"/g, ' ');
  const named = bare.search(new RegExp(`(?<![\\w$@])${name.replace(/\W/g, '\\$&')}(?![\\w$])`));
  // JavaScript's `async` and C++'s `const` and `override` may follow the name.
  const after = /=\s*(async)\b|\)((?:\s+(?:const|override|noexcept))+)\s*$/.exec(bare.slice(named));
  const words = new Set([bare.slice(0, Math.max(0, named)), after?.[1], after?.[2]].join(' ').match(/@?\w+/g));
  for (const word of words) if (word.startsWith('@')) words.add(word.slice(1));

  const isIn = (label: string) => tree.closest(node, (each) => each <= owner || tree.label(each) === label) > owner;
  const takesNoSelf = tree.label(owner).endsWith('_item') && !/\(\s*(?:&\s*(?:'\w+\s+)?)?(?:mut\s+)?self\b/.test(bare);
  const isOfClass = /^singleton_method$/.test(tree.label(node)) || isIn('singleton_class') || isIn('companion_object');
  if (owner !== NONE && (takesNoSelf || isOfClass || tree.label(owner) === 'object_declaration')) words.add('static');
  if (/^(?:interface_declaration|trait_item)$/.test(tree.label(owner)))
    words.add('interface').add('trait').add('public');
  if (tree.child(owner, 'trait') !== NONE) words.add('override').add('public');
  const section = sectionOf(parsed, declaration, owner);
  return section && !words.has('static') ? words.add(section) : words;
}

/** In Ruby and C++, the access that an earlier line of the class gives to what follows it. */
function sectionOf({ tree }: ParsedFile, declaration: number, owner: number): string | undefined {
  if (owner === NONE || !/^(?:ruby|cpp)$/.test(tree.language.id)) return undefined;
  const earlier = tree.namedChildren(tree.parents[declaration]).filter((sibling) => sibling < declaration);
  const word = earlier
    .map((sibling) => tree.textOf(sibling))
    .findLast((text) => /^(?:private|protected|public)$/.test(text));
  // Ruby's subclasses may call what is private.
  if (tree.language.id === 'ruby') return word === 'private' ? 'protected' : word;
  return word ?? (tree.label(owner) === 'class_specifier' ? 'private' : 'public');
}

function reachOf(parsed: ParsedFile, { name, declaration, owner, modifiers }: Omit<Head, 'reach'>): Reach {
  const { tree, dialect, file } = parsed;
  const around = parsed.ownerAt(declaration);
  if (around.kind === 'function' || tree.label(around.node) === 'mod_item') return 'block';
  if (modifiers.has('private') || name.startsWith('#')) return owner && owner.node !== NONE ? 'class' : 'file';
  if (modifiers.has('protected')) return 'subclasses';
  if (['public', 'pub', 'internal'].some((word) => modifiers.has(word))) return 'project';
  const { id, family } = tree.language;
  if (id === 'go') return /^\p{Lu}/u.test(name) ? 'project' : 'folder';
  if (id === 'python' && name.startsWith('_')) return owner ? 'subclasses' : 'file';
  const isUnnamed = (node: number) => tree.label(node) === 'namespace_definition' && tree.child(node, 'name') === NONE;
  const isInternal = !owner && (modifiers.has('static') || tree.closest(declaration, isUnnamed) !== NONE);
  return family === 'c' && isInternal && !/\.(?:h|hh|hpp|hxx|inl)$/.test(file.path) ? 'file' : dialect.reach;
}

function obstacleOf(parsed: ParsedFile, node: number, head: Omit<Head, 'reach'>): string | undefined {
  const { tree, scopes } = parsed;
  const { name, owner, declaration, modifiers } = head;
  const isSetter = modifiers.has('setter') || (tree.label(node) === 'method_definition' && modifiers.has('set'));
  if (SPECIAL_NAME.test(name) || SPECIAL_NODE.test(tree.label(node)) || name === owner?.name || isSetter)
    return `${name} is not called like an ordinary function`;
  if (/^(?:object|pair|arguments)$/.test(tree.label(tree.parents[declaration])) || owner?.name === '')
    return `${name} belongs to an object that has no name here`;
  const isTest =
    /^(?:test|Test|Benchmark|Fuzz)(?![a-z])/.test(name) ||
    ['Test', 'Fact', 'Theory', 'TestMethod', 'fixture'].some((word) => modifiers.has(word));
  if (
    (isTest && parsed.source.purpose === 'test') ||
    /#\[(?:\w+::)?test\]\s*$/.test(tree.text.slice(Math.max(0, tree.starts[node] - 40), tree.starts[node]))
  )
    return `${name} is a test`;
  const yields = (each: number) => scopes.has(each, 'yields') && parsed.ownerAt(each).node === node;
  if (scopes.has(node, 'generators') || [...parsed.nodesUnder(node)].some(yields))
    return `${name} yields, which a call of it does not`;
  return undefined;
}
