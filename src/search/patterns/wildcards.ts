/** The wildcards in a typed pattern or replacement, and the ordinary code that a parser is given in their place. */
import type { TextRange } from '../../syntax/flat-tree';
import type { Language } from '../../syntax/language';
import { type Setting, settingsOf } from '../../syntax/snippet';

export interface Wildcard {
  /** As typed. */
  source: string;
  /** Without its dollars. For `$_` and `$$$`, its index. */
  name: string;
  isRun: boolean;
  /** Whether it has a line, or a place between braces or semicolons, to itself. */
  standsAlone: boolean;
  isBesideComma: boolean;
}

/** A wildcard with the range of the code that stands in for it. */
export interface Slot extends Wildcard, TextRange {}

export interface SpelledSetting extends Setting {
  slots: Slot[];
}

/** For each wildcard, one of `SPELLINGS`, or `AS_TYPED` where it has turned out to be part of a string or a comment. */
export type Spelling = readonly string[];

export const AS_TYPED = '$';

/** What may stand where a wildcard does, with `x` for a name: an expression, a constant, a statement, a parameter… */
const SPELLINGS = ['x', 'x;', '$x', '$x;', 'X', 'x x', 'x: x', '', '"x"', 'x();', 'x x;'];

const WILDCARD = /\\\$|(?<![\w$])(?:\$\$\$([A-Z_][A-Z\d_]*)?|\$([A-Z_][A-Z\d_]*))(?![\w$])/g;
/** Private-use characters hold the wildcards' places while a text is laid out. */
const MARK = /\uf8f0(\d+)\uf8f1/g;
/** In these, `$_GET` is a variable. */
const HAS_DOLLAR_VARIABLES = /^(?:php|shellscript|powershell)$/;

export class WildcardText {
  readonly wildcards: Wildcard[] = [];
  private readonly marked: string;

  constructor(
    readonly code: string,
    readonly language: Language,
  ) {
    this.marked = code.replace(
      WILDCARD,
      (source: string, run: string | undefined, one: string | undefined, offset: number) => {
        if (source === '\\$') return /^\$*[A-Z_]|^\$\$/.test(code.slice(offset + 2)) ? '$' : source;
        if (one && /^_./.test(one) && HAS_DOLLAR_VARIABLES.test(language.id)) return source;
        const [before, after, name] = [code.slice(0, offset), code.slice(offset + source.length), run ?? one];
        const index = this.wildcards.push({
          source,
          name: name === undefined || name.startsWith('_') ? String(this.wildcards.length) : name,
          isRun: one === undefined,
          standsAlone: /(?:^|[\n{};):]|\belse|\$[A-Z_$]+)[ \t]*$/.test(before) && /^[ \t]*(?:$|[\r\n}$\w])/.test(after),
          isBesideComma: /,\s*$/.test(before) || /^\s*,/.test(after),
        });
        return `\uf8f0${index - 1}\uf8f1`;
      },
    );
  }

  get likeliestSpelling(): Spelling {
    return this.wildcards.map(() => (this.language.id === 'php' ? '$x' : 'x'));
  }

  /** Changes to try on a spelling that does not parse: all that stand alone at once, and then one at a time. */
  get respellings(): ((spelling: Spelling) => Spelling)[] {
    const alone = this.wildcards.filter(({ standsAlone }) => standsAlone);
    const groups = [...(alone.length > 1 ? [alone] : []), ...this.wildcards.map((wildcard) => [wildcard])];
    const forms = SPELLINGS.filter((form) => !form.startsWith('$') || HAS_DOLLAR_VARIABLES.test(this.language.id));
    return forms.flatMap((form) =>
      groups
        .filter((group) => form !== '' || group.every(({ isRun, isBesideComma }) => isRun && !isBesideComma))
        .filter((group) => !form.endsWith(';') || group.every(({ standsAlone }) => standsAlone))
        .map(
          (group) => (spelling) =>
            spelling.map((old, index) => (old !== AS_TYPED && group.includes(this.wildcards[index]) ? form : old)),
        ),
    );
  }

  /** The texts to parse, likeliest first. Their number and order do not depend on the spelling. */
  settings(spelling: Spelling): SpelledSetting[] {
    return settingsOf(this.marked, this.language).map(({ text, startOffset, endOffset }) => {
      const slots: Slot[] = [];
      let growth = 0;
      const spelled = text.replace(MARK, (mark: string, index: string, offset: number) => {
        if (Number(index) >= this.wildcards.length) return mark;
        const [wildcard, form] = [this.wildcards[Number(index)], spelling[Number(index)]];
        const code = form === AS_TYPED ? wildcard.source : spell(form, wildcard.name);
        if (form !== AS_TYPED) slots.push({ ...wildcard, start: offset + growth, end: offset + growth + code.length });
        growth += code.length - mark.length;
        return code;
      });
      return { text: spelled, startOffset, endOffset: endOffset + growth, slots };
    });
  }
}

function spell(form: string, name: string): string {
  return form.replace(/x/gi, (letter) => `${letter === 'x' ? 'wildcard' : 'Wildcard'}_${name}`);
}

/** Whether a snippet has what a user may take for a wildcard. */
export function looksLikePattern(code: string, language: Language): boolean {
  const wildcards = new WildcardText(code, language).wildcards;
  return /\.\.\.|…/.test(code) || wildcards.some(({ isRun }) => isRun || !HAS_DOLLAR_VARIABLES.test(language.id));
}
