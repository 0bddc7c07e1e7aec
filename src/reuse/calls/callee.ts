/** How a place names the function, and whether it may. */
import { NONE } from '../../base/none';
import { wholeFile } from '../../code/structure';
import { usesOf } from '../../code/words';
import { importsOf } from '../../semantics/imports/file-imports';
import type { Import } from '../../semantics/imports/import';
import { TokenKind } from '../../syntax/token-kind';
import { worseOf } from '../checks/checks';
import { type CallObjection, objection, type Subject, Weight } from '../checks/objection';
import { classNameOf } from '../functions/head';
import { Holes } from '../functions/spelling';
import { isOperation } from '../statements';
import { hasMethod } from '../types/declared-classes';
import { hidingOf, isLinked, exportedNameOf } from './visibility';

export interface CalledName {
  /** All that stands before the arguments. */
  text: string;
  imports: Import[];
  objection?: CallObjection;
  isNewDependency?: boolean;
  /** No import can make a call of it work here. */
  isOutOfReach?: boolean;
}

export async function calleeAt(subject: Subject): Promise<CalledName> {
  const { definition, project, span } = subject;
  const callee = !definition.owner
    ? namedAt(subject, definition.name, false)
    : definition.isStatic
      ? await staticAt(subject)
      : methodAt(subject);
  const [own, theirs] = [span, definition.span].map((each) => project.purposeOf(each));
  const isApart = theirs !== 'product' && own !== theirs && !(theirs === 'support' && own === 'test');
  const hidden = isApart
    ? `${definition.name} is ${theirs === 'test' ? 'in the tests' : 'not part of the product'}`
    : await hidingOf(subject);
  return {
    ...callee,
    objection: worseOf(hidden === undefined ? undefined : objection(Weight.Unfit, hidden), callee.objection),
  };
}

function methodAt(subject: Subject): CalledName {
  const { parsed, definition, receiver, self = '' } = subject;
  const { tree, dialect } = parsed;
  const { name, owner } = definition;
  // Kotlin's extensions are imported like functions.
  const { imports, objection: doubt } =
    owner?.node === NONE && tree.language.id === 'kotlin'
      ? namedAt(subject, name, false)
      : { imports: [], objection: undefined };
  if (receiver === undefined) {
    const isHidden =
      parsed.scopes.lookup(name, subject.range)?.scope.kind === 'function' && !/^(?:java|ruby)$/.test(tree.language.id);
    const isImplied =
      dialect.impliesSelf &&
      !isHidden &&
      !subject.holes.get(Holes.receiver)?.some((node) => /^(?:\.|->)$/.test(tree.textOf(tree.nextSibling(node))));
    return {
      text: isImplied ? name : self + (tree.language.id === 'cpp' ? '->' : dialect.dot) + name,
      imports,
      objection: doubt,
    };
  }
  const object = objectText(subject, receiver);
  const isValue = /^[\s)]*\./.test(tree.text.slice(tree.ends[receiver], tree.ends[receiver] + 40));
  return {
    text: object + (tree.language.id === 'cpp' && !isValue ? '->' : dialect.dot) + name,
    imports,
    objection: doubt,
  };
}

function objectText({ parsed }: Subject, node: number): string {
  return isOperation(parsed, node) ? `(${parsed.tree.textOf(node)})` : parsed.tree.textOf(node);
}

/** The first argument of one of C#'s extension methods, which stands before the call. */
export function extendedBy({ arguments: given }: Subject): number | undefined {
  return given.at(0)?.parameter.mode === 'this' ? given[0].nodes[0] : undefined;
}

async function staticAt(subject: Subject): Promise<CalledName> {
  const { parsed, definition, className = '', holes, project } = subject;
  const { dialect, tree } = parsed;
  const { name, owner, parsed: home } = definition;
  const receiver = holes.get(Holes.receiver)?.[0];
  if (receiver !== undefined) return { text: tree.textOf(receiver) + dialect.staticDot + name, imports: [] };
  if (extendedBy(subject) === undefined && (await hasMethod(project, className, parsed, definition))) {
    const isOwn = className !== owner?.name || home.source === parsed.source;
    if (isOwn && dialect.ownClass) return { text: dialect.ownClass[0] + dialect.staticDot + name, imports: [] };
    if (isOwn && dialect.impliesSelf && (tree.language.id !== 'ruby' || subject.caller?.isStatic))
      return { text: name, imports: [] };
  }
  const path = [];
  for (let node = owner?.node ?? NONE; node !== NONE; node = home.classAround(node))
    path.unshift(classNameOf(home, node));
  const [outermost = owner?.name ?? '', ...inner] = path;
  const callee = namedAt(subject, outermost, true);
  const extended = extendedBy(subject);
  if (extended !== undefined) return { ...callee, text: `${objectText(subject, extended)}.${name}` };
  const separator = tree.language.id === 'ruby' ? '::' : dialect.staticDot;
  return { ...callee, text: [callee.text, ...inner].join(separator) + dialect.staticDot + name };
}

/** A function or a class of the top level of the function's file. */
function namedAt(subject: Subject, name: string, isClass: boolean): CalledName {
  const { parsed, definition, project, range } = subject;
  const { parsed: home, node } = definition;
  const { tree, scopes, file } = parsed;
  const refused = (reason: string): CalledName => ({
    text: name,
    imports: [],
    objection: objection(Weight.Unfit, reason),
    isOutOfReach: true,
  });
  if (home.source === parsed.source) {
    const [here, there] = [scopes.lookup(name, range), scopes.lookup(name, tree.rangeOf(definition.declaration))];
    const isOwn =
      here === there ||
      (there === undefined && here !== undefined && tree.contains(definition.declaration, here.declaration));
    if (!isOwn || (!here && parsed.rules.closed)) return refused(`${name} is something else here`);
    const isSealedOff =
      importsOf(file).syntax?.sealsModules &&
      importsOf(file).moduleAt(range.start).start !== importsOf(file).moduleAt(tree.starts[node]).start;
    const hasAll = importsOf(file)
      .visibleAt(range.start)
      .some(({ items }) =>
        items.some((item) => item.module === 'super' && (item.kind === 'all' || item.name === name)),
      );
    return { text: tree.language.id === 'rust' && isSealedOff && !hasAll ? `super::${name}` : name, imports: [] };
  }
  const exported = tree.language.family === 'javascript' ? exportedNameOf(definition, name) : name;
  if (exported === undefined) return refused(`${name} is not exported`);
  const declared = { file: home.file, offset: home.tree.starts[node], name, exported, isClass };
  const address = project.modulesOf(file.language).addressOf(declared, file, range.start);
  if (typeof address === 'string') return refused(address);

  const [first] = /^[\w$]*/.exec(address.spelling) ?? [''];
  const found = scopes.lookup(first, range);
  const isPrototype = tree.language.family === 'c' && found?.scope.kind === 'file';
  const isTaken = address.imports.some(({ local }) => local === first)
    ? usesOf(wholeFile(parsed.source), first, TokenKind.Name).length > 0
    : found !== undefined &&
      !found.isImport &&
      !isPrototype &&
      !(tree.language.id === 'ruby' && isClass) &&
      !isRequired(subject, first);
  const isReplaced = subject.isTwin && subject.caller?.name === name && !isClass;
  if (isTaken && !isReplaced) return refused(`${first} is something else here`);
  const unsure = address.doubt ?? (isLinked(subject) ? undefined : `Its program may not be built with ${name}`);
  const doubt = unsure === undefined ? undefined : objection(Weight.TypeDoubt, unsure);
  return {
    text: address.spelling,
    imports: address.imports,
    objection: doubt,
    isNewDependency: address.isNewDependency,
  };
}

/** To the scopes, what `require` gives is a plain variable. */
function isRequired({ parsed: { file, scopes }, range }: Subject, name: string): boolean {
  return (
    scopes.lookup(name, range)?.scope.kind === 'file' && importsOf(file).bindingOf(name, range.start) !== undefined
  );
}
