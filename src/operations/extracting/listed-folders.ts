/** Folders whose every file is loaded by listing them, as commands and plug-ins are. A new file there would be too. */
import { escaped } from '../../base/regexps';
import type { ExtractionProject } from '../../extract/project';
import { nameOf, parentOf } from '../../files/paths';

const LISTERS =
  'readdirSync readdir opendirSync glob globSync context listdir scandir iterdir iter_modules walk_packages'.split(' ');
const LISTS = new RegExp(`\\b(?:${LISTERS.join('|').replace('context', 'require\\.context')})\\s*\\(.*`, 'g');
const LOADS =
  /\b(?:require|import)\s*\((?!\s*["'][^"']*["']\s*\))|\brequire\.context|\bimport\.meta\.glob|\b(?:import_module|__import__|spec_from_file_location|load_module)\b/;
const OWN_FOLDER =
  /(?<![\w.])(?:__dirname|import\.meta\.dirname|__file__|__path__)\b(?!\s*[,+]\s*["'`][^*])|\(["']\.\/?[*"']/;

/** Only on evidence: one file lists a folder of that name, or its own, and loads modules by computed names. */
export function isLoadedByListing(
  folder: string,
  project: Pick<ExtractionProject, 'filesWith' | 'mayMention' | 'textOf'>,
): boolean {
  const name = escaped(nameOf(folder));
  const named = new RegExp(`["'\`/]${name}(?:/\\*[^"'\`\\n]*|/)?["'\`]|\\b${name}\\.__path__`);
  return [...new Set(LISTERS.flatMap((word) => project.filesWith(word)))].some((path) => {
    if (parentOf(path) !== folder && !project.mayMention(path, nameOf(folder))) return false;
    const text = project.textOf(path);
    const listings = LOADS.test(text) ? (text.match(LISTS) ?? []) : [];
    const listsItsOwn = parentOf(path) === folder && listings.some((line) => OWN_FOLDER.test(line));
    return listings.length > 0 && (listsItsOwn || named.test(text));
  });
}
