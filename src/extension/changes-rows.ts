/** A review as the rows of a tree. */
import { ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { count, formatNumber } from '../reports/wording';
import type {
  CarryParams,
  IntroducedSummary,
  MissedSummary,
  ReviewAnswer,
  ReviewedCopy,
  ReviewScope,
} from '../server/protocol';
import { longName, relativeName, shortName } from './places';
import type { Row } from './tree';

export function summaryOf({ totals, missed, introduced, unreviewed }: ReviewAnswer): string {
  if (totals.files === 0) return unreviewed.length === 0 ? 'Nothing has changed.' : 'No change was found.';
  const hidden = totals.missed - missed.length + totals.introduced - introduced.length;
  return [
    `${count(totals.files, 'file')} changed.`,
    totals.missed === 0 && 'No copy was missed.',
    totals.introduced === 0 && 'Nothing new is duplicated.',
    hidden > 0 && `${formatNumber(hidden)} more findings are not shown; paramatch review lists all.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function rowsOf({ missed, introduced, unreviewed }: ReviewAnswer, scope: ReviewScope): Row[] {
  const sections: [string, Row[]][] = [
    ['Missed copies', missed.map((change) => missedRow(change, scope))],
    ['New duplication', introduced.map(introducedRow)],
    ['Not reviewed', unreviewed.map(({ uri, reason }) => plainRow(relativeName(uri), reason))],
  ];
  return sections
    .filter(([, rows]) => rows.length > 0)
    .map(([title, rows]) => withChildren(plainRow(title, formatNumber(rows.length)), rows));
}

function missedRow(
  { place, within, message, copies, total, isOnlyHere }: MissedSummary,
  scope: ReviewScope,
): Row & CarryParams {
  const note = isOnlyHere ? 'only here' : `${count(total, 'copy lacks', 'copies lack')} it`;
  const row = placeRow(
    { place, pair: copies[0].pair },
    [note, within && `in ${within}`].filter(Boolean).join(' · '),
    isOnlyHere ? 'pin' : 'edit',
  );
  Object.assign(row.item, { tooltip: `${longName(place)}\n${message}`, contextValue: 'carriable' });
  const children = copies.map((copy) => ({
    ...placeRow(copy, '', 'circle-large-outline'),
    isRenamed: true,
  }));
  return Object.assign(withChildren(row, children, total, !isOnlyHere), { place, scope });
}

function introducedRow({ description, copies: [newest, ...others], total }: IntroducedSummary): Row {
  const children = others.map((copy) =>
    placeRow(copy, copy.isNew ? 'new too' : 'existing, to reuse', copy.isNew ? 'add' : 'references'),
  );
  return withChildren(placeRow(newest, description, 'add'), children, total - 1);
}

function placeRow({ place, within, pair }: ReviewedCopy, note: string, icon: string): Row {
  const description = [within, note].filter(Boolean).join(' · ');
  return {
    item: {
      label: shortName(place),
      description,
      tooltip: `${longName(place)}\n${description}`,
      iconPath: new ThemeIcon(icon),
      contextValue: 'comparable',
      command: { title: 'Open', command: 'paramatch.reveal', arguments: [{ original: place, copy: place }] },
    },
    text: `${longName(place)}  ${description}`,
    pair,
  };
}

function plainRow(label: string, description?: string): Row {
  return { item: { label, description }, text: [label, description].filter(Boolean).join('  ') };
}

function withChildren(row: Row, listed: Row[], total = listed.length, isExpanded = true): Row {
  const children =
    total > listed.length ? [...listed, plainRow(`and ${formatNumber(total - listed.length)} more`)] : listed;
  for (const child of children) child.parent = row;
  row.item.collapsibleState = isExpanded ? TreeItemCollapsibleState.Expanded : TreeItemCollapsibleState.Collapsed;
  return Object.assign(row, { children: () => children });
}
