/** A variable that each copy names after its own subject gets a name that fits them all. */
import { wordsOfName } from '../../base/word-parts';
import type { Variable } from '../../semantics/scopes/variables';
import { type Draft, partnerOf } from '../draft';
import type { Fragment } from '../fragment';
import { showsItsCode } from '../shapes';
import { textsAt, twinOf } from '../unifier';
import { Style } from '../writing/style';

/** Words that say nothing on their own. */
export const FILLER = /^(?:get|set|is|has|to|of|on|in|an|and|or|not|for|the|make|do|op|self|this|re|.)$/;
const PREPOSITION = /^(?:of|by|to|for|in|on|from|with|per|at)$/;

export function commonWords(names: readonly string[][]): string[] {
  return (names.at(0) ?? []).filter((word) => names.every((name) => name.includes(word)));
}

/** `index` for `indexOfUser` and `indexOfPost`. Empty if the names are one, or share nothing that tells. */
function sharedName(names: readonly string[]): string[] {
  if (new Set(names).size === 1 || !names.every((name) => /^[a-z]/.test(name))) return [];
  const all = commonWords(names.map(wordsOfName));
  const words = all.slice(0, all.findLastIndex((word) => !PREPOSITION.test(word)) + 1);
  // `areTestAndBodyAligned` without its subjects would be `areAndAligned`.
  const dangles = (word: string, index: number) =>
    /^(?:and|or)$/.test(word) &&
    !names.every((name) =>
      wordsOfName(name)
        .join(' ')
        .includes(words.slice(Math.max(0, index - 1), index + 2).join(' ')),
    );
  return words.some((word) => !FILLER.test(word)) && !words.some(dangles) ? words : [];
}

/** The words of a better name for a variable that is passed at a site, if it has one. */
export function wishForPassed(draft: Draft, site: number): string[] {
  const { model } = draft.host;
  const variable = model.scopes.useAt(site)?.variable;
  const isNamed = draft.copies.every((match) => match.copy.scopes.useAt(twinOf(match, site)));
  return variable && isNamed && canRename(model, variable) ? sharedName(textsAt(draft.copies, site)) : [];
}

/** The words of a better name for one of the model's own variables, if it has one. */
export function wishForLocal(draft: Draft, variable: Variable): string[] {
  const names = draft.copies.map((match) => partnerOf(match, variable).variable.name);
  if (new Set(names).size === 1 || !canRename(draft.host.model, variable)) return [];
  const shared = sharedName(names);
  const sites = argumentsNaming(draft, names);
  if (shared.length > 0 || sites.length === 0) return shared;
  if (draft.outputs.length === 1 && draft.outputs[0] === variable) return ['result'];
  const { tree } = draft.host.model;
  if (!sites.some((site) => tree.contains(tree.parents[variable.declaration], site))) return [];
  return [names.every((name) => /[^s]s$/.test(name)) ? 'items' : 'item'];
}

/** The sites where each copy passes its variable's name, as `'users'` and `'posts'` are for `user` and `post`. */
function argumentsNaming({ host: { model }, copies, parameters }: Draft, names: readonly string[]): number[] {
  const mentionsNames = (site: number) =>
    textsAt(copies, site).every((text, index) =>
      wordsOfName(text).some((word) => word === names[index] || word === `${names[index]}s`),
    );
  return parameters
    .flatMap(({ kind, sites }) => sites.filter((site) => kind === 'word' || model.source.is(site, 'string')))
    .filter(mentionsNames);
}

/** Not if the program or a comment can show the name, or a caller give it. */
function canRename(model: Fragment, variable: Variable): boolean {
  const { source, tree, scopes } = model;
  const { name, declaration } = variable;
  if (
    !/^[a-z]/.test(name) ||
    variable.isImport ||
    (source.dialect.namesArguments && variable.isParameter && model.has(declaration))
  )
    return false;
  const namesCode = (node: number) => {
    const holder = tree.parents[node];
    const value = tree.namedChildren(holder).at(-1) ?? holder;
    const isDefinition = (each: number) => scopes.has(each, 'functions') || scopes.has(each, 'classes');
    return (tree.field(node) === 'name' && isDefinition(holder)) || (node === holder + 1 && isDefinition(value));
  };
  const isShown = variable.uses.some(
    ({ node, isType }) =>
      model.has(node) && (isType || namesCode(node) || model.isUnder(node, (each) => showsItsCode(source, each))),
  );
  const style = Style.of(source);
  const comments = style.commentsIn({
    start: style.startOfCommentsAbove(model.start),
    end: style.endOfCommentAfter(model.end),
  });
  return !isShown && !comments.some(({ start, end }) => tree.text.slice(start, end).split(/\W+/).includes(name));
}
