/** Gives the function's parameters and variables names that do not clash. */
import { groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import { wordsOfName } from '../../base/word-parts';
import { type Draft, nameOf, type Parameter } from '../draft';
import type { Source } from '../fragment';
import { isCallee } from '../holes';
import { isWholeModule } from '../modules/imports';
import type { ExtractionProject } from '../project';
import { showsItsCode } from '../shapes';
import { textsAt } from '../unifier';
import { aliasOf } from '../writing/shortening';
import { Style } from '../writing/style';
import { roleOfValue } from './context';
import { commonWords, FILLER, wishForLocal, wishForPassed } from './locals';
import { wishFor } from './wishes';

const VAGUE = /^(?:value|text|flag|amount|action|callback|items|options|expected|limit|condition|result)$/;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** The wish if it is free, or else something like it. */
export function freshName(source: Source, words: readonly string[], taken: ReadonlySet<string>): string {
  const wishes = [words, [...words, 'value']].map((wish) => Style.of(source).spell(wish));
  for (let number = 2; ; number++) {
    const name = wishes.find((wish) => isFree(source, wish, taken));
    if (name) return name;
    wishes.push(`${wishes[0]}${number}`);
  }
}

export function nameParameters(draft: Draft, functionName: string, project: ExtractionProject): void {
  const { parameters, copies, host } = draft;
  const { source, tree, uses } = host.model;
  const replaced = parameters.flatMap(({ kind, sites }) => (kind === 'value' || kind === 'callback' ? sites : []));
  const staying = uses.filter((use) => !replaced.some((site) => tree.contains(site, use.node)));
  const taken = new Set([functionName, ...[...staying, ...copies[0].partners.keys()].map(({ name }) => name)]);
  // For `user_id` and `post_id` that is `item_id`, as `id` is a builtin. A numbered name would be no better than theirs.
  const claim = (words: readonly string[]) => {
    const wishes =
      words.length === 0 ? [] : taken.has(Style.of(source).spell(words)) ? [] : [words, ['item', ...words]];
    const name = wishes.map((wish) => Style.of(source).spell(wish)).find((wish) => isFree(source, wish, taken));
    if (name) taken.add(name);
    return name;
  };
  for (const variable of copies[0].partners.keys()) {
    const name = claim(wishForLocal(draft, variable));
    if (name) draft.names.set(variable, name);
  }
  const give = (parameter: Parameter, name: string) => taken.add((parameter.name = name));
  const hides = (name: string) =>
    [...draft.names.values()].includes(name) ||
    parameters.some(
      (other) => other.name === name || (other.kind === 'variable' && other.variables[0].name === name),
    ) ||
    staying.some((use) => use.name === name && !host.model.has(use.variable?.scope.node ?? NONE));
  for (const parameter of parameters.toSorted((a, b) => b.sites.length - a.sites.length)) {
    const alias = aliasOf(draft, parameter);
    const own = ownName(draft, parameter);
    if (alias) {
      parameter.absorbed = alias.statement;
      give(parameter, nameOf(draft, alias.variable));
    } else if (own !== undefined && isSpeltAsConstant(draft, parameter))
      give(parameter, freshName(source, wordsOfName(own), taken));
    else if (parameter.kind === 'variable') give(parameter, nameOf(draft, parameter.variables[0]));
    else if (own !== undefined && !hides(own)) give(parameter, claim(wishForPassed(draft, parameter.sites[0])) ?? own);
  }

  const unnamed = parameters.filter(({ name }) => !name);
  // A parameter that stands for `take` and for `takeLast` is neither.
  for (const { sites } of unnamed.filter(({ sites: [site] }) => isCallee(host.model, site)))
    for (const text of textsAt(copies, sites[0])) taken.add(text);
  for (const [wish, rivals] of groupBy(unnamed, (parameter) => wishFor(draft, parameter, project).join(' '))) {
    const marks = rivals.length > 1 ? marksOf(draft, rivals, project) : [];
    rivals.forEach((parameter, index) => {
      const words = wish.split(' ').toSpliced(wish.startsWith('get ') ? 1 : 0, 0, ...marks.slice(index, index + 1));
      const name = freshName(source, words, taken);
      // In JSX only a capital marks a variable.
      const isTag = parameter.sites.some(
        (site) => tree.label(tree.parents[site]).startsWith('jsx_') && tree.field(site) === 'name',
      );
      parameter.isVague = VAGUE.test(wish) || marks === ORDINALS || name !== Style.of(source).spell(words);
      give(parameter, isTag ? freshName(source, [capitalized(name)], taken) : name);
    });
  }
}

/** A local variable keeps its name, as does anything that every copy calls the same. */
function ownName({ host: { model }, copies }: Draft, { kind, sites: [site] }: Parameter): string | undefined {
  const use = kind === 'value' ? model.scopes.useAt(site) : undefined;
  const isLocal = use?.variable !== undefined && use.variable.scope.kind !== 'file';
  const isAgreed = textsAt(copies, site).every((text) => text === use?.name);
  return isLocal || (isAgreed && use?.variable) ? use.name : undefined;
}

/** A class, a component or a module may be in capitals too, and is no constant. */
function isSpeltAsConstant({ host: { model } }: Draft, { kind, sites }: Parameter): boolean {
  const { source, tree, scopes } = model;
  const variable = kind === 'value' ? scopes.useAt(sites[0])?.variable : undefined;
  if (!variable || variable.isParameter || !/^_?[A-Z][A-Z\d_]+$/.test(variable.name)) return false;
  const needsItsName = (site: number) =>
    isCallee(model, site) || tree.field(site) === 'name' || model.isUnder(site, (node) => showsItsCode(source, node));
  return !isWholeModule(source, variable) && !sites.some(needsItsName);
}

/** A word for each of several parameters that want one name: one that only it has, one from its use, or else its rank. */
function marksOf(draft: Draft, rivals: readonly Parameter[], project: ExtractionProject): string[] {
  const ways = [
    (site: number) => commonWords(textsAt(draft.copies, site).map(wordsOfName)),
    (site: number) => roleOfValue(draft.host.model, site, project),
  ];
  for (const wordsOf of ways) {
    const words = rivals.map(({ sites: [site] }) => wordsOf(site));
    const marks = words.map((own) =>
      own.find((word) => !FILLER.test(word) && words.every((other) => other === own || !other.includes(word))),
    );
    if (marks.every((mark) => mark !== undefined)) return marks;
  }
  return ORDINALS;
}

function isFree(source: Source, name: string, taken: ReadonlySet<string>): boolean {
  return !taken.has(name) && !source.dialect.reserved.has(name) && !source.isBuiltin(name);
}

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
