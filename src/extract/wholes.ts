/**
 * The smallest differences are not always what an author would pass. `Job.State.WAITING` is a better argument than
 * `"WAITING"`, a message than two of its words, and `this.rows` than `this`. These are the larger expressions that
 * every copy can evaluate at its call.
 */
import { groupBy } from '../base/collections';
import type { Use } from '../semantics/scopes/variables';
import { changes } from './analysis/lifetimes';
import { Stability } from './analysis/stability';
import type { Host } from './draft';
import { canBeHole } from './holes';
import { languageOf } from './language';
import { memberAfter, receiverMentionsIn } from './lineage';
import type { ExtractionProject } from './project';
import { textsAt, twinOf, type Unifier } from './unifier';

const TEXTS_AND_COLLECTIONS =
  /^(?:\w*string|binary_\w+|parenthesized_expression|array|object|list|tuple|set|dictionary)$/;

/** The model's expressions to pass in place of the differences inside them. */
export function wholeValuesFor(host: Host, matches: readonly Unifier[], project: ExtractionProject): number[] {
  const { model } = host;
  const { source, tree } = model;
  const words = [...new Set(matches.flatMap((match) => match.words))];
  const sites = [...new Set([...words, ...matches.flatMap((match) => match.holes)])];
  const members = words.map((word) => tree.parents[word]).filter((node) => source.is(node, source.dialect.member));
  const holdsSeveral = (node: number) =>
    TEXTS_AND_COLLECTIONS.test(tree.label(node)) &&
    sites.filter((site) => tree.contains(node, site)).length > 1 &&
    // Differences in separate parts of a table are no more one value than its constant rest is.
    (!source.is(node, source.dialect.collections) ||
      tree.namedChildren(node).every((item) => sites.some((site) => tree.contains(item, site))));
  const passable = (nodes: readonly number[]) => passableAmong(nodes, matches, project);
  const wholes = passable([...members, ...model.find(holdsSeveral)]);

  const isOutside = (node: number) => ![...wholes, ...sites].some((site) => tree.contains(site, node));
  const receivers = host.kind === 'method' ? [] : receiverMentionsIn(model).filter(isOutside);
  const fields = receivers.filter((node) => memberAfter(model, node) !== '').map((node) => tree.parents[node]);
  return fields.length === receivers.length && passable(fields).length === fields.length
    ? [...wholes, ...fields]
    : wholes;
}

function passableAmong(nodes: readonly number[], matches: readonly Unifier[], project: ExtractionProject): number[] {
  const paired = nodes.filter((node) => matches.every(({ twins }) => twins.has(node))).sort((a, b) => a - b);
  const canPass = (group: readonly number[]) => (match: Unifier) => {
    const { copy } = match;
    const twins = group.map((node) => twinOf(match, node));
    const isSetInside = ({ variable }: Use) => variable?.uses.some((use) => changes(use) && copy.has(use.node));
    if (
      !twins.every((twin) => canBeHole(copy, twin)) ||
      copy.scopes.usesIn(copy.tree.rangeOf(twins[0])).some(isSetInside)
    )
      return false;
    const stability = new Stability(copy, twins, project);
    const repeats = (node: number) => languageOf(copy).syntax.repeats(copy.source, node);
    return (
      stability.isStable(twins[0]) ||
      (twins.length === 1 && !copy.isUnder(twins[0], repeats) && stability.isFresh(twins[0]))
    );
  };
  const groups = groupBy(paired, (node) => JSON.stringify(textsAt(matches, node)));
  return [...groups.values()].filter((group) => matches.every(canPass(group))).flat();
}
