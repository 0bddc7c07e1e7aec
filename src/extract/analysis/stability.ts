/** Whether an expression may be evaluated at the call, and not where and when the fragment would have. */
import { NONE } from '../../base/none';
import { Assignments } from '../../semantics/flow/assignments';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import { setOf } from '../dialect';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import { bindingsOf } from '../modules/imports';
import type { ExtractionProject } from '../project';
import { controlOf } from './control-flow';
import { isInitializedFirst, surelyHasMembers } from './initialization';
import { isAssignedLater, isCapturedIn } from './lifetimes';
import { isReachedAtOnce } from './paths';
import { isRead, isSteadyRead } from './steady-reads';
import { mayChangeMember } from './tables';

const CLASS_NAME = /^[A-Z]\w*[a-z]/;
const SUBSTITUTIONS = setOf('template_substitution interpolation');
const TRANSPARENT = setOf('parenthesized_expression as_expression satisfies_expression non_null_expression');

export class Stability {
  /** `mentions` are all the places in the fragment that have this same expression. */
  constructor(
    private readonly fragment: Fragment,
    private readonly mentions: readonly number[],
    private readonly project: ExtractionProject,
  ) {}

  /** It has the same value all through the fragment, and evaluating it can neither fail nor do anything. */
  isStable(node: number): boolean {
    const { source, tree, scopes } = this.fragment;
    const inner = tree.namedChildren(node);
    const use = scopes.useAt(node);
    if (use) return use.variable ? this.isFixed(use.variable) && this.exists(use.variable) : this.isKnownGlobal(use);
    if (source.is(node, TRANSPARENT)) return this.isStable(inner[0]);
    if (isRead(source, node))
      return (source.is(node, source.dialect.member) && this.isConstantMember(node)) || this.isSteady(node);
    if (/^binary_/.test(tree.label(node)))
      return tree.textOf(tree.nexts[inner[0]]) === '+' && inner.every((each) => this.isText(each));
    if (source.is(node, 'tuple') || source.is(node, 'concatenated_string'))
      return inner.every((each) => this.isStable(each));
    if (source.is(node, 'regex')) return !/[gy]/.test(tree.textOf(tree.child(node, 'flags')));
    if (/^unary_/.test(tree.label(node))) return /^(?:[-+]|void )[\d.]+$/.test(tree.textOf(node));
    if (source.is(node, 'template_string') || source.is(node, source.dialect.literals))
      return inner.filter((each) => source.is(each, SUBSTITUTIONS)).every((each) => this.isPrintable(each));
    return source.is(node, 'this');
  }

  /** As `isStable`, except that it makes a new object each time. */
  isFresh(node: number): boolean {
    const { source, tree, scopes } = this.fragment;
    if (scopes.has(node, 'functions')) return tree.childLabelled(node + 2, 'default_parameter') === NONE;
    if (!source.is(node, source.dialect.collections))
      return source.is(node, 'property_identifier') || source.is(node, 'regex') || this.isStable(node);
    return tree.namedChildren(node).every((each) => this.isFresh(each));
  }

  /** Nothing assigns it while the fragment, or a closure that it makes, may still read it. */
  isFixed(variable: Variable): boolean {
    const { fragment } = this;
    const { source, tree, scopes } = fragment;
    const owner = ownerOf(variable.scope);
    const writes = variable.uses.filter((use) => use.writes);
    if (
      writes.some((use) => ownerOf(use.scope) !== owner || fragment.has(use.node)) ||
      languageOf(fragment).variables.isLiveBinding(source, variable, this.project)
    )
      return false;
    if (owner === fragment.owner) return !isCapturedIn(fragment, variable) || !isAssignedLater(fragment, variable);
    const { awaits, yields } = controlOf(fragment);
    const isInLoop = (node: number) => tree.closest(node, (each) => scopes.has(each, 'loops')) > owner.node;
    const isSettled = (use: Use) =>
      (source.dialect.declaresByAssigning && owner.kind === 'file') ||
      (use.node < fragment.first && !isInLoop(use.node));
    return !(awaits || yields || isCapturedIn(fragment, variable)) || writes.every(isSettled);
  }

  private isText(node: number): boolean {
    return /string$|^binary_/.test(this.fragment.tree.label(node)) && this.isStable(node);
  }

  /** Turning an object into text runs its code, so only a variable that is declared as a primitive counts. */
  private isPrintable(substitution: number): boolean {
    const { tree, scopes } = this.fragment;
    const [value, ...rest] = tree.namedChildren(substitution);
    const variable = scopes.useAt(value)?.variable;
    const type = variable ? tree.textOf(tree.child(tree.parents[variable.declaration], 'type')) : '';
    return (
      rest.length === 0 && /^(?:: )?(?:str|int|float|bool|string|number|boolean)$/.test(type) && this.isStable(value)
    );
  }

  /** Each link of a path such as `order.items[0]` stays what it is. */
  private isSteady(node: number): boolean {
    const { fragment, mentions } = this;
    const { source, tree } = fragment;
    const [object, ...rest] = tree.namedChildren(node);
    const keys = source.is(node, source.dialect.member)
      ? []
      : rest.filter((each) => !source.is(each, 'optional_chain'));
    const isWhole = (mention: number) => tree.starts[mention] === tree.starts[node];
    return (
      mentions.length > 0 &&
      [object, ...keys].every((each) => this.isStable(each)) &&
      isSteadyRead(fragment, node, mentions, isWhole(mentions[0]) && this.isCertain, this.project)
    );
  }

  /** The fragment would have evaluated it anyway, so any failure is not a new one. */
  private get isCertain(): boolean {
    const { tree } = this.fragment;
    return this.mentions
      .slice(0, 1)
      .some((node) => tree.textOf(tree.parents[node] + 1) !== 'typeof' && isReachedAtOnce(this.fragment, node));
  }

  private exists(variable: Variable): boolean {
    const { fragment } = this;
    const { source, tree } = fragment;
    const owner = ownerOf(variable.scope);
    const { declaresByAssigning } = source.dialect;
    const isBound = () => languageOf(fragment).variables.isBound(fragment, variable);
    if (owner === fragment.owner) return isBound() || this.isCertain;
    if (variable.isParameter || this.isCertain || (declaresByAssigning && isBound())) return true;
    const lists = owner.kind === 'file' ? [0] : [tree.child(owner.node, 'body')];
    const assignments = Assignments.of(source.flow, variable);
    if (
      declaresByAssigning &&
      !lists.flatMap((list) => tree.children(list)).some((node) => assignments.isAssignedBy(node))
    )
      return false;
    return isInitializedFirst(fragment, variable);
  }

  private isKnownGlobal({ name }: Use): boolean {
    const { source } = this.fragment;
    if (name === 'eval' || source.globals.get(name)?.some((use) => use.writes)) return false;
    return source.isBuiltin(name) || /^(?:__name__|__file__|__dirname|__filename)$/.test(name) || this.isCertain;
  }

  /** A module's export, a constant such as `Color.RED`, or what else the language keeps constant. */
  private isConstantMember(node: number): boolean {
    const { fragment } = this;
    const { source, tree, scopes } = fragment;
    let root = node + 1;
    // A class inside a class, as in `Job.State.WAITING`.
    while (source.is(root, source.dialect.member) && CLASS_NAME.test(tree.textOf(tree.nexts[root] - 1))) root++;
    const variable = scopes.useAt(root)?.variable;
    const member = tree.textOf(tree.nexts[node] - 1);
    if (!variable || !this.isStable(root) || scopes.has(node, 'writes') || scopes.has(node, 'updates')) return false;
    const isDirect = root === node + 1;
    const isOfModule = isDirect && variable.isImport && bindingsOf(source, variable).at(0)?.imported === '*';
    const isOfEnum = CLASS_NAME.test(member) && CLASS_NAME.test(tree.textOf(tree.nexts[node + 1] - 1));
    // A class in an imported namespace, as in `nodes.Select`.
    const isOfNamespace = isDirect && variable.isImport && CLASS_NAME.test(member);
    const isInTable =
      variable.scope.kind === 'file' &&
      (this.isCertain || isOfNamespace || surelyHasMembers(fragment, variable)) &&
      (isOfEnum || isOfNamespace || /^[A-Z][A-Z\d_]+$/.test(member)) &&
      !mayChangeMember(source, variable, member, this.project);
    if (!isDirect && !isInTable) return false;
    const read = { fragment, node, object: variable, name: member, isOfModule, isInTable, isCertain: this.isCertain };
    return languageOf(fragment).variables.isConstantMember(read, this.project);
  }
}
