/** Where an edit stands in the history of a variable, here and in the user's code. */
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import { ownerOf } from '../../semantics/scopes/variables';
import type { TextRange } from '../../syntax/flat-tree';
import type { EditSite } from '../checks/site';
import { Histories, type HistoryRoot, rootOf } from './histories';
import type { Mention } from './mentions';
import { type Testimony, variableIn } from './testimony';

/** A variable at one point of one version of a file. */
export interface Standpoint {
  site: EditSite;
  histories: Histories;
  root: HistoryRoot;
  /** The code that may run after the point. */
  later: TextRange;
  earlier: TextRange;
  /** A path from the root, as the other side writes it. */
  translate: (path: readonly string[]) => string[];
}

/** Here, and in the user's code. What the edit removes has no node any more, and stands at the edit's start. */
export function standpointsOf(testimony: Testimony, mention: Mention, isLost = false): [Standpoint, Standpoint] {
  const { after, model } = testimony;
  const own = isLost ? { name: mention.name, variable: variableIn(after, mention.name) } : mention;
  const meant = isLost ? undefined : testimony.counterpartOf(mention);
  // One may have `options.limit` where the other has `limit`.
  const surplus = meant ? mention.path.length - meant.path.length : 0;
  const [ours, theirs] = [
    mention.path.slice(0, Math.max(0, surplus)),
    meant?.path.slice(0, Math.max(0, -surplus)) ?? [],
  ];
  return [
    {
      ...standpointAt(after, own, isLost ? NONE : mention.node),
      translate: (path) => [...theirs, ...testimony.modelPath(path.slice(ours.length))],
    },
    {
      ...standpointAt(model, meant ?? testimony.modelRoot(mention.name), meant?.node ?? NONE),
      translate: (path) => [...ours, ...testimony.ownPath(path.slice(theirs.length))],
    },
  ];
}

function standpointAt(
  site: EditSite,
  named: Pick<Mention, 'name' | 'variable'>,
  node: number,
): Omit<Standpoint, 'translate'> {
  const { tree, scopes } = site;
  const flow = Flow.of(scopes);
  const point = node === NONE ? { start: site.start, end: site.start } : tree.rangeOf(node);
  const anchor = node === NONE ? tree.covering(site) : node;
  const histories = Histories.around(site, anchor);
  const later = { start: point.end, end: histories.range.end };
  const home = Math.max(named.variable?.scope.node ?? 0, ownerOf(scopes.scopeOf(anchor)).node);
  for (let [inner, each] = [anchor, anchor]; each > home; [inner, each] = [each, tree.parents[each]]) {
    const runsOnce =
      inner === each ||
      /^(?:right|value|initializer|init)$/.test(tree.field(inner)) ||
      tree.label(inner) === 'range_clause';
    if (scopes.has(each, 'loops') && !runsOnce && (named.variable?.declaration ?? 0) < each)
      later.start = tree.starts[each];
    if (!flow.alwaysExits(each) || tree.closest(each, (outer) => flow.has(outer, 'tries')) > home) continue;
    later.end = tree.ends[each];
    break;
  }
  return { site, histories, root: rootOf(named), later, earlier: { start: histories.range.start, end: point.start } };
}
