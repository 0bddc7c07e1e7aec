/** The imports that only some replaced code used. */
import { wholeName } from '../../base/regexps';
import type { FileImports } from './file-imports';
import type { ImportItem, TextChange } from './import';
import { MaskedText } from './masked-text';

/** A name here can be used where it is not written: by markup, by an operator, or as the trait of a method. */
function mayBeImplied({ language, source }: FileImports, { local = '', name }: ImportItem): boolean {
  switch (language.family) {
    case 'javascript':
      return !language.grammar || (/^(?:React|h|jsx)$/.test(local) && /<\/|\/>/.test(source.code));
    case 'kotlin':
      return /^(?:get|set|invoke|getValue|setValue|provideDelegate|plus\w*|minus\w*|times|div|contains|iterator|compareTo|component\d)$/.test(
        local,
      );
    case 'python':
      return name === local && new RegExp(`\\b${local} as ${local}\\b`).test(source.code);
    case 'rust':
      return /^(?:Read|Write|BufRead|Seek|Hash|Hasher|FromStr|Error|Deref\w*|Borrow\w*|\w+Ext)$/.test(name ?? '');
    default:
      return false;
  }
}

/**
 * Those whose name the changes take the last mention of. A mention in a literal or a comment counts, since it may be
 * an interpolation, a quoted type or a link. In Go it does not: an unused import does not compile there.
 * Whether other files import a name from this one in turn, as Python allows, is for the caller to find out.
 */
export function unusedAfter(imports: FileImports, changes: readonly TextChange[]): ImportItem[] {
  const { source, statements, syntax, language } = imports;
  if (!syntax) return [];
  const isGo = language.family === 'go';
  const cuts = [
    ...changes,
    ...statements.filter(({ level }) => level === 'top').map(({ start, end }) => ({ start, end, text: '' })),
  ];
  let [rest, offset] = ['', 0];
  for (const { start, end, text } of cuts.sort((a, b) => a.start - b.start)) {
    rest += source.text.slice(offset, start) + text;
    offset = Math.max(offset, end);
  }
  rest += source.text.slice(offset);
  const { code } = new MaskedText(rest, syntax.opaque);
  const replaced = changes.map((change) => source.textOf(change)).join('\n');
  const isMentioned = (local: string) => {
    const word = wholeName(local);
    // In Kotlin, what follows a dot may be an imported extension.
    const start = language.family === 'kotlin' ? '' : String.raw`(?<![^.]\.)`;
    if (isGo) return new RegExp(`${start}${word}\\.`).test(code);
    const inProse = new RegExp(`(?:[{[$@|<"'\`]|@\\w+ +|\\{[^}\\n]*)${word}`);
    const isHidden = (index: number) => code[index] !== rest[index];
    return (
      new RegExp(start + word).test(code) ||
      [...rest.matchAll(new RegExp(inProse, 'g'))].some((match) => isHidden(match.index + match[0].length - 1))
    );
  };
  return statements
    .filter(({ level, isExported }) => level === 'top' && !isExported)
    .flatMap(({ items }) => items)
    .filter((item) => {
      const { local } = item;
      return (
        local !== undefined &&
        new RegExp(wholeName(local)).test(replaced) &&
        !isMentioned(local) &&
        !mayBeImplied(imports, item)
      );
    });
}
