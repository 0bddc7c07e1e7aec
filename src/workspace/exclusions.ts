/** What is left out besides what git ignores. */
import picomatch from 'picomatch';
import { relativePath } from './files';

export type PathTest = (file: string) => boolean;

/** These hold other people's code, a tool's input or its output wherever they are. */
const NEVER_SOURCE = new Set(
  `node_modules bower_components jspm_packages vendor third_party testdata Pods Carthage .yarn .venv venv site-packages
   __pycache__ .tox .nox .dart_tool .gradle .build .next .nuxt .svelte-kit .turbo .cache .vscode-test dist`.split(
    /\s+/,
  ),
);
/** These are output at the top of a project, and may be ordinary packages further down. */
const OUTPUT = new Set(['build', 'out', 'target', 'obj', 'coverage']);
const MANIFEST =
  /^(?:package\.json|Cargo\.toml|pom\.xml|build\.gradle(?:\.kts)?|CMakeLists\.txt|pyproject\.toml|setup\.py|pubspec\.yaml|composer\.json|Gemfile|.+\.csproj)$/;

export function isExcludedByDefault(name: string, siblings: readonly string[], isAtRoot: boolean): boolean {
  return NEVER_SOURCE.has(name) || (OUTPUT.has(name) && (isAtRoot || siblings.some((each) => MANIFEST.test(each))));
}

/** As in .gitignore, a glob without a slash matches at any depth, and any other starts at `base`. */
export function globTest(base: string, globs: readonly string[]): PathTest {
  const anchored = globs
    .map((glob) => glob.replace(/\/+$/, ''))
    .filter(Boolean)
    .flatMap((glob) => (glob.includes('/') ? [glob, glob.replace(/^\.?\/(?=.)/, '')] : [`**/${glob}`]));
  if (anchored.length === 0) return () => false;
  const matches = picomatch(anchored, { dot: true, nonegate: true, windows: false });
  return (file) => matches(relativePath(base, file)) || matches(file);
}

/** The glob that matches this relative path and no other. */
export function literalGlob(relative: string): string {
  return `/${relative.replace(/[\\*?[\]{}()!+@|^$]/g, '\\$&')}`;
}
