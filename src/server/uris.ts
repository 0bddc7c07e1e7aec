/** The engine knows a file by its path. A document that is no file, such as an untitled one, goes by its URI. */
import type { Location } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { isAbsolutePath, pathOfUri, uriOfPath } from '../files/paths';

export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? pathOfUri(parsed) : uri;
}

export function uriOf(path: string): string {
  return isAbsolutePath(path) ? uriOfPath(path).toString() : path;
}

const urisByFile = new WeakMap<SourceFile, string>();

export function locationOf({ file, range }: Span): Location {
  return { uri: ensure(urisByFile, file, ({ path }) => uriOf(path)), range };
}
