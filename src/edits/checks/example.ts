import { Scopes } from '../../semantics/scopes/scopes';
import type { TokenFile } from '../../syntax/token-file';
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import type { Place } from '../plan';
import type { CheckHost, Model } from './proposal';
import { EditSite, type Transition } from './site';
import { withSemicolon } from './wrapping';

/** A token as plain data. */
export interface Word {
  kind: TokenKind;
  text: string;
  offset: number;
}

/** What the user's own change does. Each proposal is held against it. */
export class Example implements Transition {
  /** The names and members that only the new code has. */
  readonly added: Word[];
  /** The offsets of the old literals that another value took the place of. */
  readonly changedValues: number[];
  /** The names that the old code calls, with other arguments than the new code does. */
  readonly changedCalls: string[];
  private readonly kept: Set<string>;

  private constructor(
    readonly model: Model,
    readonly before: EditSite,
    readonly after: EditSite,
    readonly oldWords: readonly Word[],
    readonly newWords: readonly Word[],
  ) {
    const old = new Set(oldWords.map(keyOf));
    this.kept = new Set(newWords.map(keyOf));
    this.added = newWords.filter((word) => isIdentifierWord(word) && !old.has(keyOf(word)));
    const newCalls = new Set(callsIn(newWords).map(({ whole }) => whole));
    this.changedCalls = callsIn(oldWords).flatMap(({ name, whole }) =>
      newCalls.has(whole) || !this.kept.has(`${TokenKind.Name} ${name}`) ? [] : name,
    );
    const [oldSettings, newSettings] = [oldWords, newWords].map(settingsOfLiterals);
    const isChanged = ({ setting, text }: (typeof oldSettings)[number]) => {
      const values = newSettings.filter((each) => each.setting === setting);
      const count = (all: typeof oldSettings) => all.filter((each) => each.text === text).length;
      // One that is as frequent as it was has only moved.
      return values.length > 0 && values.every((each) => each.text !== text) && count(newSettings) < count(oldSettings);
    };
    this.changedValues = oldSettings.filter(isChanged).map(({ offset }) => offset);
  }

  /** Nothing if the parser gives up on it. */
  static async of(model: Model, library: CheckHost): Promise<Example | undefined> {
    const [before, after] = await Promise.all([model.before, model.after].map((place) => read(place, library)));
    return before && after && new Example(model, before.site, after.site, before.words, after.words);
  }

  /** Whether the new code still has a token of the old. */
  keeps(word: Word): boolean {
    return this.kept.has(keyOf(word));
  }

  /** Whether a site is where the user made the change. */
  isAt({ path, start, end }: EditSite): boolean {
    return path === this.before.path && start <= this.before.start && this.before.end <= end;
  }
}

export function wordAt(syntax: TokenFile, position: number): Word {
  return { kind: syntax.kindOf(position), text: syntax.textOf(position), offset: syntax.startOf(position) };
}

export function isIdentifierWord({ kind }: Word): boolean {
  return kind === TokenKind.Name || kind === TokenKind.Member;
}

function keyOf({ kind, text }: Word): string {
  return `${kind} ${text}`;
}

/** Each call of a bare name, with its tokens up to the closing parenthesis. */
function callsIn(words: readonly Word[]): { name: string; whole: string }[] {
  const open: number[] = [];
  return words.flatMap(({ kind, text }, index) => {
    if (kind === TokenKind.Static && text === '(') open.push(index);
    const start = kind === TokenKind.Static && text === ')' ? (open.pop() ?? 0) - 1 : -1;
    if (start < 0 || words[start].kind !== TokenKind.Name) return [];
    return { name: words[start].text, whole: words.slice(start, index).map(keyOf).join() };
  });
}

/** Each literal, with the two tokens before it. */
function settingsOfLiterals(words: readonly Word[]) {
  return words.flatMap((word, index) => {
    const setting = words
      .slice(Math.max(0, index - 2), index)
      .map(keyOf)
      .join();
    return isLiteral(word.kind) ? { ...word, setting } : [];
  });
}

async function read(
  { file, start, end }: Place,
  library: CheckHost,
): Promise<{ site: EditSite; words: Word[] } | undefined> {
  const { path } = file;
  const [tree, syntax] = await Promise.all([library.treeOf(file), library.tokensOf(file)]);
  if (!tree || !syntax) return undefined;
  const words: Word[] = [];
  for (let position = 0; position < syntax.tokenCount; position++)
    if (syntax.startOf(position) >= start && syntax.startOf(position) < end) words.push(wordAt(syntax, position));
  const scopes = new Scopes(tree);
  return { site: new EditSite(path, scopes, start, withSemicolon(new EditSite(path, scopes, start, end))), words };
}
