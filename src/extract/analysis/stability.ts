/** Whether an expression may be evaluated at the call, and not where and when the fragment would have. */
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import { setOf } from '../languages/javascript/dialect';
import type { Fragment } from '../fragment';
import { isCallee } from '../holes';
import { bindingsOf } from '../modules/imports';
import type { Project } from '../../semantics/imports/module-graph';
import { Assignments } from '../../edits/extract/analysis/assignments';
import { controlOf } from './control-flow';
import { isInitializedFirst, surelyHasMembers } from './initialization';
import { isAssignedLater, isBound, isCapturedIn } from './lifetimes';
import { isReachedAtOnce } from './paths';
import { mayChangeMember } from './tables';

const TRANSPARENT = setOf('parenthesized_expression as_expression satisfies_expression non_null_expression');

export class Stability {
  /** `mentions` are all the places in the fragment that have this same expression. */
  constructor(
    private readonly fragment: Fragment,
    private readonly mentions: readonly number[],
    private readonly project: Project,
  ) {}

  /** It has the same value all through the fragment, and evaluating it can neither fail nor do anything. */
  isStable(node: number): boolean {
    const { source, tree, scopes } = this.fragment;
    const inner = tree.namedChildren(node);
    const use = scopes.useAt(node);
    if (use) return use.variable ? this.isFixed(use.variable) && this.exists(use.variable) : this.isKnownGlobal(use);
    if (source.is(node, TRANSPARENT)) return this.isStable(inner[0]);
    if (source.is(node, source.dialect.member)) return this.isConstantMember(node);
    if (source.is(node, 'tuple') || source.is(node, 'concatenated_string'))
      return inner.every((each) => this.isStable(each));
    if (source.is(node, 'regex')) return !/[gy]/.test(tree.textOf(tree.child(node, 'flags')));
    if (/^unary_/.test(tree.label(node))) return /^(?:[-+]|void )[\d.]+$/.test(tree.textOf(node));
    if (source.is(node, 'template_string') || source.is(node, source.dialect.literals))
      return !inner.some((each) => source.is(each, 'template_substitution') || source.is(each, 'interpolation'));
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
    if (writes.some((use) => ownerOf(use.scope) !== owner || fragment.has(use.node)) || this.isLiveBinding(variable))
      return false;
    if (owner === fragment.owner) return !isCapturedIn(fragment, variable) || !isAssignedLater(fragment, variable);
    const { awaits, yields } = controlOf(fragment);
    const isInLoop = (node: number) => tree.closest(node, (each) => scopes.has(each, 'loops')) > owner.node;
    const isSettled = (use: Use) =>
      (source.isPython && owner.kind === 'file') || (use.node < fragment.first && !isInLoop(use.node));
    return !(awaits || yields || isCapturedIn(fragment, variable)) || writes.every(isSettled);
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
    if (owner === fragment.owner) return isBound(fragment, variable) || this.isCertain;
    if (variable.isParameter || this.isCertain || (source.isPython && isBound(fragment, variable))) return true;
    const lists = owner.kind === 'file' ? [0] : [tree.child(owner.node, 'body')];
    const assignments = Assignments.of(source, variable);
    if (source.isPython && !lists.flatMap((list) => tree.children(list)).some((node) => assignments.isAssignedBy(node)))
      return false;
    return isInitializedFirst(fragment, variable);
  }

  private isKnownGlobal({ name }: Use): boolean {
    const { source } = this.fragment;
    if (name === 'eval' || source.globals.get(name)?.some((use) => use.writes)) return false;
    return source.isBuiltin(name) || /^(?:__name__|__file__|__dirname|__filename)$/.test(name) || this.isCertain;
  }

  /** An `export let` can change under those who import it. */
  private isLiveBinding(variable: Variable, member?: string): boolean {
    const { source } = this.fragment;
    const binding = variable.isImport && !source.isPython ? bindingsOf(source, variable).at(0) : undefined;
    const path = binding && this.project.resolve(source.file, binding.specifier);
    const declarations = path ? (this.project.textOf(path).match(/^(?:export )?(?:let|var) .*/gm) ?? []) : [];
    return declarations.some((line) => line.split(/[^\w$]+/).includes(member ?? binding?.imported ?? ''));
  }

  /** A module's export, a constant such as `Color.RED`, or in Python a method of `self`. */
  private isConstantMember(node: number): boolean {
    const { fragment } = this;
    const { source, tree, scopes } = fragment;
    const variable = scopes.useAt(node + 1)?.variable;
    const member = tree.textOf(tree.nexts[node] - 1);
    if (!variable || !this.isStable(node + 1) || scopes.has(node, 'writes') || scopes.has(node, 'updates'))
      return false;
    const isModule = variable.isImport && bindingsOf(source, variable).at(0)?.imported === '*';
    const isConstant =
      variable.scope.kind === 'file' &&
      (this.isCertain || surelyHasMembers(fragment, variable)) &&
      /^[A-Z][A-Z\d_]+$/.test(member) &&
      !mayChangeMember(source, variable, member, this.project);
    if (!source.isPython)
      return isModule ? !this.isLiveBinding(variable, member) : isConstant && !isCallee(fragment, node);
    if (isConstant || (isModule && (isCallee(fragment, node) || /^[A-Z].*[a-z]/.test(member))))
      return this.isCertain || !isModule;
    const method =
      variable.scope.parent?.kind === 'class' ? variable.scope.parent.variables.get(member)?.at(0) : undefined;
    const isPlain = method?.uses.every(
      (use) =>
        source.is(tree.parents[use.node], 'function_definition') &&
        source.is(tree.parents[tree.parents[use.node]], 'block'),
    );
    return variable.name === 'self' && isPlain === true && !new RegExp(`\\.${member}\\s*=[^=]`).test(tree.text);
  }
}
