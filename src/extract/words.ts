/**
 * Differences that are passed as a plain string: the name of a member, or a *piece*, which is the text between the
 * substitutions of a template or an f-string, or between the tags of JSX. Of `Sales: ${n}` and `Refunds: ${n}`, only
 * the first word is passed.
 */
import { NONE } from '../base/none';
import type { TextRange } from '../syntax/flat-tree';
import type { Source } from './fragment';
import { type Unifier, textsAt, twinOf } from './unifier';

/** The part of the first text that differs, and what each text has there. */
export interface TextDifference extends TextRange {
  words: string[];
}

/** An escape is never cut. */
const TOKEN = /\\[xuUN\d]\w*(?:\{.*?\})?|\\.|[\p{L}\p{N}]+|./gsu;
/** Text that means the same in every kind of string. */
const PLAIN = /^[^\\{}"'&\r\n]*$/;

export function isPiece(source: Source, node: number): boolean {
  const { tree } = source;
  const string = tree.parents[node];
  if (source.is(node, 'string_content'))
    return /^r?fr?["']/i.test(tree.textOf(string + 1)) && tree.childLabelled(string, 'interpolation') !== NONE;
  if (source.is(node, 'string_fragment'))
    return tree.field(string) !== 'arguments' && tree.childLabelled(string, 'template_substitution') !== NONE;
  return source.is(node, 'jsx_text');
}

/** None if the differing part of the pieces could not be quoted as it is. */
export function differenceOfPieces(texts: readonly string[], isMarkup: boolean): TextDifference | undefined {
  // A component can tell one child from two, so markup is passed whole.
  const lists = texts.map((text) =>
    isMarkup ? (/^(\s*)(.*?)(\s*)$/s.exec(text) ?? []).slice(1) : Array.from(text.matchAll(TOKEN), ([token]) => token),
  );
  const spelt = (token = '') => token.replace(/\s*\n\s*/, isMarkup ? '\n' : '$&');
  const agree = (index: number) => lists.every((list) => spelt(list.at(index)) === spelt(lists[0].at(index)));
  const shortest = Math.min(...lists.map((list) => list.length));
  let [before, after] = [0, 0];
  while (before < shortest && agree(before)) before++;
  while (before + after < shortest && agree(-after - 1)) after++;
  const words = lists.map((list) => list.slice(before, list.length - after).join(''));
  const start = lists[0].slice(0, before).join('').length;
  return words.every((word) => PLAIN.test(word)) ? { start, end: start + words[0].length, words } : undefined;
}

/** What the copies have for a name, a piece or a plain string of the model, which is the first of them. */
export function differenceAt(copies: readonly Unifier[], site: number): TextDifference | undefined {
  const { source, tree } = copies[0].copy;
  const texts = textsAt(copies, site);
  if (isPiece(source, site)) return differenceOfPieces(texts, source.is(site, 'jsx_text'));
  const isString = copies.every((match) => match.copy.source.is(twinOf(match, site), 'string'));
  const words = isString ? texts.map((text) => /^(["'])(.*)\1$/.exec(text)?.[2] ?? '\\') : texts;
  return words.every((word) => PLAIN.test(word)) ? { start: 0, end: tree.textOf(site).length, words } : undefined;
}

/** For each copy, the string that it passes for a site. */
export function wordsAt(copies: readonly Unifier[], site: number): string[] {
  return differenceAt(copies, site)?.words ?? [];
}

/** Whether the site of a word is the name of a member or of an object's key. */
export function isKey(source: Source, site: number): boolean {
  return !isPiece(source, site) && !source.is(site, 'string');
}
