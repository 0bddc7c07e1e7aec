/** "Review Changes" and "Apply Change to Other Copies". */
import { type QuickPickItem, QuickPickItemKind, window, workspace } from 'vscode';
import type { CarryParams, ReviewScope } from '../server/protocol';
import { InputError } from '../base/input-error';
import type { ChangesView } from './changes-view';
import type { CommittedTexts } from './committed-texts';
import { gitApi } from './git';
import type { Host } from './host';
import { withoutIcons } from '../reports/escaping';
import { locationIn } from './places';
import { previewPlan } from './preview';
import type { Server } from './server';

const MOST_BRANCHES = 200;
const USUAL_BASE = /^(?:origin\/)?(?:main|master|develop|trunk)$/;

export function registerReview(host: Host, server: Server, texts: CommittedTexts, view: ChangesView): void {
  host.command('review', (base?: unknown) => view.show(scopeOf(typeof base === 'string' ? base : undefined)));
  host.command('reviewBranch', async () => {
    const chosen = await window.showQuickPick(baseItems(), { placeHolder: 'Review your changes since…' });
    if (chosen) await view.show(scopeOf(chosen.base));
  });
  // A quick fix gives a place, a row of the view has one, and otherwise the cursor says which change is meant.
  host.command('carryChange', async (from?: Partial<CarryParams>) => {
    const editor = window.activeTextEditor;
    const place = from?.place ?? (editor && locationIn(editor.document, editor.selection));
    if (!place) throw new InputError('Open a file in which you changed some code that has copies.');
    await texts.idle();
    return previewPlan(host, 'Apply Change', () => server.request('carry', { place, scope: from?.scope }));
  });
}

function scopeOf(base: string | undefined): ReviewScope {
  return { base, mayRunGit: workspace.isTrusted };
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
