/** One edit beside the user's own, with what each touches and which of their mentions stand for each other. */
import { ensure } from '../../base/collections';
import { lineStartAt } from '../../code/text-lines';
import type { Example } from '../checks/example';
import type { EditSite } from '../checks/site';
import type { Trial } from '../checks/trial';
import { type TouchedClauses, touchedBy } from './clauses';
import type { Mention } from './mentions';

const LONGEST_QUOTE = 60;
const touchedByExample = new WeakMap<Example, TouchedClauses>();

export class Testimony {
  readonly own: TouchedClauses;
  readonly meant: TouchedClauses;
  /** The place as it was, as it becomes, and the user's code as it has become. */
  readonly before: EditSite;
  readonly after: EditSite;
  readonly model: EditSite;
  /** Code that was typed on its own has nothing around it to show. */
  readonly isSnippet: boolean;
  /** The mentions in the new and moved code, here and in the user's edit. */
  private readonly written: Mention[][];
  private readonly modelNames = new Map<string, string>();
  private readonly modelMembers = new Map<string, string>();

  constructor(readonly trial: Trial) {
    const { before, after, example, names, members } = trial;
    [this.before, this.after, this.model] = [before, after, example.after];
    this.isSnippet = example.model.isSnippet === true || example.model.isPattern === true;
    this.own = touchedBy(trial);
    this.meant = ensure(touchedByExample, example, touchedBy);
    this.written = [this.own, this.meant].map(({ added, moved }) =>
      [...added, ...moved].flatMap(({ mentions }) => mentions),
    );
    const isNewCode = (name: string) => example.after.names.some((facts) => facts.name === name);
    for (const [name, here] of names)
      if (isNewCode(name) || !this.modelNames.has(here)) this.modelNames.set(here, name);
    for (const [member, here] of members) this.modelMembers.set(here, member);
  }

  /** A path of the place's, in the user's words. */
  modelPath(path: readonly string[]): string[] {
    return path.map((member) => this.modelMembers.get(member) ?? member);
  }

  ownPath(path: readonly string[]): string[] {
    return path.map((member) => this.trial.members.get(member) ?? member);
  }

  /** The mention in the user's edit that a new mention repeats. */
  counterpartOf(mention: Mention): Mention | undefined {
    const [own, meant] = this.written;
    // By position, which also pairs `options.limit` with the user's `limit`.
    if (own.length === meant.length && own.every(({ act }, at) => act === meant[at].act))
      return meant[own.indexOf(mention)];
    const name = this.modelNames.get(mention.name) ?? mention.name;
    const namesakes = meant.filter((each) => each.name === name);
    const turn = own.filter((each) => each.name === mention.name).indexOf(mention);
    return namesakes.at(turn)?.act === mention.act
      ? namesakes[turn]
      : (namesakes.find(({ act }) => act === mention.act) ?? namesakes.at(0));
  }

  /** Whether the edit itself brings the name, so that no other code can have a use for it. */
  isFresh({ name, variable }: Mention): boolean {
    const { before, after } = this;
    const { imports = [], constants = [] } = this.trial.supply;
    if (!variable)
      return imports.some(({ local }) => local === name) || constants.some(({ text }) => text.includes(name));
    const isDeclaredHere = after.names.some((facts) => facts.variable === variable && facts.uses[0].declares);
    return isDeclaredHere && !variableIn(before, name);
  }

  /** The line of a node of the edited file, for a caution. */
  quote(node: number): string {
    const { text, starts } = this.after.tree;
    const start = Math.max(lineStartAt(text, starts[node]), starts[node] - LONGEST_QUOTE / 2);
    const line = /.*/.exec(text.slice(start, starts[node] + 2 * LONGEST_QUOTE))?.[0].trim() ?? '';
    return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE - 1)}…` : line;
  }

  /** What a name of the place's means in the user's code. */
  modelRoot(name: string): Pick<Mention, 'name' | 'variable'> {
    const meant = this.modelNames.get(name) ?? name;
    return { name: meant, variable: variableIn(this.model, meant) };
  }
}

export function variableIn(site: EditSite, name: string): Mention['variable'] {
  return site.names.find((facts) => facts.name === name)?.variable ?? site.scopes.lookup(name, site);
}

/** `a.b[]` */
export function spell({ name, path }: Pick<Mention, 'name' | 'path'>): string {
  return name + path.map((member) => (member === '[]' ? '[…]' : `.${member}`)).join('');
}

/** `an int` */
export function withArticle(type: string): string {
  return `${/^\W*(?:[aeio]|f\d)/i.test(type) ? 'an' : 'a'} ${type}`;
}
