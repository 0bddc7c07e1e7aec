/** "Replace Copies with Calls", and the rows of functions that code spells out. */
import { ProgressLocation, ThemeColor, ThemeIcon, TreeItemCollapsibleState, window } from 'vscode';
import { InputError } from '../base/input-error';
import { count, formatNumber } from '../reports/wording';
import type { CallsParams, ReusedSummary, ReusePlace } from '../server/protocol';
import type { ExtensionHost } from './host';
import { locationIn, longName, shortName } from './places';
import { previewPlan } from './preview';
import type { Server } from './server';
import type { Row } from './tree';

const TITLE = 'Replace Copies with Calls';

export function registerReuse(host: ExtensionHost, server: Server): void {
  // A quick fix or a row says which function is meant, and otherwise the cursor does.
  host.command('replaceWithCalls', (from?: Partial<CallsParams>) => {
    const editor = window.activeTextEditor;
    const place = from?.function ?? (editor && locationIn(editor.document, editor.selection));
    if (!place) throw new InputError('Open a file and put the cursor in a function.');
    const progress = { location: ProgressLocation.Window, title: 'Looking for copies' };
    return previewPlan(host, TITLE, async () =>
      window.withProgress(progress, () => server.request('calls', { function: place, only: from?.only })),
    );
  });
}

/** A function, with the places that spell it out below it. `rowId` is for a view that keeps its rows' state. */
export function reusedRow(reused: ReusedSummary, rowId?: string): Row & CallsParams {
  const { name, place, places, total, id } = reused;
  const isHint = places.every((each) => each.isHint);
  const summary = `spelled out in ${count(total, 'place')}`;
  const row: Row & CallsParams = {
    item: {
      id: rowId,
      label: name,
      description: [isHint && 'hint', summary, shortName(place)].filter(Boolean).join(' · '),
      tooltip: `${name} is ${summary}\n${longName(place)}\n${id}`,
      iconPath: new ThemeIcon('symbol-function', isHint ? new ThemeColor('disabledForeground') : undefined),
      collapsibleState: TreeItemCollapsibleState[rowId === undefined ? 'Expanded' : 'Collapsed'],
      contextValue: 'reused',
      command: opening(place),
    },
    text: `${name} is ${summary}  ${longName(place)}  ${id}`,
    function: place,
    children: () => {
      const more = `and ${formatNumber(total - places.length)} more`;
      const rows = [
        ...places.map((each) => placeRow(each, reused)),
        ...(total > places.length ? [{ item: { label: more }, text: more }] : []),
      ];
      return rows.map((child) => ({ ...child, parent: row }));
    },
  };
  return row;
}

function placeRow(place: ReusePlace, reused: ReusedSummary): Row & CallsParams {
  const { uri, range, call, within, caution, isHint } = place;
  return {
    item: {
      label: shortName(place),
      description: [isHint && 'hint', call].filter(Boolean).join(' · '),
      tooltip: [longName(place) + (within ? ` in ${within}` : ''), call, caution].filter(Boolean).join('\n'),
      iconPath: new ThemeIcon('call-outgoing'),
      contextValue: 'reused',
      command: opening({ uri, range }),
    },
    text: `${longName(place)}  ${call}`,
    function: reused.place,
    only: { uri, range },
  };
}

function opening(place: ReusedSummary['place']) {
  return { title: 'Open', command: 'paramatch.reveal', arguments: [{ original: place, copy: place }] };
}
