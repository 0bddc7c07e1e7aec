/**
 * How paths are spelled, on every system. Nothing here touches the disk.
 *
 * Invariant: a path that is kept or compared is canonical, so that `===` compares it. It is absolute and normalized, its
 * drive letter is a capital, and on macOS its accents are composed, as editors and git spell them there. Text from
 * outside becomes one through `absolutePath` or `pathOfUri`. A relative path has forward slashes on every system.
 */
// eslint-disable-next-line no-restricted-imports -- this is the module that the others use
import nodePath from 'node:path';
import { URI } from 'vscode-uri';

export function pathsOn(platform: NodeJS.Platform) {
  const isWindows = platform === 'win32';
  const system = isWindows ? nodePath.win32 : nodePath.posix;
  const { sep } = system;
  const composed = (text: string) => (platform === 'darwin' ? text.normalize('NFC') : text);
  const asFolder = (folder: string) => (folder.endsWith(sep) ? folder : folder + sep);
  const withSlashes = (file: string) => (isWindows ? file.replaceAll(sep, '/') : file);

  /** From the last part that is absolute, or else from the working directory. Parts may have forward slashes. */
  function absolutePath(...parts: string[]): string {
    const resolved = composed(system.resolve(...parts));
    if (!isWindows) return resolved;
    const short = resolved.replace(/^\\\\\?\\(?:(UNC)\\|(?=[a-z]:))/i, (_, share) => (share ? '\\\\' : ''));
    // A URI has a server's name in lower case.
    return short.replace(/^[a-z]:/, (drive) => drive.toUpperCase()).replace(/^\\\\[^\\]+/, (it) => it.toLowerCase());
  }

  /** On another drive, it stays absolute. */
  function relativePath(folder: string, file: string): string {
    const start = asFolder(folder);
    return withSlashes(file.startsWith(start) ? file.slice(start.length) : system.relative(folder, file));
  }

  /** The folder itself, and then each one above it. */
  function* ancestors(folder: string): Generator<string> {
    for (let previous; folder !== previous; previous = folder, folder = system.dirname(folder)) yield folder;
  }

  function pathOfUri(uri: URI): string {
    if (uri.authority && uri.authority !== 'localhost') return absolutePath(`//${uri.authority}${uri.path}`);
    return absolutePath(isWindows ? uri.path.replace(/^\/([a-z]:)\/?/i, '$1/') : uri.path);
  }

  return {
    absolutePath,
    relativePath,
    ancestors,
    withSlashes,
    pathOfUri,
    uriOfPath: (file: string) => URI.file(withSlashes(file)),
    isAbsolutePath: (file: string) => system.isAbsolute(file),
    /** Whether `file` is `folder` or lies below it. */
    isInside: (file: string, folder: string) => file === folder || file.startsWith(asFolder(folder)),
    /** `name` is one entry of the folder, as the system lists it. */
    childOf: (folder: string, name: string) => asFolder(folder) + composed(name),
    parentOf: (file: string) => system.dirname(file),
    nameOf: (file: string) => system.basename(file),
    /** With its dot, in lower case. */
    extensionOf: (file: string) => system.extname(file).toLowerCase(),
    /** A glob as it was typed in a shell. On Windows a backslash is a separator, unless it escapes a bracket or the like. */
    typedGlob: (glob: string) => composed(isWindows ? glob.replace(/\\(?![[\]{}()!+@^$])/g, '/') : glob),
    /** As git takes it to be by default. */
    ignoresCase: isWindows || platform === 'darwin',
  };
}

export const {
  absolutePath,
  ancestors,
  childOf,
  extensionOf,
  ignoresCase,
  isAbsolutePath,
  isInside,
  nameOf,
  parentOf,
  pathOfUri,
  relativePath,
  typedGlob,
  uriOfPath,
  withSlashes,
} = pathsOn(process.platform);
