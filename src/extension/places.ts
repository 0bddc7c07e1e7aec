/** Between the protocol's locations and VS Code's. */
import { Range, type TextDocument, workspace } from 'vscode';
import type { Location, Range as PlainRange } from 'vscode-languageclient';
import { numberedUri } from './cells';

export function toRange({ start, end }: PlainRange): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

/** VS Code's own ranges do not survive JSON. */
export function fromRange({ start, end }: PlainRange): PlainRange {
  return { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } };
}

export function locationIn(document: TextDocument, range: Range): Location {
  return { uri: document.uri.toString(), range: fromRange(range) };
}

export function fileName(uri: string): string {
  return numberedUri(uri).path.replace(/.*\//, '');
}

export function relativeName(uri: string): string {
  const folder = workspace.workspaceFolders?.find((each) => each.uri.toString() === uri);
  return folder?.name ?? workspace.asRelativePath(numberedUri(uri));
}

export function folderName(uri: string): string {
  return relativeName(uri).replace(/[\\/]?[^\\/]*$/, '');
}

/** `orders.js:12` */
export function shortName({ uri, range }: Location): string {
  return `${fileName(uri)}:${range.start.line + 1}`;
}

/** `src/orders.js:12` */
export function longName({ uri, range }: Location): string {
  return `${relativeName(uri)}:${range.start.line + 1}`;
}
