import { InputError } from '../base/input-error';
import { isExtractable, placementsIn, planExtractionIn, suggestedName } from '../operations/extracting/extracting';
import type { ExtractionTarget } from '../operations/extracting/surveying';
import { Excerpts } from './excerpts';
import { planAnswer } from './plans';
import type { ExtractParams } from './protocol';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

export function registerExtracting(session: Session): void {
  session.handle('extract', async (params) => {
    await session.idle();
    const { name, compiler, placement } = params;
    return planAnswer(
      await planExtractionIn(session.workspace, await targetOf(session, params), name, { ...compiler, placement }),
    );
  });
  session.handle('suggestName', async (params) => {
    await session.idle();
    return (await suggestedName(session.workspace, await targetOf(session, params))) ?? '';
  });
  session.handle('placements', async (params) => {
    await session.idle();
    const placements = await placementsIn(session.workspace, await targetOf(session, params), params.name);
    return placements.map(({ path, ...placement }) => ({ ...placement, uri: uriOf(path) }));
  });
  session.handle('extractable', async ({ ids }) => {
    await session.idle();
    const { workspace } = session;
    const [wanted, { revision }] = [new Set(ids), workspace];
    const found: string[] = [];
    for (const group of workspace.groups.filter(({ id }) => wanted.has(id))) {
      // An edit comes first, and the client asks again after it.
      while (workspace.pacer.isDue) await workspace.pacer.rest();
      if (workspace.revision !== revision) return null;
      if (await isExtractable(workspace, group)) found.push(group.id);
    }
    return found;
  });
}

async function targetOf({ workspace }: Session, { target }: Pick<ExtractParams, 'target'>): Promise<ExtractionTarget> {
  if ('selection' in target) {
    const excerpts = new Excerpts(workspace);
    const [selection, ...matches] = await Promise.all(
      [target.selection, ...(target.matches ?? [])].map((place) => excerpts.at(place)),
    );
    return { selection: selection.span, matches: target.matches && matches.map(({ span }) => span) };
  }
  const groups = workspace.groups.filter(({ copies }) =>
    target.group.every(({ uri, range }) =>
      copies.some((copy) => copy.path === pathOf(uri) && touches(copy.range, range)),
    ),
  );
  const [{ range }] = target.group;
  const isExact = ({ range: { start, end } }: (typeof groups)[number]['copies'][number]) =>
    start.line === range.start.line && end.line === range.end.line;
  const group =
    groups.find(({ copies }) => copies.some(isExact)) ?? groups.toSorted((a, b) => a.tokens - b.tokens).at(0);
  if (!group) throw new InputError('Select the code to extract, or put the cursor in a duplicate.');
  return group;
}
