/**
 * What the tokens alone tell of a function: its name, and words that any code which spells it out must have.
 *
 * A project has too many functions to parse each again, so a sketch decides whether one is worth reading for a file.
 * It may pass a function that does not match. It leaves out every word that a form in forms.ts lets vary.
 */
import { firstWhere } from '../../base/arrays';
import { ensure } from '../../base/collections';
import { hashText } from '../../base/hash';
import { nameOfFunction } from '../../code/function-names';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { classAt, signAt } from '../../code/wholeness';
import { TokenKind } from '../../syntax/token-kind';
import { UnitFlag } from '../../syntax/unit-flags';
import { WordClass } from '../../syntax/word-class';

export interface Sketch {
  readonly span: Span;
  readonly name: string;
  /** How many words and signs its body has, without `return` and the ends of statements. */
  readonly size: number;
  /** Distinct hashes, as in `TokenFile.wordHashes`. */
  readonly words: number[];
}

const hashesOf = (words: string) => new Set(words.split(' ').map((word) => hashText(word)));

const FIXED_SYMBOLS = hashesOf(
  '+ - / % == != === !== <= >= && || ! ?? += -= << | ^ [ for while new throw raise typeof instanceof not and or in is',
);
const OPENS_EXPRESSION_BODY = hashesOf('= =>');
const RETURN = hashText('return');
const DECLARES_TYPE = hashesOf('class struct interface type trait object record module');

const sketchesByFile = new WeakMap<SourceFile, Sketch[]>();

/** The file's functions that have a name and a body, in order. */
export function sketchesOf(file: SourceFile): readonly Sketch[] {
  return ensure(sketchesByFile, file, () => {
    const { starts, ends, flags } = file.syntax.units;
    const bodies = starts.filter((_, unit) => flags[unit] & UnitFlag.opensBody).sort();
    const sketches: Sketch[] = [];
    for (let unit = 0; unit < flags.length; unit++) {
      if (!(flags[unit] & UnitFlag.function)) continue;
      const span = new Span(file, starts[unit], ends[unit]);
      const [name, body] = [nameOfFunction(span), startOfBody(span, bodies)];
      if (name && body < span.end) sketches.push({ span, name, ...contentOf(span, body) });
    }
    return sketches.sort((a, b) => a.span.start - b.span.start);
  });
}

/** `bodies` has the first token of each block that is a function's body, in order. */
function startOfBody({ file: { syntax }, start, end }: Span, bodies: Int32Array): number {
  const block = Math.min(end, bodies.at(firstWhere(0, bodies.length, (index) => bodies[index] > start)) ?? end);
  for (let position = start, depth = 0; position < block; position++) {
    const word = syntax.words[position];
    const wordClass = classAt(syntax, position);
    if (wordClass === WordClass.Opening || wordClass === WordClass.OpeningParenthesis) depth++;
    else if (wordClass === WordClass.Closing) depth--;
    else if (depth === 0 && OPENS_EXPRESSION_BODY.has(syntax.wordHashes[word])) return position + 1;
  }
  return block;
}

function contentOf({ file: { syntax }, start, end }: Span, body: number): Pick<Sketch, 'size' | 'words'> {
  const head = new Set(syntax.words.subarray(start, body));
  const words = new Set<number>();
  let size = signAt(syntax, end - 1) === '}' ? -1 : 0;
  for (let position = body; position < end; position++) {
    const word = syntax.words[position];
    const [kind, hash] = [syntax.wordKind(word), syntax.wordHashes[word]];
    if (hash !== RETURN && classAt(syntax, position) !== WordClass.Terminator) size++;
    if (kind === TokenKind.Static && !FIXED_SYMBOLS.has(hash)) continue;
    if (kind !== TokenKind.Name || (!head.has(word) && syntax.isCallee(position))) words.add(hash);
  }
  return { size, words: [...words] };
}

/** The names after `class`, `struct` and the like. In C that word also stands before every use, so a body must follow. */
export function typeNamesOf({ syntax, language }: SourceFile): string[] {
  const { words, wordHashes } = syntax;
  const declares = wordHashes.map((hash, word) =>
    Number(DECLARES_TYPE.has(hash) && syntax.wordKind(word) === TokenKind.Static),
  );
  const names = [];
  for (let position = 0; position + 2 < words.length; position++) {
    if (!declares[words[position]] || syntax.kindOf(position + 1) !== TokenKind.Name) continue;
    if (language.family !== 'c' || /^(?:[{:]|final)$/.test(syntax.textOf(position + 2)))
      names.push(syntax.textOf(position + 1));
  }
  return names;
}
