/** A review as the rows of a tree. */
import { ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { summaryOfPast } from '../reports/past-wording';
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
import { reusedRow } from './reuse';
import type { Row } from './tree';

export function summaryOfAnswer({ totals, missed, introduced, reuse, unreviewed, past }: ReviewAnswer): string {
  if (!past && totals.files === 0) return unreviewed.length === 0 ? 'Nothing has changed.' : 'No change was found.';
  const hidden = totals.missed - missed.length + totals.introduced - introduced.length + totals.reuse - reuse.length;
  return [
    past
      ? summaryOfPast(
          past,
          missed.reduce((sum, { total }) => sum + total, 0),
        )
      : `${count(totals.files, 'file')} changed.`,
    !past && totals.missed === 0 && 'No copy was missed.',
    !past && totals.introduced + totals.reuse === 0 && 'Nothing new is duplicated.',
    hidden > 0 && `${formatNumber(hidden)} more findings are not shown; paramatch review lists all.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function rowsOf({ missed, introduced, reuse, unreviewed, past }: ReviewAnswer, scope: ReviewScope): Row[] {
  const sections: [string, Row[]][] = [
    [past ? 'Past fixes' : 'Missed copies', missed.map((change) => missedRow(change, scope))],
    ['New duplication', introduced.map(introducedRow)],
    ['Could call an existing function', reuse.map((each) => reusedRow(each))],
    ['Not reviewed', unreviewed.map(({ uri, reason }) => plainRow(relativeName(uri), reason))],
  ];
  return sections
    .filter(([, rows]) => rows.length > 0)
    .map(([title, rows]) => withChildren(plainRow(title, formatNumber(rows.length)), rows));
}

/** What the commands of a change's row are given. */
export type ChangeRow = Row & CarryParams & { key: string };

function missedRow(
  { key, place, within, message, copies, total, commit }: MissedSummary,
  scope: ReviewScope,
): ChangeRow {
  const note = commit ? `fixed in ${shortName(place)}` : `${count(total, 'copy lacks', 'copies lack')} it`;
  const description = [note, within && `in ${within}`].filter(Boolean).join(' · ');
  const row = placeRow({ place, pair: copies[0].pair }, description, commit ? 'git-commit' : 'edit');
  const tooltip = [commit?.description, longName(place), message].filter(Boolean).join('\n');
  Object.assign(row.item, { tooltip, contextValue: 'carriable' });
  if (commit) [row.item.label, row.text] = [commit.description, `${commit.description}  ${row.text}`];

  const rowOf = (copy: ReviewedCopy) => ({ ...placeRow(copy, '', 'circle-large-outline'), isRenamed: true });
  const leading = copies.filter(({ isFolded }) => !isFolded).map(rowOf);
  const folded = copies.filter(({ isFolded }) => isFolded).map(rowOf);
  const rest = total - leading.length;
  const flood = plainRow(count(rest, 'like place'), 'none stands out; most alike first');
  const parent =
    folded.length > 0
      ? withChildren(row, [...leading, withChildren(flood, folded, rest, false)])
      : withChildren(row, leading, total);
  const history = scope.history && commit && { ...scope.history, among: [commit.id] };
  return Object.assign(parent, { key, place, scope: { ...scope, history } });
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
  const parts = [label, description].filter(Boolean);
  return { item: { label, description, tooltip: parts.join('\n') }, text: parts.join('  ') };
}

function withChildren(row: Row, listed: Row[], total = listed.length, isExpanded = true): Row {
  const children =
    total > listed.length ? [...listed, plainRow(`and ${formatNumber(total - listed.length)} more`)] : listed;
  for (const child of children) child.parent = row;
  row.item.collapsibleState = isExpanded ? TreeItemCollapsibleState.Expanded : TreeItemCollapsibleState.Collapsed;
  return Object.assign(row, { children: () => children });
}
