/** Names for parameters, from what the copies call them or else from where they are used. */
import { groupBy } from '../../code/collections';
import { wordsOfName } from '../../code/word-parts';
import { NONE } from '../../pstring/code-index';
import { contextOf, lastNameIn } from './context-names';
import { type Draft, type Parameter, twinOf } from './draft';
import type { Source } from './fragment';
import { isCallee } from './holes';
import { isWholeModule } from './modules/imports';
import { showsItsCode } from './shapes';
import { aliasOf } from './writing/shortening';

const BY_LABEL: [RegExp, string][] = [
  [/string/, 'text'],
  [/^(?:number|integer|float)$/, 'amount'],
  [/^(?:true|false)$/, 'flag'],
  [/^regex$/, 'pattern'],
  [/^(?:array|list|tuple|set)$/, 'items'],
  [/^(?:object|dictionary)$/, 'options'],
  [/function|lambda/, 'callback'],
];
/** Words that say nothing on their own. */
const FILLER = /^(?:get|set|is|has|to|of|on|in|an|and|or|not|for|the|make|do|op|self|this|re|.)$/;
const VERB = /^(?:get|set|is|has|to|on|make|create|read|write|parse|check|find|add|remove|handle|load|build|report)$/;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** The wish if it is free, or else something like it. */
export function freshName(source: Source, words: readonly string[], taken: ReadonlySet<string>): string {
  const { isPython, dialect } = source;
  const spell = (all: readonly string[]) =>
    all.map((word, index) => (index > 0 && !isPython ? capitalized(word) : word)).join(isPython ? '_' : '');
  const isFree = (name: string) => !taken.has(name) && !dialect.reserved.has(name) && !source.isBuiltin(name);
  const wishes = [words, [...words, 'value']].map(spell);
  for (let number = 2; !wishes.some(isFree); number++) wishes.push(`${spell(words)}${number}`);
  return wishes.find(isFree) ?? '';
}

export function nameParameters(draft: Draft, functionName: string): void {
  const { parameters, copies, host } = draft;
  const { source, tree, uses } = host.model;
  const replaced = parameters.flatMap(({ kind, sites }) => (kind === 'value' || kind === 'callback' ? sites : []));
  const staying = uses.filter((use) => !replaced.some((site) => tree.contains(site, use.node)));
  const taken = new Set([functionName, ...[...staying, ...copies[0].partners.keys()].map(({ name }) => name)]);
  const give = (parameter: Parameter, name: string) => taken.add((parameter.name = name));
  const hides = (name: string) =>
    parameters.some(
      (other) => other.name === name || (other.kind === 'variable' && other.variables[0].name === name),
    ) || staying.some((use) => use.name === name && !host.model.has(use.variable?.scope.node ?? NONE));
  for (const parameter of parameters.toSorted((a, b) => b.sites.length - a.sites.length)) {
    const alias = aliasOf(draft, parameter);
    const own = ownName(draft, parameter);
    if (alias) {
      parameter.absorbed = alias.statement;
      give(parameter, alias.variable.name);
    } else if (own !== undefined && isSpeltAsConstant(draft, parameter))
      give(parameter, freshName(source, wordsOfName(own), taken));
    else if (own !== undefined && (parameter.kind === 'variable' || !hides(own))) give(parameter, own);
  }

  const unnamed = parameters.filter(({ name }) => !name);
  // A parameter that stands for `take` and for `takeLast` is neither.
  for (const { sites } of unnamed)
    for (const match of copies) taken.add(match.copy.tree.textOf(twinOf(match, sites[0])));
  for (const [wish, rivals] of groupBy(unnamed, (parameter) => wishFor(draft, parameter).join(' '))) {
    const marks = rivals.length > 1 ? marksOf(draft, rivals) : [];
    rivals.forEach((parameter, index) => {
      const words = wish.split(' ').toSpliced(wish.startsWith('get ') ? 1 : 0, 0, ...marks.slice(index, index + 1));
      const name = freshName(source, words, taken);
      // In JSX only a capital marks a variable.
      const isTag = parameter.sites.some(
        (site) => tree.label(tree.parents[site]).startsWith('jsx_') && tree.field(site) === 'name',
      );
      give(parameter, isTag ? freshName(source, [capitalized(name)], taken) : name);
    });
  }
}

/** A local variable keeps its name, as does anything that every copy calls the same. */
function ownName(
  { host: { model }, copies }: Draft,
  { kind, sites: [site], variables }: Parameter,
): string | undefined {
  if (kind === 'variable') return variables[0].name;
  const use = kind === 'value' ? model.scopes.useAt(site) : undefined;
  const isLocal = use?.variable !== undefined && use.variable.scope.kind !== 'file';
  const isAgreed = copies.every((copy) => copy.copy.tree.textOf(twinOf(copy, site)) === use?.name);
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

function wishFor({ host: { model }, copies }: Draft, { kind, sites }: Parameter): string[] {
  const { source, tree } = model;
  const [site] = sites;
  if (source.is(site, 'this')) return ['instance'];
  const names = copies.map((match) => lastNameIn(match.copy, twinOf(match, site))).filter((name) => name !== '');
  const shared = commonWords(names.map(wordsOfName));
  const common = shared.filter((word) => !FILLER.test(word));
  if (kind === 'key')
    return [
      ...common,
      tree.field(site) !== 'key' && isCallee(model, tree.parents[site]) ? 'method' : source.isPython ? 'name' : 'key',
    ];

  const context = sites.map((each) => contextOf(model, each)).find((words) => words.length > 0) ?? [];
  const subject = common.length > 0 ? common : context;
  const isVerb = VERB.test(shared[0] ?? '');
  const callsOneName = copies.every(
    (match, index) => match.copy.source.is(twinOf(match, site), source.dialect.call) && names[index] === names[0],
  );
  if (kind === 'callback' && callsOneName && shared.length > 1) return shared;
  if (kind === 'callback')
    return context[0] === 'condition' ? ['predicate'] : ['get', ...(subject.length > 0 ? subject : ['value'])];
  if (names.length > 0 && names.every((name) => /^_?[A-Z][a-zA-Z\d]*[a-z]/.test(name)))
    return [...subject, isCallee(model, site) ? 'class' : 'kind'];
  if (isCallee(model, site)) return asCallee(isVerb ? shared : [], common, context);
  if (common.length > 0 && isVerb) return shared;
  const isClash = model.uses.some(({ name }) => wordsOfName(name).join() === subject.join());
  if (isClash && source.is(site, source.dialect.member) && source.isPython && !/^[A-Z]/.test(names[0]))
    return ['callback'];
  return subject.length > 0 ? subject : [BY_LABEL.find(([labels]) => labels.test(tree.label(site)))?.[1] ?? 'value'];
}

/** `verb` is what the callees' names share if that starts with a verb, and `common` the telling words that they share. */
function asCallee(verb: string[], common: string[], context: string[]): string[] {
  if (verb.length > 1) return verb;
  if (verb.length > 0) return [...verb, ...(context.length > 0 ? context : ['value'])];
  if (common.length > 0) return [...common, 'function'];
  return context.length > 0 ? ['get', ...context] : ['action'];
}

/** A word for each of several parameters that want one name: one that only it has, or else its rank. */
function marksOf({ copies }: Draft, rivals: readonly Parameter[]): string[] {
  const words = rivals.map(({ sites: [site] }) =>
    commonWords(copies.map((match) => wordsOfName(match.copy.tree.textOf(twinOf(match, site))))),
  );
  const marks = words.map((own) =>
    own.find((word) => !FILLER.test(word) && words.every((other) => other === own || !other.includes(word))),
  );
  return marks.every((mark) => mark !== undefined) ? marks : ORDINALS;
}

function commonWords(names: readonly string[][]): string[] {
  return (names.at(0) ?? []).filter((word) => names.every((name) => name.includes(word)));
}

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
