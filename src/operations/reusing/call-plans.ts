/** From offers to one plan: the calls, the imports that they need, and those that they leave unused. */
import { ensure, groupBy } from '../../base/collections';
import { functionNameAt } from '../../code/function-names';
import { withFollowers } from '../../edits/bundles';
import type { Edit, Plan, TextFile } from '../../edits/plan';
import { followersOf } from '../../edits/supplies/followers';
import type { Offer, Reused } from '../../reuse/offer';
import type { Workspace } from '../../workspace/workspace';
import { ProjectAddresses } from '../modules/addresses/addresses';
import { guarded } from '../planning';

const CYCLE = 'With the other new imports, its own would make a cycle';

export async function planCalls(workspace: Workspace, offers: readonly Offer[]): Promise<Plan> {
  const graphs = new Map<string, ProjectAddresses>();
  const modulesOf = ({ language }: TextFile) =>
    ensure(graphs, language.family, () => new ProjectAddresses(workspace, language));
  const written = offers.filter(({ changes }) => changes.length > 0);
  const cycles = closingCycles(written, modulesOf);
  const edits: Edit[] = [];
  for (const own of groupBy(written, ({ file }) => file.path).values()) {
    const { file } = own[0];
    const supplied = own.flatMap((offer) => {
      const { caution, isTypeDoubt } = cycles.has(offer) ? { caution: CYCLE, isTypeDoubt: false } : offer;
      const [within, bundle] = [functionNameAt(offer.span), bundleOf(offer)];
      return offer.changes.map((change) => ({
        edit: { ...change, file, caution, isTypeDoubt, within, bundle },
        imports: offer.imports,
      }));
    });
    edits.push(...supplied.map(({ edit }) => edit), ...followersOf(file, supplied, modulesOf(file)));
  }
  const declined = offers
    .filter(({ changes }) => changes.length === 0)
    .map(({ file, span, caution = '' }) => ({ file, start: span.startOffset, end: span.endOffset, reason: caution }));
  return guarded(workspace, { edits, declined });
}

/** Each import was judged alone, and two together may close a circle. In Go, whose packages are folders, it would not build. */
function closingCycles(offers: readonly Offer[], modulesOf: (file: TextFile) => ProjectAddresses): Set<Offer> {
  const added: { from: string; to: string }[] = [];
  const closing = new Set<Offer>();
  for (const offer of offers.filter(
    ({ imports, file }) => imports.length > 0 && /^(?:go|javascript|python)$/.test(file.language.family),
  )) {
    const modules = modulesOf(offer.file);
    const [from, to] = [offer.file.path, offer.function.span.path];
    const reached = new Set([to]);
    for (const path of reached) for (const edge of added) if (modules.dependsOn(path, edge.from)) reached.add(edge.to);
    if (reached.size > 1 && [...reached].some((path) => modules.dependsOn(path, from))) closing.add(offer);
    else if (!added.some((edge) => edge.from === from && edge.to === to)) added.push({ from, to });
  }
  return closing;
}

/** The edits of some functions' offers, for a report that writes none of them. */
export async function reportOnCalls(workspace: Workspace, functions: readonly Reused[]): Promise<Map<Offer, Edit[]>> {
  const offers = functions.flatMap((each) => each.offers);
  return editsByOffer(offers, (await planCalls(workspace, offers)).edits);
}

/** For each offer, the edits that it needs if it is the only one taken. They may include other calls of its file. */
export function editsByOffer(offers: readonly Offer[], edits: readonly Edit[]): Map<Offer, Edit[]> {
  const byFile = groupBy(edits, ({ file }) => file.path);
  const editsOf = ({ file, changes }: Offer) => {
    const all = byFile.get(file.path) ?? [];
    const own = all.find(({ start, follows }) => !follows && start === changes.at(0)?.start);
    return own
      ? withFollowers(
          all.filter(({ bundle }) => bundle === own.bundle),
          all,
        )
      : [];
  };
  return new Map(offers.map((offer) => [offer, editsOf(offer)]));
}

function bundleOf({ span }: Offer): string {
  return `${span.path}:${span.start}`;
}
