/** Whether two variables have one type, as far as their declarations show it. Each answer is the difference, or nothing. */
import { NONE } from '../../base/none';
import type { Variable } from '../../semantics/scopes/variables';
import { type Declaration, declarationOf } from '../../semantics/types/declarations';
import { fieldOf } from '../../semantics/types/fields';
import { admitsNull, isValueType } from '../../semantics/types/type-text';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { isSameThing } from '../checks/declarations';
import { isBuiltin } from '../checks/origins';
import type { EditSite } from '../checks/site';
import { siteHasEffect } from './effects';
import { ARGUMENTS, argumentsOf, bare, calleeOf, formOf } from './forms';
import { isObserver, isTyped } from './language-traits';
import { type Mention, mentionsIn, RECEIVER } from './mentions';
import { spell, withArticle } from './testimony';

/** A variable is followed to those that it is made from, this many times. */
const MOST_STEPS = 6;
const LONGEST_QUOTE = 30;

type Named = Pick<Mention, 'name' | 'variable' | 'leaf'>;

export class Resemblance {
  constructor(
    private readonly site: EditSite,
    private readonly model: EditSite,
  ) {}

  /** Of what the two paths lead to. Two structs may differ, and have a field of one type. */
  ofMentions(own: Mention, meant: Mention, steps = 0): string | undefined {
    const [types, meantTypes] = [typesAlong(this.site, own), typesAlong(this.model, meant)];
    const [type, meantType] = [types.at(-1), meantTypes.at(-1)];
    const isNullTest = own.act === 'test' && own.detail === 'null';
    if (isNullTest && [type, meantType].every((each) => each && admitsNull(each, this.site.tree.language.id)))
      return undefined;
    // C++ reads a value and a reference to one alike.
    const isRead = this.site.tree.language.id === 'cpp' && own.path.length === 0 && /^(?:read|test)$/.test(own.act);
    const valueOf = (each: string) => each.replace(/^const (?!.*\*)|&$/g, '');
    if (isRead && type && meantType && valueOf(type) === valueOf(meantType)) return undefined;
    if (own.path.length !== meant.path.length) return this.ofSubstitutes(own, meant, type, meantType);
    // What is done to a field may matter to its whole, as with a lock, or a move out of a struct that has a destructor.
    const isOnField =
      /^(?:read|test|assign|update)$/.test(own.act) ||
      !siteHasEffect(this.site, own) ||
      isValueType(type ?? '', this.site.tree.language.id);
    const last = isOnField ? types.findLastIndex((each, at) => each && meantTypes[at]) : 0;
    const known = Math.max(0, last);
    const difference =
      known > 0
        ? this.ofTypes(spell({ ...own, path: own.path.slice(0, known) }), types[known] ?? '', meantTypes[known] ?? '')
        : this.ofNames(own, meant, steps);
    // Without a compiler, any value can be tested or stored.
    const suitsAny = !isTyped(this.site.tree) && /^(?:test|store|assign)$/.test(own.act) && own.detail !== '<';
    const end = suitsAny ? -1 : undefined;
    const isSameRest = own.path.slice(known, end).join() === meant.path.slice(known, end).join();
    return (
      difference ?? (isSameRest ? undefined : `${spell(own)} may have another type than ${spell(meant)} in your code`)
    );
  }

  ofTypes(name: string, type: string, meant: string): string | undefined {
    if (type !== meant) return `${name} is ${withArticle(type)} here, and ${withArticle(meant)} in your code`;
    const other = this.otherMeaningIn(type);
    return other && `${name} is another kind of ${other} here than in your code`;
  }

  /** A word of a type that each of the two files declares or imports in a way of its own. */
  otherMeaningIn(type: string): string | undefined {
    return type.match(/[\p{L}_]\w*/gu)?.find((word) => {
      const [ours, theirs] = [this.site, this.model].map((site) => site.scopes.lookup(word, site));
      return (
        ours &&
        theirs &&
        [ours, theirs].every(({ scope }) => scope.kind === 'file') &&
        !isSameThing(this.site, ours, this.model, theirs)
      );
    });
  }

  /** One place has a member where the other has a variable. With no types, a member is as unknown as a parameter. */
  private ofSubstitutes(own: Mention, meant: Mention, type?: string, meantType?: string): string | undefined {
    if (type && meantType) return this.ofTypes(spell(own), type, meantType);
    const isUnknown = (site: EditSite, each: Mention) => {
      const value = declarationIn(site, each)?.value ?? NONE;
      return each.path.length > 0 || value === NONE || wholeMention(site, value) !== undefined;
    };
    const isAlike =
      !isTyped(this.site.tree) && !type && !meantType && isUnknown(this.site, own) && isUnknown(this.model, meant);
    return isAlike ? undefined : `${spell(own)} may have another type than ${spell(meant)} in your code`;
  }

  private ofNames(own: Named, meant: Named, steps: number): string | undefined {
    const { site, model } = this;
    const [ours, theirs] = [declarationIn(site, own), declarationIn(model, meant)];
    // Of two globals no more is known than of two parameters with no type.
    const isUnknown =
      !isTyped(site.tree) &&
      [own, meant].every(({ name, variable }) => !variable && /^[$_]*\p{Ll}/u.test(name) && !isBuiltin(site, name));
    if (!ours && !theirs && (own.name === meant.name || isUnknown)) return undefined;
    if (!ours || !theirs) {
      // One file of a package or program declares it, and the other sees that.
      const home = own.name === meant.name ? (own.variable ?? meant.variable)?.scope.kind : undefined;
      if ((home === 'file' && !(own.variable && meant.variable)) || (home === 'class' && !isTyped(site.tree)))
        return undefined;
      return own.name === meant.name
        ? `${own.name} is declared in another way here than in your code`
        : `${own.name} may have another type than ${meant.name} in your code`;
    }
    if (ours.type !== undefined && theirs.type !== undefined) {
      const difference = this.ofTypes(own.name, ours.type, theirs.type);
      return ours.part === theirs.part && !difference
        ? undefined
        : (ours.part === '' && difference) || `${own.name} may have another type than ${meant.name} in your code`;
    }
    const isOneTyped =
      (ours.type ?? theirs.type) !== undefined && (isTyped(site.tree) || ours.value === NONE || theirs.value === NONE);
    const [isParameter, wasParameter] = [own, meant].map(({ variable }) => variable?.isParameter === true);
    // A default says little of what callers pass, unless it says that they may pass nothing.
    const isOpen = isParameter && wasParameter && (ours.value === NONE || theirs.value === NONE);
    const isAlike = isOpen
      ? (formOf(site.tree, ours.value) === 'null') === (formOf(model.tree, theirs.value) === 'null')
      : isParameter === wasParameter && ours.part === theirs.part && this.areAlike(ours.value, theirs.value, steps);
    if (isAlike && !isOneTyped) return undefined;
    const [here, there] = [describe(site.tree, ours, isParameter), describe(model.tree, theirs, wasParameter)];
    return here === there
      ? `${own.name} is made from something else here than in your code`
      : `${own.name} is ${here} here, and ${there} in your code`;
  }

  /** Whether two expressions are the same operations on things that are alike. */
  private areAlike(ownNode: number, meantNode: number, steps: number): boolean {
    const { site, model } = this;
    const [own, meant] = [bare(site.tree, ownNode), bare(model.tree, meantNode)];
    const form = formOf(site.tree, own);
    if (steps > MOST_STEPS || form !== formOf(model.tree, meant)) return false;
    if (form !== undefined && !/\(\)$|list|object|values/.test(form)) return true;
    const [path, meantPath] = [wholeMention(site, own), wholeMention(model, meant)];
    if (path && meantPath) return !this.ofMentions(path, meantPath, steps + 1);
    const [parts, meantParts] = [site.tree.children(own), model.tree.children(meant)];
    const [use, meantUse] = [site.scopes.useAt(own), model.scopes.useAt(meant)];
    if (use && meantUse) return !this.ofNames({ ...use, leaf: own }, { ...meantUse, leaf: meant }, steps + 1);
    if (parts.length === 0) return site.tree.textOf(own) === model.tree.textOf(meant);
    if (ARGUMENTS.test(site.tree.label(own)) && !this.takesTypeFrom(own)) return true;
    if (/list|object/.test(form ?? '') && !isTyped(site.tree)) {
      const [first, meantFirst] = [site.tree.namedChildren(own).at(0), model.tree.namedChildren(meant).at(0)];
      return (
        form === 'an object' ||
        first === undefined ||
        meantFirst === undefined ||
        this.areAlike(first, meantFirst, steps)
      );
    }
    if (/^(?:literal_value|field_initializer_list)$/.test(site.tree.label(own))) return true;
    return parts.length === meantParts.length && parts.every((part, at) => this.areAlike(part, meantParts[at], steps));
  }

  /** Whether what a call returns may follow from its arguments, as with `make`, `list` and generic functions. */
  private takesTypeFrom(list: number): boolean {
    const { tree } = this.site;
    const callee = calleeOf(tree, list);
    if (isObserver(callee) && !/clone|as_ref|[mM]ath|abs/.test(callee)) return false;
    return (
      isBuiltin(this.site, callee) || /map$|[sS]elect$/.test(callee) || (isTyped(tree) && tree.language.id !== 'go')
    );
  }
}

/** If an expression is no more than a name and its members. */
function wholeMention({ tree, scopes }: EditSite, node: number): Mention | undefined {
  const mention = mentionsIn(scopes, { start: tree.starts[node], end: tree.starts[node] + 1 }).at(0);
  const isWhole = mention?.node === node && argumentsOf(tree, node) === NONE;
  return isWhole ? { ...mention, act: 'read' } : undefined;
}

/** None for what is no data: a function, a type, an import, `this`, or a name that the file does not declare. */
function declarationIn({ tree, scopes }: EditSite, { variable, name }: Named): Declaration | undefined {
  if (!variable || variable.isImport || RECEIVER.test(name) || scopes.has(variable.declaration, 'declaresAround'))
    return undefined;
  if (tree.label(variable.declaration).includes('type_')) return undefined;
  const declaration = declarationOf(scopes, variable);
  if (/function|lambda|closure/.test(tree.label(declaration.value)) && variable.scope.kind === 'file') return undefined;
  const isBare = variable.isParameter && declaration.type === undefined && declaration.value === NONE;
  return isBare ? { ...declaration, value: suppliedBy(tree, variable) } : declaration;
}

/** The parameter of a callback is made by what it is handed to: `rows.map` in `rows.map((row) => …)`. */
function suppliedBy(tree: SyntaxTree, { scope }: Variable): number {
  const list =
    tree.parents[tree.label(tree.parents[scope.node]) === 'argument' ? tree.parents[scope.node] : scope.node];
  return list > 0 && ARGUMENTS.test(tree.label(list)) ? tree.parents[list] + 1 : NONE;
}

/** The declarations of a variable and of each member after it, where its file has them. */
export function declarationsAlong(site: EditSite, mention: Mention): (Declaration | undefined)[] {
  const { tree, scopes } = site;
  const holder = RECEIVER.test(mention.name) ? tree.closest(mention.leaf, (node) => scopes.has(node, 'classes')) : NONE;
  const ownClass = tree.textOf(tree.child(holder, tree.label(holder) === 'impl_item' ? 'type' : 'name'));
  const found = [ownClass ? { type: ownClass, modifiers: [], value: NONE, part: '' } : declarationIn(site, mention)];
  for (const member of mention.path) {
    const last = found.at(-1);
    found.push(last?.type !== undefined && last.part === '' ? fieldOf(tree, last.type, member) : undefined);
  }
  return found;
}

function typesAlong(site: EditSite, mention: Mention): (string | undefined)[] {
  return declarationsAlong(site, mention).map((each) => (each?.part === '' ? each.type : undefined));
}

function describe(tree: SyntaxTree, { type, value }: Declaration, isParameter: boolean): string {
  if (type !== undefined) return withArticle(type);
  if (value === NONE) return isParameter ? 'a parameter' : 'declared with no value';
  const text = tree.textOf(value).replace(/\s+/g, ' ');
  return `made from ${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}`;
}
