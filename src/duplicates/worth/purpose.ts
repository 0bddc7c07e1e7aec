/** Tells the product's code from its tests, and from examples, benchmarks, migrations and other people's code. */
import { ensure } from '../../base/collections';
import { hashText } from '../../base/hash';
import { nestingOf } from '../../code/nesting';
import type { Purpose, SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';

const TEST_FILE =
  /(?:(?:^|\/)(?:test(?:s|_[^/]*)|conftest)|[._-](?:[Tt]est|spec|unittest)s?(?:\.d)?|\w(?:Tests?|TestCase)|[a-z\d]IT)\.\w+$/;
const TEST_FOLDER =
  /(?:^|\/)(?:t|e2e|specs?|_*(?:fixtures?|mocks?)_*|(?:[^/]*[._-])?[Tt]ests?_*|test(?:ing|data|suite|utils?)(?:-[^/]*)?|[^/]*[a-z\dI]Tests?)\//;
const SUPPORT_FOLDER =
  /(?:^|\/|\.)_?(?:examples?|samples?|demos?|docs?|(?:micro)?bench(?:es|marks?)?|migrat(?:e|ions?)|(?:3rd|third)[_-]?party)\//i;
const SUPPORT_FILE = /\.(?:stories|bench)\.\w+$/;

/** `path` has forward slashes, and starts at the project's root: the folders above that say nothing. */
export function purposeOfPath(path: string): Purpose {
  if (TEST_FILE.test(path) || TEST_FOLDER.test(path)) return 'test';
  return SUPPORT_FOLDER.test(path) || SUPPORT_FILE.test(path) ? 'support' : 'product';
}

/** Not `vendor`, `third_party` or `testdata`, which are read only if the user asks for them. */
const FOREIGN_FOLDER =
  /(?:^|\/)(?:_vendor|vendor(?:s|ed)|3rd[_-]?party|third-?party|__fixtures__|\w*test_data|tests?\/fixtures|[a-z][\w.-]*[_-]v?\d+\.\d+\.\d+)\/|^(?:deps|extern(?:al)?)\//i;
const FOREIGN_FILE =
  /(?:^|\/)(?:jquery(?:[.-][\w.-]+)?|(?:underscore|lodash|backbone|modernizr|moment|d3)(?:[.-]v?\d[\d.]*)?|[\w.-]+-\d+\.\d+\.\d+)\.js$/i;

/** Whether a file is a library that was copied in, or a test's input. Nobody merges those, so their copies are only hints. */
export function isForeignPath(path: string): boolean {
  return FOREIGN_FOLDER.test(path) || FOREIGN_FILE.test(path);
}

export function purposeOf({ file, start }: Span): Purpose {
  const inline = file.language.inlineTests && ensure(inlineTests, file, findInlineTests);
  if (inline?.some((test) => test.start <= start && start < test.end)) return 'test';
  return file.purpose ?? 'product';
}

/** Duplication in the product is that, whatever else has a copy too. */
export function purposeOfAll(copies: readonly Span[]): Purpose {
  const purposes = copies.map(purposeOf);
  return purposes.includes('product') ? 'product' : purposes.includes('support') ? 'support' : 'test';
}

const inlineTests = new WeakMap<SourceFile, { start: number; end: number }[]>();

/** From each of the language's marks, such as `#[cfg(test)]`, to the end of the item that it is on. */
function findInlineTests({ syntax, language }: SourceFile): { start: number; end: number }[] {
  const { words, wordHashes } = syntax;
  const marks = (language.inlineTests ?? []).map((mark) => mark.split(' ').map((word) => hashText(word)));
  const isAt = (mark: number[], start: number) => mark.every((hash, at) => wordHashes[words[start + at]] === hash);
  const { starts, ends, parents } = nestingOf(syntax);
  const tests: { start: number; end: number }[] = [];
  starts.forEach((start, node) => {
    if (start < (tests.at(-1)?.end ?? 0) || !marks.some((mark) => isAt(mark, start))) return;
    let item = node;
    while (item < starts.length && (parents[item] !== parents[node] || syntax.textOf(starts[item]) === '#')) item++;
    if (item < starts.length) tests.push({ start, end: ends[item] });
  });
  return tests;
}
