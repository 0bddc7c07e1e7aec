/** The requests behind the Duplicates view. */
import type { Location } from 'vscode-languageserver';
import { renames } from '../align/differences';
import type { Steps } from '../base/steps';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { nameOf } from '../files/paths';
import { titleOf } from '../reports/titles';
import { count, describeGroup, describeRenames, describeSlip } from '../reports/wording';
import { pairOf } from './diagnostics';
import type { Copy, DuplicatesParams, GroupSummary } from './protocol';
import { touches } from './ranges';
import type { Session } from './session';
import { locationOf, pathOf } from './uris';
import { knownAmong } from './warnings';

const MOST_GROUPS = 500;
const MOST_COPIES = 500;
const NAMED_FILES = 3;
/** A longer one that names no class or file would push the files out of a side bar of the usual width. */
const LONGEST_TITLE = 28;

export function registerListing(session: Session): void {
  const { workspace } = session;
  session.handle('duplicates', (params) => workspace.pacer.run(list(session, params)));
  session.handle('copies', ({ id, place }) => copiesOf(workspace.groups, id, place));
}

function copiesOf(groups: readonly Group[], id: string, place: Location): { copies: Copy[]; total: number } {
  const file = pathOf(place.uri);
  const candidates = groups.filter((each) => each.copies.some((copy) => copy.path === file) && each.id === id);
  const isThere = (copy: Span) => copy.path === file && touches(copy.range, place.range);
  const group = candidates.find((each) => each.copies.some(isThere)) ?? candidates.at(0);
  if (!group) return { copies: [], total: 0 };
  const describe = (copy: Span) => {
    return {
      ...locationOf(copy),
      renaming: describeRenames(renames(group.copies[0], copy)),
      pair: pairOf({ group, copy }),
    };
  };
  return { copies: group.copies.slice(0, MOST_COPIES).map(describe), total: group.copies.length };
}

function* list(
  session: Session,
  { filter, dismissed, hasHints }: DuplicatesParams,
): Steps<{ groups: GroupSummary[]; total: number }> {
  const [hidden, wanted] = [new Set(dismissed), filter.trim().toLowerCase()];
  const groups: GroupSummary[] = [];
  let total = 0;
  const { groups: all, sources } = session.workspace;
  const known = yield* knownAmong(all, session.configuration, sources);
  for (const group of all) {
    if (group.level === 'hint' && !hasHints) break;
    const isShown = (hidden.size === 0 || !hidden.has(group.id)) && (!wanted || mentions(session, group, wanted));
    if (isShown && total++ < MOST_GROUPS) groups.push(summarize(group, known.has(group)));
    yield;
  }
  return { groups, total };
}

function mentions({ configuration }: Session, { id, kind, copies }: Group, wanted: string): boolean {
  const inCopy = ({ path, file: { syntax }, start, end }: Span) =>
    configuration.display(path).toLowerCase().includes(wanted) ||
    [...new Set(syntax.words.subarray(start, end))].some((word) =>
      syntax.wordText(word).toLowerCase().includes(wanted),
    );
  return id === wanted || kind === wanted || copies.some(inCopy);
}

function summarize(group: Group, isKnown: boolean): GroupSummary {
  const { id, kind, level, copies, slip } = group;
  const names = [...new Set(copies.map((copy) => nameOf(copy.path)))];
  return {
    id,
    kind,
    level,
    label: slip ? `${slip.name} was not renamed` : titleOf(group, LONGEST_TITLE),
    size: `${copies.length} × ${count(copies[0].lines, 'line')}`,
    description: slip ? describeSlip(slip) : describeGroup(group),
    place: locationOf(copies[slip ? 1 : 0]),
    pair: pairOf({ group, copy: copies[1] }),
    files: names.slice(0, NAMED_FILES).join(', ') + (names.length > NAMED_FILES ? ', …' : ''),
    isKnown,
  };
}
