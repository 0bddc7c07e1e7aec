/** What the copies read from their surroundings, and where they differ, becomes parameters. */
import { groupBy } from '../base/collections';
import type { Use, Variable } from '../semantics/scopes/variables';
import { NONE } from '../pstring/code-index';
import { Assignments } from '../edits/extract/analysis/assignments';
import { receiverHolder } from './analysis/control-flow';
import { isLexical } from './analysis/lifetimes';
import { comesFirst } from './analysis/order';
import { Stability } from './analysis/stability';
import { Decline, quoted } from './decline';
import { type Copy, type Host, type Parameter, textsAt, twinOf } from './draft';
import type { Fragment } from './fragment';
import { canBeHole } from './holes';
import { meaningOf } from './modules/imports';
import type { Project } from '../semantics/imports/module-graph';
import { differenceAt, wordsAt } from './words';

export class ParameterMaker {
  private readonly model: Fragment;
  /** For each copy, the model's variable for each of its own. */
  private readonly owners: Map<Copy, Map<Variable, Variable>>;
  /** Sites that are evaluated at the call. */
  private readonly early = new Set<number>();

  constructor(
    host: Host,
    private readonly copies: readonly Copy[],
    private readonly inputs: readonly Variable[],
    private readonly project: Project,
  ) {
    this.model = host.model;
    const reversed = ({ partners }: Copy) => new Map(Array.from(partners, ([ours, { variable }]) => [variable, ours]));
    this.owners = new Map(copies.map((copy) => [copy, reversed(copy)]));
  }

  /** Whether a mention is, in every copy, of the same one of its own variables. */
  isOwn(use: Use): boolean {
    const ownerIn = (copy: Copy) => {
      const variable = copy.copy.scopes.useAt(twinOf(copy, use.node))?.variable;
      return variable && this.owners.get(copy)?.get(variable);
    };
    return use.variable !== undefined && this.copies.every((copy) => ownerIn(copy) === use.variable);
  }

  /** The fragment's own variables that the site reads in any copy. */
  variablesIn(site: number): Variable[] {
    const own = (copy: Copy) =>
      this.usesAt(copy, site).map(({ variable }) => variable && this.owners.get(copy)?.get(variable));
    return [...new Set(this.copies.flatMap(own))].filter((variable) => variable !== undefined);
  }

  /** Whether a member's name can be passed with its object, as in `Color.RED`. */
  isConstantMember(key: number): boolean {
    const member = this.model.tree.parents[key];
    const isConstant = (match: Copy) => {
      const twin = match.twins.get(member) ?? NONE;
      return (
        match.copy.source.is(twin, match.copy.source.dialect.member) && this.stability(match, [member]).isStable(twin)
      );
    };
    return this.copies.every(isConstant) && this.variablesIn(member).length === 0;
  }

  /** Sites that have the same expression in each copy share a parameter, unless evaluating it twice shows. */
  forExpressions(sites: readonly number[], isFixed: (node: number) => boolean): Parameter[] {
    const parameters: Parameter[] = [];
    for (const group of groupBy(sites, (site) => this.identityOf(site)).values()) {
      const [site] = group;
      const variables = this.variablesIn(site);
      const holds = (test: 'isStable' | 'isFresh') =>
        this.copies.every((copy) => this.stability(copy, group)[test](twinOf(copy, site)));
      const harmlessIn = ({ twins }: Copy) => {
        const harmless = new Set(
          this.model
            .find(
              (node) => this.early.has(node) || isFixed(node),
              (node) => node >= site,
            )
            .map((node) => twins.get(node)),
        );
        return (node: number) => harmless.has(node);
      };
      const isOnce =
        group.length === 1 && !this.model.isUnder(this.model.tree.parents[site], (node) => this.repeats(node));
      this.checkReceivers(site);
      const isPure = variables.length === 0 && (holds('isStable') || (isOnce && holds('isFresh')));
      const isOrdered =
        variables.length === 0 &&
        !isPure &&
        isOnce &&
        this.copies.every((copy) => comesFirst(copy.copy, twinOf(copy, site), harmlessIn(copy)));
      const isValue = isPure || isOrdered;
      if (isValue) for (const each of group) this.early.add(each);
      else for (const each of group) this.checkCallback(each, variables);
      parameters.push({ name: '', kind: isValue ? 'value' : 'callback', sites: group, variables, isOrdered });
    }
    return parameters;
  }

  /** Sites that have the same word in each copy share a parameter, and so do the `holes` that only quote that word. */
  forWords(words: readonly number[], holes: readonly number[]): Parameter[] {
    if (words.some((site) => !differenceAt(this.copies, site)))
      throw new Decline('Its text differs from that of the other copies in more than plain words.');
    const spelling = (site: number) => JSON.stringify(wordsAt(this.copies, site));
    const isString = (site: number) => this.copies.every((each) => each.copy.source.is(twinOf(each, site), 'string'));
    const strings = groupBy(holes.filter(isString), spelling);
    return Array.from(groupBy(words, spelling), ([spelt, sites]) => ({
      name: '',
      kind: 'word',
      sites: [...sites, ...(strings.get(spelt) ?? [])],
      variables: [],
    }));
  }

  private repeats(node: number): boolean {
    const { scopes } = this.model;
    return (
      scopes.has(node, 'loops') ||
      scopes.has(node, 'functions') ||
      (this.model.source.isPython && scopes.has(node, 'blocks'))
    );
  }

  private stability(match: Copy, sites: readonly number[]): Stability {
    return new Stability(
      match.copy,
      sites.map((site) => twinOf(match, site)),
      this.project,
    );
  }

  private usesAt(match: Copy, site: number): Use[] {
    return match.copy.scopes.usesIn(match.copy.tree.rangeOf(twinOf(match, site)));
  }

  private identityOf(site: number): string {
    const describe = (match: Copy) => [
      match.copy.tree.textOf(twinOf(match, site)),
      this.usesAt(match, site).map((use) => meaningOf(match.copy.source, use, this.project)),
    ];
    return JSON.stringify(this.copies.map(describe));
  }

  /** At the call, `this` and `arguments` are no longer those of a function inside the fragment. */
  private checkReceivers(site: number): void {
    for (const match of this.copies) {
      const { copy } = match;
      const twin = twinOf(match, site);
      const pattern = copy.source.isPython ? /\bsuper\(\)/ : /\b(?:this|arguments|super)\b/;
      if ((copy.source.isPython || copy.has(receiverHolder(copy, twin))) && pattern.test(copy.tree.textOf(twin)))
        throw new Decline(
          `It differs in ${quoted(copy.tree.textOf(twin))}, which cannot be evaluated elsewhere.`,
          copy,
        );
    }
  }

  private checkCallback(site: number, variables: readonly Variable[]): void {
    const { model } = this;
    const texts = textsAt(this.copies, site);
    if (variables.length === 0 && model.scopes.useAt(site) && texts.every((text) => /^[\w$]+$/.test(text)))
      throw new Decline(`\`${texts[0]}\` would have to be passed, but may change meanwhile or have no value yet.`);
    for (const match of this.copies) {
      const { copy } = match;
      const twin = twinOf(match, site);
      const isLazy = /=>|\b(?:function|lambda|for)\b/.test(copy.tree.textOf(twin));
      const isReady = (variable: Variable) =>
        model.scopes.lookup(variable.name, model.tree.rangeOf(site)) === variable &&
        (!isLazy ||
          variable.uses.filter((use) => use.writes && model.has(use.node)).length <= Number(model.source.isPython)) &&
        this.hasValueAt(variable, site);
      const isMovable = canBeHole(copy, twin) || copy.source.is(twin, 'shorthand_property_identifier');
      if (!isMovable || !variables.every(isReady))
        throw new Decline(
          `It differs in ${quoted(copy.tree.textOf(twin))}, which depends on the code around it.`,
          copy,
        );
    }
  }

  private hasValueAt(variable: Variable, site: number): boolean {
    const { model } = this;
    if (variable.isParameter || this.inputs.includes(variable)) return true;
    if (model.source.isPython)
      return variable.scope.kind === 'block' || model.has(Assignments.of(model.source, variable).before(site));
    const declarator = model.tree.closest(variable.declaration, (node) => model.source.is(node, 'variable_declarator'));
    return (
      !isLexical(model, variable) ||
      (variable.declaration < site &&
        !(
          model.tree.contains(declarator, site) &&
          model.tree.contains(model.tree.child(declarator, 'name'), variable.declaration)
        ))
    );
  }
}
