/** A scan for a job's summary or a comment. */
import type { Group } from '../duplicates/results';
import { code, type LinkBase, list, MOST_CHARACTERS, placeMarkdown, within } from './markdown';
import { packageTable } from './packages';
import { differenceInGroup } from './quoted-differences';
import { describeCount, describeShare, listedIn, type Scan } from './scan';
import { titleOf } from './titles';
import { gapsAsSkipped } from './unread';
import { describeUnsupported } from './unsupported';
import { count, describeGroup, describeRenames, describeSlip } from './wording';

/** Of the comment, for each of the two lists beside the groups. */
const ROOM = MOST_CHARACTERS / 10;
const JSON_HAS_ALL = '`paramatch scan --format json` lists all.';

export function scanMarkdown(scan: Scan, links?: LinkBase): string {
  const { display, newGroups } = scan;
  const summary = `${describeCount(scan)} in ${count(scan.files, 'file')}: ${describeShare(scan)} duplicated.`;
  const groups = listedIn(scan).map((group) => () => groupBlock(group, scan, links));
  const gaps = gapsAsSkipped(scan).map(
    ({ path, reason }) =>
      () =>
        `- ${code(display(path))}: ${code(reason)}`,
  );
  const sections: [string, string][] = [
    ['Packages', packageRows(scan).join('\n')],
    [newGroups ? 'New groups' : 'Groups', within(MOST_CHARACTERS - 2 * ROOM, groups, JSON_HAS_ALL).join('\n\n')],
    ['Not read', within(ROOM, gaps, JSON_HAS_ALL).map(apart).join('\n')],
  ];
  const parts = sections.flatMap(([title, body]) => (body ? [`### ${title}`, body] : []));
  return `${['## Paramatch scan', summary + describeUnsupported(scan.unsupported), ...parts].join('\n\n')}\n`;
}

function packageRows({ packages, display }: Scan): string[] {
  const table = packageTable(packages, display);
  if (table.length === 0) return [];
  const [head, ...rows] = table;
  const row = (cells: string[]) => `| ${cells.join(' | ')} |`;
  // Even in a code span, a bar ends a cell.
  const body = rows.map(
    ([name, ...numbers]) =>
      () =>
        row([code(name).replaceAll('|', '\\|'), ...numbers]),
  );
  return [
    row(head),
    row(head.map((_, column) => (column === 0 ? ':--' : '--:'))),
    ...within(ROOM, body, JSON_HAS_ALL).map(apart),
  ];
}

/** A sentence after a table or a list would be a part of it. */
function apart(line: string): string {
  return /^[|-]/.test(line) ? line : `\n${line}`;
}

function groupBlock(group: Group, { display, excerptOf }: Scan, links: LinkBase | undefined): string {
  const { id, level, copies, variances, slip } = group;
  const items = list(copies, (copy) => {
    const renamed = describeRenames(variances[copies.indexOf(copy)].renames);
    const notes = [renamed && code(renamed), differenceInGroup(group, copy, excerptOf, code)];
    return [placeMarkdown(copy, display, links), notes.filter(Boolean).join('; ')].filter(Boolean).join(': ');
  });
  const sites =
    slip?.sites.map((site) => `At ${placeMarkdown(site, display, links)}: ${code(describeSlip(slip))}`) ?? [];
  const heading = `**${describeGroup(group)}**${level === 'hint' ? ', a hint' : ''}: ${code(titleOf(group))}, id ${code(id)}`;
  return [heading, items, ...sites].join('\n\n');
}
