/** "Review Changes", "Find Past Fixes That Missed a Copy" and "Apply Change to Other Copies". */
import { commands, type QuickPickItem, QuickPickItemKind, window, workspace } from 'vscode';
import { InputError } from '../base/input-error';
import { withoutIcons } from '../reports/escaping';
import type { CarryParams, ReviewScope } from '../server/protocol';
import type { ChangeRow } from './changes-rows';
import type { ChangesView } from './changes-view';
import type { CommittedTexts } from './committed-texts';
import { gitApi } from './git';
import type { ExtensionHost } from './host';
import { locationIn } from './places';
import { previewPlan } from './preview';
import type { Server } from './server';

const MOST_BRANCHES = 200;
const USUAL_BASE = /^(?:origin\/)?(?:main|master|develop|trunk)$/;

export function registerReview(host: ExtensionHost, server: Server, texts: CommittedTexts, view: ChangesView): void {
  host.command('review', (base?: unknown) => view.show(scopeOf(typeof base === 'string' ? base : undefined)));
  host.command('reviewBranch', async () => {
    const chosen = await window.showQuickPick(baseItems(), { placeHolder: 'Review your changes since…' });
    if (chosen) await view.show(scopeOf(chosen.base));
  });
  host.command('reviewHistory', async (revisions?: unknown) => {
    const history = typeof revisions === 'string' ? { revisions } : await askHistory();
    if (history) await view.show({ ...scopeOf(undefined), history });
  });
  host.command(
    'changes.onlyHere',
    (row?: ChangeRow) => row && commands.executeCommand('paramatch.onlyHere', row.place.uri, row.key),
  );
  // A quick fix gives a place, a row of the view has one, and otherwise the cursor says which change is meant.
  host.command('carryChange', async (from?: Partial<CarryParams>) => {
    const editor = window.activeTextEditor;
    const place = from?.place ?? (editor && locationIn(editor.document, editor.selection));
    if (!place) throw new InputError('Open a file in which you changed some code that has copies.');
    await texts.idle();
    return previewPlan(host, 'Apply Change', () =>
      server.request('carry', { place, scope: from?.scope, key: from?.key }),
    );
  });
}

function scopeOf(base: string | undefined): ReviewScope {
  return { base, mayRunGit: workspace.isTrusted };
}

async function askHistory(): Promise<ReviewScope['history']> {
  const items = [
    { label: 'The last 1,000 commits', description: 'up to a minute', history: { revisions: '..HEAD', most: 1000 } },
    { label: 'The last 100 commits', history: { revisions: '..HEAD', most: 100 } },
    { label: 'The whole history', history: { revisions: '..HEAD' } },
    { label: 'A commit or a range…' },
  ];
  const chosen = await window.showQuickPick(items, { placeHolder: 'Look for places that lack the fixes of…' });
  if (!chosen || chosen.history) return chosen?.history;
  const revisions = (await window.showInputBox({ prompt: 'A commit, or a range such as v2.0..HEAD' }))?.trim();
  return revisions ? { revisions } : undefined;
}

async function baseItems(): Promise<(QuickPickItem & { base?: string })[]> {
  const repositories = (await gitApi())?.repositories ?? [];
  if (repositories.length === 0) throw new InputError('To review a branch, open a git repository and trust it.');
  const query = { sort: 'committerdate' as const, count: MOST_BRANCHES, pattern: ['refs/heads', 'refs/remotes'] };
  const lists = repositories.map(async (repository) => {
    const names = (await repository.getRefs(query)).flatMap(({ name }) => name ?? []);
    return names.filter((name) => name !== repository.state.HEAD?.name && !name.endsWith('/HEAD'));
  });
  const names = [...new Set((await Promise.all(lists)).flat())];
  names.sort((a, b) => Number(USUAL_BASE.test(b)) - Number(USUAL_BASE.test(a)));
  return [
    { label: '$(git-commit) The last commit', description: 'the working tree alone' },
    { label: 'Where this branch left', kind: QuickPickItemKind.Separator },
    ...names.map((base) => ({ label: `$(git-branch) ${withoutIcons(base)}`, base })),
  ];
}
