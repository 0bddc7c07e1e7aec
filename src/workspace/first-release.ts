/**
 * Which files release 0.1.0 read. A baseline that it wrote cannot know the duplication in any other.
 * The lists and patterns here are that release's, and never change.
 */
import { attempt } from '../files/file-system';
import { ancestors, extensionOf, isInside, withSlashes } from '../files/paths';
import { detectLanguage } from './detection';
import { matcher } from './rules/globs';
import { skipReasonOfName } from './screening';
import type { Sources } from './sources';

const EXTENSIONS = new Set(
  `.c .cpp .cc .cxx .c++ .h .hpp .hh .hxx .ipp .inl .cu .cs .csx .dart .go .html .htm .java .js .jsx .mjs .cjs .kt .kts
   .php .phtml .py .pyi .pyw .rb .rake .gemspec .rs .sh .bash .svelte .swift .ts .mts .cts .tsx .vue`.split(/\s+/),
);
const SCRIPT_LANGUAGES = ['javascript', 'php', 'python', 'ruby', 'shellscript'];
/** It took Objective-C headers for C++, and in Swift, what it made of a `#` depended on the file before. */
const MISREAD: Partial<Record<string, RegExp>> = { '.h': /^@end\b/m, '.swift': /#/ };

const HEAD_LENGTH = 8000;
const HEADER_PART =
  /\s*(?:\/\*[^]*?(?:\*\/|$)|<!--[^]*?-->|<!doctype.*?>|"""[^]*?"""|(?:\/\/|#|<\?php|package |import |['"]use strict).*)/giy;
const GENERATED_MARKS = [
  /@generated\b|<auto-?generated/i,
  /\bthis (?:\w+ )?(?:file|code|class|module|source|header) (?:is|was|has been) (?:auto\w*|machine|mechanically)?[- ]?generated/i,
  /^\W*(?:(?:auto\w*|code|machine)[- ]?generated\b|generated (?:by|from|with|automatically|code|file)\b)/im,
  /^(?=[^]*generated)[^]*\bdo not (?:edit|modify)\b/i,
];

/** For the path of anything in the index. It reads the file, so ask once for each. */
export function wasReadByFirstRelease(sources: Sources, path: string): boolean {
  const listed = sources.listing.files.get(path);
  if (listed?.isException || skipReasonOfName(path) || !hadLanguage(path)) return false;
  if (wasExcludedByAbsolutePath(sources, path)) return false;
  const text = attempt(() => sources.textOf(path)) ?? '';
  if (MISREAD[extensionOf(path)]?.test(text)) return false;
  const header = text.slice(0, HEAD_LENGTH).match(HEADER_PART)?.join('\n') ?? '';
  return !GENERATED_MARKS.some((mark) => mark.test(header));
}

function hadLanguage(path: string): boolean {
  const extension = extensionOf(path);
  return extension ? EXTENSIONS.has(extension) : SCRIPT_LANGUAGES.includes(detectLanguage(path)?.id ?? '');
}

/** It also tried each glob on the whole path, with the folders around the project. */
function wasExcludedByAbsolutePath({ roots }: Sources, path: string): boolean {
  const holding = roots.filter((each) => isInside(path, each.path));
  const root = holding.sort((a, b) => b.path.length - a.path.length).at(0);
  const globs = root?.options.exclude.map((glob) => glob.replace(/\/+$/, '')).filter((glob) => glob.includes('/'));
  if (!root || !globs?.length) return false;
  const matches = matcher(globs);
  return [...ancestors(path)].some((each) => each.length > root.path.length && matches(withSlashes(each)));
}
