/** The engine on texts in memory, with no workers and no disk. */
import { before } from 'mocha';
import { finish } from '../../src/base/steps';
import { selectTokens } from '../../src/code/selection';
import { warningsAmong } from '../../src/duplicates/results';
import { search } from '../../src/search/search';
import { languageOfPath } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { CloneIndex } from '../../src/workspace/clone-index';
import { mergeOptions } from '../../src/workspace/options';

export let parser;
before(async () => (parser = await SourceParser.get()));

export function put(index, path, text) {
  const language = languageOfPath(path);
  index.set(path, language, parser.parse(text, language).file);
}

export function indexOf(files, options = {}) {
  const index = new CloneIndex(mergeOptions(options));
  for (const [path, text] of Object.entries(files)) put(index, path, text);
  return index;
}

/** `a.js:1-11` */
export function placeOf({ path, range }) {
  return `${path}:${range.start.line + 1}-${range.end.line + 1}`;
}

export function groupsIn(index) {
  return finish(index.duplicates.groups());
}

/** Each warning as one line: its kind and its places. */
export function scan(files, options = {}) {
  return warningsAmong(groupsIn(indexOf(files, options))).map(lineOf);
}

/** The same for warnings and hints. */
export function scanAll(files, options = {}) {
  return groupsIn(indexOf(files, options)).map(lineOf);
}

function lineOf({ kind, copies }) {
  return [kind, ...copies.map(placeOf)].join(' ');
}

/** The tokens of the first occurrence of `fragment` in a file's text. */
export function select(index, path, text, fragment = text) {
  const start = text.indexOf(fragment);
  if (start < 0) throw new Error(`${path} lacks ${fragment}`);
  return selectTokens(index.files.get(path), start, start + fragment.length);
}

export function searchFor(index, query) {
  finish(index.heap.flush());
  return finish(search([query], index.heap));
}

/** Whether two whole texts p-match. */
export function pMatch(extension, a, b, options = {}) {
  const { files } = indexOf({ [`a.${extension}`]: a, [`b.${extension}`]: b }, options);
  const [left, right] = [...files.values()].map((file) => file.codes.join());
  return left !== '' && left === right;
}
