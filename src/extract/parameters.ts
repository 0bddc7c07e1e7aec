/** What the copies read from their surroundings, and where they differ, becomes parameters. */
import { groupBy } from '../base/collections';
import type { Use, Variable } from '../semantics/scopes/variables';
import { comesFirst } from './analysis/order';
import { Stability } from './analysis/stability';
import { Decline, quoted } from './decline';
import type { CallSite, Host, Parameter } from './draft';
import type { Fragment } from './fragment';
import { canBeHole } from './holes';
import { languageOf } from './language';
import { meaningOf } from './modules/imports';
import type { ExtractionProject } from './project';
import { textsAt, twinOf } from './unifier';
import { differenceAt, wordsAt } from './words';

export class ParameterMaker {
  private readonly model: Fragment;
  /** For each copy, the model's variable for each of its own. */
  private readonly owners: Map<CallSite, Map<Variable, Variable>>;
  /** Sites that are evaluated at the call. */
  private readonly early = new Set<number>();

  constructor(
    host: Host,
    private readonly copies: readonly CallSite[],
    private readonly inputs: readonly Variable[],
    private readonly project: ExtractionProject,
  ) {
    this.model = host.model;
    const reversed = ({ partners }: CallSite) =>
      new Map(Array.from(partners, ([ours, { variable }]) => [variable, ours]));
    this.owners = new Map(copies.map((copy) => [copy, reversed(copy)]));
  }

  /** Whether a mention is, in every copy, of the same one of its own variables. */
  isOwn(use: Use): boolean {
    const ownerIn = (copy: CallSite) => {
      const variable = copy.copy.scopes.useAt(twinOf(copy, use.node))?.variable;
      return variable && this.owners.get(copy)?.get(variable);
    };
    return use.variable !== undefined && this.copies.every((copy) => ownerIn(copy) === use.variable);
  }

  /** The fragment's own variables that the site reads in any copy. */
  variablesIn(site: number): Variable[] {
    const own = (copy: CallSite) =>
      this.usesAt(copy, site).map(({ variable }) => variable && this.owners.get(copy)?.get(variable));
    return [...new Set(this.copies.flatMap(own))].filter((variable) => variable !== undefined);
  }

  /** Sites that have the same expression in each copy share a parameter, unless evaluating it twice shows. */
  forExpressions(sites: readonly number[], isFixed: (node: number) => boolean): Parameter[] {
    const parameters: Parameter[] = [];
    for (const group of groupBy(sites, (site) => this.identityOf(site)).values()) {
      const [site] = group;
      const variables = this.variablesIn(site);
      const holds = (test: 'isStable' | 'isFresh') =>
        this.copies.every((copy) => this.stability(copy, group)[test](twinOf(copy, site)));
      const harmlessIn = ({ twins }: CallSite) => {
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
        group.length === 1 &&
        !this.model.isUnder(this.model.tree.parents[site], (node) =>
          languageOf(this.model).syntax.repeats(this.model.source, node),
        );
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

  private stability(match: CallSite, sites: readonly number[]): Stability {
    return new Stability(
      match.copy,
      sites.map((site) => twinOf(match, site)),
      this.project,
    );
  }

  private usesAt(match: CallSite, site: number): Use[] {
    return match.copy.scopes.usesIn(match.copy.tree.rangeOf(twinOf(match, site)));
  }

  private identityOf(site: number): string {
    const describe = (match: CallSite) => [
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
      if (languageOf(copy).syntax.isTiedToPlace(copy, twin))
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
          variable.uses.filter((use) => use.writes && model.has(use.node)).length <=
            Number(model.source.dialect.declaresByAssigning)) &&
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
    return (
      variable.isParameter ||
      this.inputs.includes(variable) ||
      languageOf(model).variables.hasValueAt(model, variable, site)
    );
  }
}
