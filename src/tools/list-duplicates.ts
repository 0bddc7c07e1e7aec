import { fileOf } from '../code/cells';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { isInside } from '../files/paths';
import { excerptsFrom } from '../reports/excerpts';
import { differenceInGroup } from '../reports/quoted-differences';
import { count, describeGroup, describeSlip } from '../reports/wording';
import { resolvePath, type ToolContext } from './context';
import type { InputOf } from './definitions';
import { firstLines, paged, placeText, skippedNote, someOf } from './replies';

const MOST_COPIES = 6;

export function listDuplicates(context: ToolContext, input: InputOf<'list_duplicates'>): Promise<string> {
  const folder = input.path === undefined ? undefined : resolvePath(context, input.path);
  const isWanted = (copy: Span) => folder === undefined || isInside(fileOf(copy.path), fileOf(folder));
  const groups = context.workspace.groups.filter(
    ({ level, copies }) => (input.all === true || level === 'warning') && copies.some(isWanted),
  );
  const summary = groups.length > 0 ? `${count(groups.length, 'group')}, most worth merging first.` : 'No duplicates.';
  return paged(summary + skippedNote(context), groups, input, (group) =>
    groupLines(
      context,
      group,
      group.copies.toSorted((a, b) => Number(isWanted(b)) - Number(isWanted(a))),
    ),
  );
}

/** `copies` are the group's, in the order in which to name them. */
export function groupLines(
  context: ToolContext,
  group: Group,
  copies: readonly Span[],
  noteOn?: (copy: Span) => string,
): string[] {
  const { id, level, slip } = group;
  const excerptOf = excerptsFrom(context.workspace.sources);
  const copyLines = (copy: Span) => {
    const differing = differenceInGroup(group, copy, excerptOf);
    return [placeText(context, copy) + (noteOn ? `: ${noteOn(copy)}` : ''), ...(differing ? [`  ${differing}`] : [])];
  };
  return [
    `Group ${id}${level === 'hint' ? ' (hint)' : ''}: ${describeGroup(group)}`,
    ...someOf(copies, MOST_COPIES, copyLines),
    ...(slip ? [`At ${placeText(context, slip.sites[0])}: ${describeSlip(slip)}`] : []),
    ...firstLines(context, copies[0]),
  ];
}
