/** The rows of the Matches view: sections, in those files, and in those matches. */
import { ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { groupBy } from '../base/collections';
import { clip, count } from '../reports/wording';
import type { Match, Preview } from '../server/protocol';
import { fileUri } from './cells';
import { isPattern, type MatchList, type MatchRow } from './match-list';
import { fileName, folderName, longName, relativeName } from './places';
import type { Row } from './tree';

const LONGEST_LABEL = 60;

/** In the order in which they are shown. */
const SECTION_TITLES: Record<Match['section'], string> = {
  same: 'The same code',
  expressions: 'With expressions for variables',
  near: 'Near and partial',
  shape: 'The same shape only',
};

interface Entry {
  match: MatchRow;
  row: Row;
}

/** The first section needs no heading when it is alone. `searchId` keeps one search's folding from the next. */
export function sectionRows(list: MatchList, entries: readonly Entry[], searchId: number): Row[] {
  const bySection = groupBy(entries, ({ match }): string => match.section);
  if (bySection.size === 1 && bySection.has('same')) return fileRows(list, entries, '');
  return Object.entries(SECTION_TITLES).flatMap(([section, title]) => {
    const own = bySection.get(section);
    if (!own) return [];
    const isFolded = section === 'shape' && bySection.size > 1;
    const item = {
      id: `${searchId} ${section}`,
      label: title,
      description: count(own.length, 'match', 'matches'),
      collapsibleState: isFolded ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.Expanded,
    };
    return parentRow(list, item, title, fileRows(list, own, `${section} `), own);
  });
}

function fileRows(list: MatchList, entries: readonly Entry[], idPrefix: string): Row[] {
  return Array.from(
    groupBy(entries, ({ match }) => match.uri),
    ([uri, own]) => {
      const item = {
        id: idPrefix + uri,
        label: fileName(uri),
        description: [count(own.length, 'match', 'matches'), folderName(uri)].filter(Boolean).join(' · '),
        tooltip: relativeName(uri),
        // The name chooses the icon. Under its own scheme, the file would also show its number of problems.
        resourceUri: fileUri(uri).with({ scheme: 'paramatch-matches' }),
        iconPath: ThemeIcon.File,
        collapsibleState: TreeItemCollapsibleState.Expanded,
      };
      return parentRow(
        list,
        item,
        relativeName(uri),
        own.map(({ row }) => row),
        own,
      );
    },
  );
}

function parentRow(list: MatchList, item: Row['item'], text: string, children: Row[], entries: readonly Entry[]): Row {
  const ids = new Set(entries.map(({ match }) => match.id));
  const parent: Row = {
    item: { ...item, contextValue: 'dismissible' },
    text,
    children: () => children,
    dismiss: () => list.remove(({ id }) => ids.has(id)),
  };
  for (const child of children) child.parent = parent;
  return parent;
}

/** A narrow view cuts a row off at its end, so the match's own text comes first, and its line is in the tooltip. */
export function matchRow(list: MatchList, match: MatchRow, { before, inside, after, code }: Preview): Row {
  const line = before + inside + after;
  const isSame = !list.search || !isPattern(list.search.query);
  const details =
    [match.isEdited && 'edited', describeMatchDifference(match)].filter(Boolean).join(' · ') ||
    (isSame ? 'same names' : '');
  const within = match.within && `in ${match.within}`;
  const pair = list.pairOf(match);
  return {
    item: {
      id: match.id,
      label: `${match.range.start.line + 1}: ${clip(code, LONGEST_LABEL)}`,
      description: [details, within].filter(Boolean).join(' · '),
      tooltip: [[longName(match), within].filter(Boolean).join(' '), line, details].filter(Boolean).join('\n'),
      contextValue: 'dismissible comparable',
      command: { title: 'Open', command: 'paramatch.reveal', arguments: [pair] },
    },
    text: `${longName(match)}  ${line}  ${details}`.trimEnd(),
    dismiss: () => list.remove((other) => other === match),
    pair,
  };
}

/** How much matched, and the renaming or the captures. */
export function describeMatchDifference({ kind, extent, renaming }: Match): string {
  return [extent && (kind === 'body' ? extent : `${kind}: ${extent}`), renaming].filter(Boolean).join(' · ');
}
