/** Shows any plan in VS Code's refactor preview, from which it is applied as one edit with one undo. */
import {
  commands,
  Range,
  type TextDocument,
  ThemeIcon,
  Uri,
  workspace,
  WorkspaceEdit,
  type WorkspaceEditEntryMetadata,
} from 'vscode';
import { groupBy } from '../base/collections';
import { sharedEnds } from '../base/common-affixes';
import { clip } from '../reports/wording';
import type { PlanAnswer, PlannedEdit } from '../server/protocol';
import { InputError } from '../base/input-error';
import type { Host } from './host';
import { shortName, toRange } from './places';
import { type PlanOnDocuments, planOnDocuments } from './editing/plan-documents';

const LONGEST_NEW_TEXT = 100;
/** The preview can be regrouped once it is up, and no event says when that is. */
const REGROUPING_DELAYS_MS = [150, 500, 2000];

/** `makePlan` may be called more than once. Resolves to whether the user applied the plan. */
export async function previewPlan(host: Host, title: string, makePlan: () => Promise<PlanAnswer>): Promise<boolean> {
  const plan = await planOnDocuments(makePlan);
  if (plan.edits.length === 0) {
    const first = plan.declined.at(0);
    throw new InputError(plan.refusal ?? (first ? `${shortName(first)}: ${first.reason}.` : 'Nothing would change.'));
  }
  const edit = workspaceEditOf(plan, title);
  // VS Code shows the preview only if something needs confirming, and leaves that unticked. This does nothing and has no row.
  const existingFile = Uri.joinPath(host.context.extensionUri, 'package.json');
  edit.createFile(existingFile, { ignoreIfExists: true }, { label: title, needsConfirmation: true });
  // Only the grouping by type shows the labels.
  const timers = REGROUPING_DELAYS_MS.map((delay) =>
    setTimeout(() => void commands.executeCommand('refactorPreview.groupByType'), delay),
  );
  try {
    return await workspace.applyEdit(edit, { isRefactoring: true });
  } finally {
    timers.forEach(clearTimeout);
  }
}

function workspaceEditOf({ files, edits, declined, documents }: PlanOnDocuments, title: string): WorkspaceEdit {
  const result = new WorkspaceEdit();
  const newFiles = new Set(files.filter(({ isNew }) => isNew).map(({ uri }) => uri));
  for (const [uri, own] of groupBy(edits, (edit) => edit.uri)) {
    if (newFiles.has(uri)) addFile(result, uri, own.map(({ text }) => text).join(''), metadataOf(own[0], title));
  }
  for (const edit of edits.filter(({ uri }) => !newFiles.has(uri))) {
    const [lines, words] = (['lines', 'words'] as const).map((unit) => narrowed(edit, documents.get(edit.uri), unit));
    result.replace(Uri.parse(edit.uri), toRange(words.range), words.text, metadataOf(lines, title));
  }
  // A declined place gets a row by way of an empty edit. Even that may not lie inside another.
  for (const { uri, range, reason } of declined) {
    const { start } = toRange(range);
    const rival = edits.find((edit) => edit.uri === uri && toRange(edit.range).contains(start));
    const at = rival ? toRange(rival.range).end : start;
    const metadata = { label: reason, needsConfirmation: true, iconPath: new ThemeIcon('circle-slash') };
    result.replace(Uri.parse(uri), new Range(at, at), '', metadata);
  }
  return result;
}

/**
 * VS Code detects a file's indentation when it first reads it, so the file is created with its text. Only an edit shows
 * that text in the preview.
 */
function addFile(result: WorkspaceEdit, uri: string, text: string, metadata: WorkspaceEditEntryMetadata): void {
  result.createFile(Uri.parse(uri), { contents: new TextEncoder().encode(text) }, metadata);
  result.replace(Uri.parse(uri), new Range(0, 0, text.split('\n').length, 0), text, metadata);
}

/** Without what it leaves as it is at its start and its end. */
function narrowed(edit: PlannedEdit, document: TextDocument | undefined, unit: 'lines' | 'words'): PlannedEdit {
  if (!document) return edit;
  const range = toRange(edit.range);
  const { head, tail } = sharedEnds(document.getText(range), edit.text, unit);
  const [start, end] = [document.offsetAt(range.start) + head, document.offsetAt(range.end) - tail];
  const text = edit.text.slice(head, edit.text.length - tail);
  return { ...edit, range: new Range(document.positionAt(start), document.positionAt(end)), text };
}

/** The preview's own row starts with the old text, and has no room for the new if that is long. */
function metadataOf({ text, caution, within }: PlannedEdit, title: string): WorkspaceEditEntryMetadata {
  const newText = clip(text.trim().replace(/\s+/g, ' '), LONGEST_NEW_TEXT) || 'delete';
  const row = `${within === undefined ? title : `In ${within}`}: ${newText}`;
  return {
    label: caution === undefined ? row : `${caution} · ${row}`,
    needsConfirmation: caution !== undefined,
    iconPath: new ThemeIcon(caution === undefined ? 'replace-all' : 'warning'),
  };
}
