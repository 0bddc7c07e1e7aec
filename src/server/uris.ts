/** The engine knows a file by its path. A document that is no file, such as an untitled one, goes by its URI. */
import nodePath from 'node:path';
import type { Location } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Span } from '../clones/span';

export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? nodePath.resolve(parsed.fsPath) : uri;
}

export function uriOf(path: string): string {
  return nodePath.isAbsolute(path) ? URI.file(path).toString() : path;
}

export function locationOf({ path, range }: Span): Location {
  return { uri: uriOf(path), range };
}
