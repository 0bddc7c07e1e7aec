/** Whether each name that the function does not declare means the same at the place. */
import { NONE } from '../../base/none';
import { importsOf } from '../../semantics/imports/file-imports';
import type { Use, Variable } from '../../semantics/scopes/variables';
import { declarationOf } from '../../semantics/types/declarations';
import { bareTypeName } from '../functions/head';
import { Holes } from '../functions/spelling';
import type { ParsedFile } from '../parsed-file';
import { hasMethod } from '../types/declared-classes';
import { type CallObjection, objection, type Subject, Weight } from './objection';

export async function* otherMeanings(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, parsed, uses, locals, holes } = subject;
  const { tree, scopes } = definition.parsed;
  const own = new Set(locals.values());
  const free = scopes
    .usesIn(tree.rangeOf(definition.body.node))
    .filter((use) => isFree(definition.parsed, definition.node, use));
  const seen = new Set([parsed.dialect.self, definition.owner?.name, ...(parsed.dialect.ownClass ?? [])]);
  for (const use of uses) {
    if ((use.variable && own.has(use.variable)) || seen.has(use.name)) continue;
    seen.add(use.name);
    const found = await differenceOf(
      subject,
      use,
      free.find(({ name }) => name === use.name),
    );
    if (found) yield found;
  }
  const ownClass = ownClassWordIn(subject);
  if (ownClass && !(await hasMethod(subject.project, subject.className ?? '', parsed, definition)))
    yield another(ownClass);
  for (const { name, variable } of free) {
    const qualifier = holes.get(Holes.qualifier(name))?.[0];
    if (qualifier !== undefined && !namesHome(subject, qualifier, variable)) yield another(name);
  }
}

/** A word such as `Self` in the code that is no argument. */
function ownClassWordIn({ parsed, nodes, holes }: Subject): string | undefined {
  const { tree, dialect } = parsed;
  const filled = [...holes.values()].flat();
  const isOwnWord = (node: number) =>
    tree.nexts[node] === node + 1 &&
    dialect.ownClass?.includes(tree.textOf(node)) &&
    !filled.some((each) => tree.contains(each, node));
  const node = nodes.flatMap((each) => [...parsed.nodesUnder(each)]).find(isOwnWord);
  return node === undefined ? undefined : tree.textOf(node);
}

function isFree({ tree }: ParsedFile, owner: number, { variable }: Use): boolean {
  return !variable || !tree.contains(owner, variable.scope.node);
}

const another = (name: string) => objection(Weight.OtherCode, `Its ${name} is another ${name}`);

/** `meant` is the function's mention of the name. It has none where it writes `this.name`. */
async function differenceOf(
  subject: Subject,
  { name, variable }: Use,
  meant: Use | undefined,
): Promise<CallObjection | undefined> {
  const { definition, parsed, project, receiver, className = '' } = subject;
  const home = definition.parsed;
  const theirs = meant?.variable;
  const isInstanceMember = !meant || (isMember(home, theirs) && !isShared(home, theirs));
  if (receiver !== undefined && isInstanceMember) return another(name);
  if (home.source === parsed.source && variable?.declaration === theirs?.declaration && variable) return undefined;
  if (isLocal(parsed, variable) || isLocal(home, theirs)) return another(name);

  if (!meant || isMember(home, theirs)) {
    if (variable?.isImport && theirs && isShared(home, theirs)) return undefined;
    const isRelated = await hasMethod(project, className, parsed, definition);
    const isHidden = variable !== undefined && className !== definition.owner?.name;
    return isRelated && !isHidden ? undefined : (pastedConstant(subject, variable, theirs) ?? another(name));
  }
  const [here, there] = [originOf(subject, parsed, variable), originOf(subject, home, theirs)];
  const modules = project.modulesOf(parsed.file.language);
  if (here === undefined && there === undefined) {
    const isOfPackage =
      parsed.tree.language.id === 'go' &&
      project.catalog.named(name, 'go').length + project.catalog.declaring(name, 'go').length > 0;
    if (isOfPackage && !modules.sharePackage(parsed.file, home.file)) return another(name);
    const mayBeInherited = parsed.rules.inheritsNames && receiver !== undefined && /^[a-z]/.test(name);
    return mayBeInherited ? objection(Weight.Doubtful, `Its ${name} may be another object's`) : undefined;
  }
  if (here === there) return undefined;
  if (variable && theirs && !variable.isImport && !theirs.isImport)
    return isLinked(parsed, variable) && isLinked(home, theirs)
      ? undefined
      : (pastedConstant(subject, variable, theirs) ?? another(name));
  if (variable && theirs) {
    // One of them may import it through a module that passes it on.
    const isOwn = [here, there].every((origin) => /^(?:[\\/.]|\w:|crate|super|self)/.test(origin ?? ''));
    const isOnlyOne = project.catalog.named(name, parsed.file.language.family).length <= 1;
    return isOwn && isOnlyOne
      ? objection(Weight.Unproven, `Its ${name} is imported from another module`)
      : another(name);
  }
  // One file declares or imports it, and the other has it from its package, a header or an import of all names.
  const [declared, holder] = variable ? [variable, parsed] : [theirs, home];
  if (
    parsed.rules.closed ||
    isMember(holder, declared) ||
    (declared && holder.tree.language.family === 'c' && !isLinked(holder, declared))
  )
    return another(name);
  const isPackageWide =
    parsed.tree.language.id === 'go' && (declared?.isImport === true || !modules.sharePackage(parsed.file, home.file));
  return isPackageWide ? another(name) : undefined;
}

/** The module and the name that a variable of a file's top level comes from. */
function originOf(
  { project }: Subject,
  { file, tree }: ParsedFile,
  variable: Variable | undefined,
): string | undefined {
  if (!variable) return undefined;
  const item = importsOf(file).itemAt(tree, variable.declaration);
  if (!item) return `${file.path}\n${variable.name}`;
  return `${project.modulesOf(file.language).resolve(file, item.module) ?? item.module}\n${item.name ?? ''}`;
}

/** Two constants of one name and value were probably pasted along with the code. */
function pastedConstant(
  { parsed, definition }: Subject,
  own: Variable | undefined,
  theirs: Variable | undefined,
): CallObjection | undefined {
  if (!own || !theirs) return undefined;
  const valueOf = ({ tree, scopes }: ParsedFile, variable: Variable) =>
    tree.textOf(declarationOf(scopes, variable).value);
  const value = valueOf(parsed, own);
  const isSame = /^[A-Z][A-Z\d_]+$/.test(own.name) && value !== '' && value === valueOf(definition.parsed, theirs);
  return isSame
    ? objection(Weight.Doubtful, `Its ${own.name} is a constant of its own, with the same value`)
    : undefined;
}

function namesHome(
  { parsed, definition, project }: Subject,
  qualifier: number,
  variable: Variable | undefined,
): boolean {
  const { tree, scopes, file } = parsed;
  const home = definition.parsed;
  const last = bareTypeName(tree.textOf(qualifier));
  if (variable?.scope.kind === 'class') return isShared(home, variable) && last === definition.owner?.name;
  const declaration = scopes.useAt(qualifier)?.variable?.declaration;
  const item = declaration === undefined ? undefined : importsOf(file).itemAt(tree, declaration);
  const modules = project.modulesOf(file.language);
  if (
    item &&
    [item.module, `${item.module}.${item.name ?? ''}`].some((each) => modules.resolve(file, each) === home.file.path)
  )
    return true;
  const [folder, stem] = home.file.path
    .replace(/\.\w+$/, '')
    .split(/[\\/]/)
    .slice(-2);
  if (tree.language.id === 'go') return item?.module.split('/').at(-1) === folder;
  return tree.language.id === 'rust' && last === (stem === 'mod' ? folder : stem);
}

function isLocal(parsed: ParsedFile, variable: Variable | undefined): boolean {
  if (!variable || variable.isImport) return false;
  return (
    parsed.tree.closest(variable.scope.node, (node) => parsed.scopes.has(node, 'functions')) !== NONE &&
    variable.scope.kind !== 'class'
  );
}

/** Rust's modules open the same kind of scope as a class. */
function isMember({ tree }: ParsedFile, variable: Variable | undefined): boolean {
  return variable?.scope.kind === 'class' && tree.label(variable.scope.node) !== 'mod_item';
}

/** Whether a member belongs to its class, and not to each object. */
function isShared({ tree }: ParsedFile, variable: Variable | undefined): boolean {
  if (!variable) return false;
  const member = tree.closest(variable.declaration, (node) => tree.parents[tree.parents[node]] === variable.scope.node);
  const head = tree.text.slice(
    tree.starts[member === NONE ? variable.declaration : member],
    tree.starts[variable.declaration],
  );
  return /\b(?:static|const|class|enum|interface|struct)\b/.test(head) || /^[A-Z][A-Z\d_]+$/.test(variable.name);
}

/** In C, two files' declarations are of one thing unless either is private to a file that is no header. */
function isLinked({ tree, file }: ParsedFile, { declaration }: Variable): boolean {
  const top = tree.closest(declaration, (node) =>
    /^(?:declaration|function_definition|preproc_\w*def)$/.test(tree.label(node)),
  );
  return tree.language.family === 'c' && (!/^(?:static|#)/.test(tree.textOf(top)) || /\.h\w*$/.test(file.path));
}
