import { type CodeAction, CodeActionKind, type CodeActionParams, TextEdit } from 'vscode-languageserver';
import { lineEndOf, marginOf } from '../code/excerpt';
import type { Span } from '../code/span';
import { canExtractFrom } from '../extract/languages/function-name';
import { isExtractable } from '../operations/extracting/extracting';
import { CONFIG_FILE } from '../workspace/config-file';
import { excerptsFrom } from '../reports/excerpts';
import { diagnosticsOf, type Finding, pairOf } from './diagnostics';
import { ClientCommand, ServerCommand } from './protocol';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf } from './uris';

export async function codeActions(
  session: Session,
  { textDocument: { uri }, range }: CodeActionParams,
): Promise<CodeAction[]> {
  const { workspace, warnings, configuration } = session;
  const file = pathOf(uri);
  // Edits computed from an older version would land in the wrong place.
  const isCurrent = ({ copy }: Finding) =>
    copy.file === workspace.index.files.get(file) && !workspace.sources.queue.has(file);
  const findings = warnings
    .findingsIn(file)
    .filter((finding) => isCurrent(finding) && touches(finding.copy.range, range));
  const smallest = findings.sort((a, b) => a.copy.tokens - b.copy.tokens).at(0);
  if (!smallest) return [];
  const isAtSlip = ({ group }: Finding) => group.slip?.sites.some((site) => touches(site.range, range));
  const finding = findings.find(isAtSlip) ?? smallest;
  const diagnostics = diagnosticsOf(finding, configuration.editor, excerptsFrom(workspace.sources));
  const actions = actionsFor(session, finding, uri);
  const extraction = actions.find(({ command }) => command?.command === ClientCommand.extract);
  if (extraction && (await isExtractable(workspace, finding.group))) extraction.isPreferred = true;
  return actions.map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
}

function actionsFor(session: Session, finding: Finding, uri: string): CodeAction[] {
  const { group, copy } = finding;
  const editing = (title: string, edits: TextEdit[]) => ({ title, edit: { changes: { [uri]: edits } } });
  const running = (title: string, command: string, ...args: unknown[]) => ({
    title,
    command: { title, command, arguments: args },
  });
  const actions: CodeAction[] = [];
  if (group.slip) {
    const { name, expected, sites } = group.slip;
    const edits = sites.map((site) =>
      TextEdit.replace(site.range, copy.file.syntax.isShorthand(site.start) ? `${name}: ${expected}` : expected),
    );
    actions.push({ ...editing(`Change ${name} to ${expected}`, edits), isPreferred: true });
  }
  if (session.isOwnClient && !group.slip) {
    const title = canExtractFrom(copy.file.language) ? 'Extract copies into a function…' : 'Replace all copies…';
    actions.push(running(title, ClientCommand.extract, { pair: pairOf(finding) }));
  }
  if (session.isOwnClient) actions.push(running('Compare copies', ClientCommand.compare, { pair: pairOf(finding) }));
  actions.push(editing('Ignore this copy', silencingEdits(copy, session.workspace.sources.textOf(copy.path))));
  if (session.configuration.folderOf(copy.path) !== undefined) {
    actions.push(running(`Ignore this group (in ${CONFIG_FILE})`, ServerCommand.ignoreGroup, uri, group.id));
    actions.push(running(`Exclude this file (in ${CONFIG_FILE})`, ServerCommand.excludeFile, uri));
  }
  return actions;
}

/** One marker silences one statement. Anything else is put between two, on the lines around it. */
export function silencingEdits(copy: Span, text: string): TextEdit[] {
  const { file, range, start, end } = copy;
  const { syntax, language } = file;
  const lineEnd = lineEndOf(text);
  const comment = (marker: string) =>
    marginOf({ span: copy, text }) + (language.commentTemplate ?? '// {}').replace('{}', marker);
  const above = (marker: string) =>
    TextEdit.insert({ line: range.start.line, character: 0 }, comment(marker) + lineEnd);

  const lineStart = copy.startOffset - range.start.character;
  const { starts, ends } = syntax.units;
  const isFirstOnLine = (position: number) => position === 0 || syntax.endOf(position - 1) <= lineStart;
  if (
    starts.some(
      (first, unit) =>
        first <= start && ends[unit] >= end && syntax.startOf(first) >= lineStart && isFirstOnLine(first),
    )
  ) {
    return [above('paramatch-ignore')];
  }
  const lastLineEnd = syntax.pointAt(copy.endOffset + text.slice(copy.endOffset).search(/[\r\n]|$/));
  return [above('paramatch-ignore-start'), TextEdit.insert(lastLineEnd, lineEnd + comment('paramatch-ignore-end'))];
}
