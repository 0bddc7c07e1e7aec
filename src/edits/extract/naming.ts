/** Names for parameters, from what the copies call them or else from where they are used. */
import { NONE } from '../../pstring/code-index';
import { type Draft, type Parameter, twinOf } from './draft';
import type { Fragment, Source } from './fragment';
import { isCallee } from './holes';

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
const FILLER = /^(?:get|set|is|has|to|of|on|the|make|do|op|self|this|re)$/;

export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+\d*/gu) ?? []).map((word) => word.toLowerCase());
}

/** A name that is free in a fragment: the wish, or else with a number after it. */
export function freshName({ isPython, dialect }: Source, words: readonly string[], taken: ReadonlySet<string>): string {
  const spell = (all: readonly string[]) =>
    isPython
      ? all.join('_')
      : all.map((word, index) => (index > 0 ? word[0].toUpperCase() + word.slice(1) : word)).join('');
  const isFree = (name: string) => !taken.has(name) && !dialect.reserved.has(name) && !dialect.builtins.test(name);
  const wishes = [words, taken.has(spell(words)) ? ['other', ...words] : [...words, 'value']].map(spell);
  for (let number = 2; !wishes.some(isFree); number++) wishes.push(`${spell(words)}${number}`);
  return wishes.find(isFree) ?? '';
}

export function nameParameters(draft: Draft, functionName: string): void {
  const { model } = draft.host;
  const replaced = draft.parameters
    .filter(({ kind }) => kind !== 'variable' && kind !== 'key')
    .flatMap(({ sites }) => sites);
  const staying = model.uses.filter((use) => !replaced.some((site) => model.tree.contains(site, use.node)));
  const taken = new Set([
    functionName,
    ...staying.map((use) => use.name),
    ...Array.from(draft.copies[0].partners.keys(), (each) => each.name),
  ]);
  const keep = (parameter: Parameter, name: string) => taken.add((parameter.name = name));
  for (const parameter of draft.parameters) {
    const own = ownName(draft, parameter);
    const isShadowed =
      parameter.kind !== 'variable' &&
      own !== undefined &&
      taken.has(own) &&
      staying.some((use) => use.name === own && !model.has(use.variable?.scope.node ?? NONE));
    if (own !== undefined && !isShadowed && !draft.parameters.some((other) => other.name === own)) keep(parameter, own);
  }
  for (const parameter of draft.parameters) {
    if (parameter.name) continue;
    const name = freshName(model.source, wishFor(draft, parameter), taken);
    // In JSX only a capital marks a variable.
    const isTag = parameter.sites.some(
      (site) => model.tree.label(model.tree.parents[site]).startsWith('jsx_') && model.tree.field(site) === 'name',
    );
    keep(parameter, isTag ? freshName(model.source, [name[0].toUpperCase() + name.slice(1)], taken) : name);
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

function wishFor({ host: { model }, copies }: Draft, { kind, sites }: Parameter): string[] {
  const { source, tree } = model;
  const [site] = sites;
  if (source.is(site, 'this')) return ['instance'];
  const names = copies.map((match) => lastNameIn(match.copy, twinOf(match, site)));
  const common = commonWords(names.filter((name) => name !== '').map(wordsOf));
  if (kind === 'key') {
    const isMethod = tree.field(site) !== 'key' && isCallee(model, tree.parents[site]);
    return [...common, isMethod ? 'method' : source.isPython ? 'attribute' : 'key'];
  }
  const byContext = sites.map((each) => contextOf(model, each)).find((words) => words.length > 0);
  const byLabel = BY_LABEL.find(([labels]) => labels.test(tree.label(site)))?.[1];
  const words =
    (common.length > 0 ? common : byContext) ??
    (isCallee(model, site) ? [/^[A-Z]/.test(names[0]) ? 'factory' : 'action'] : [byLabel ?? 'value']);
  if (kind === 'callback')
    return byContext?.[0] === 'condition'
      ? ['test']
      : /^(?:get|is|has|make)$/.test(words[0])
        ? words
        : ['get', ...words];
  return isCallee(model, site) && common.length === 0 && byContext ? ['make', ...words] : words;
}

/** `c` for `c`, `a.b.c` and `a.b.c()`. */
function lastNameIn({ source, tree }: Fragment, node: number): string {
  if (source.is(node, source.dialect.call)) node++;
  if (source.is(node, source.dialect.member)) node = tree.nexts[node] - 1;
  return tree.label(node).includes('identifier') ? tree.textOf(node) : '';
}

function commonWords(names: readonly string[][]): string[] {
  const common = (names.at(0) ?? []).filter((word) => names.every((name) => name.includes(word)));
  return common.filter((word) => !FILLER.test(word) && word.length > 1);
}

/** What the code around an expression calls it. */
function contextOf(model: Fragment, node: number): string[] {
  const { source, tree } = model;
  const parent = tree.parents[node];
  const named = (each: number) =>
    wordsOf(
      source.is(each, 'string')
        ? tree.textOf(each).slice(0, 24)
        : lastNameIn(model, source.is(each, 'subscript') ? tree.child(each, 'subscript') : each),
    );
  const [first, second] = tree.namedChildren(parent);
  const label = tree.label(parent);
  if (!model.has(parent)) return [];
  if (tree.field(node) === 'condition') return ['condition'];
  if (/^(?:parenthesized|as|await)_expression$|^jsx_expression$/.test(label) || isCallee(model, node))
    return contextOf(model, parent);
  if (
    /^(?:pair|keyword_argument|jsx_attribute|variable_declarator|assignment(?:_expression)?)$/.test(label) &&
    node !== first
  )
    return named(first);
  if (/^(?:index|subscript)$/.test(tree.field(node)))
    return [/^(?:number|integer)$/.test(tree.label(node)) ? 'index' : 'key'];
  if (label === 'return_statement') return ['result'];
  if (/^(?:binary_|boolean_|comparison_|augmented_)/.test(label)) {
    const operator = tree.textOf(tree.nexts[first]);
    const other = node === first ? second : first;
    const subject = source.is(other, 'subscript') ? named(tree.child(other, 'subscript')) : named(other);
    if (/^[<>]=?$/.test(operator)) return [...subject, 'limit'];
    if (/^(?:[!=]==?|is|is not)$/.test(operator)) return ['expected', ...subject];
    if (/^(?:\|\||\?\?|or)$/.test(operator))
      return node === first || subject.length === 0 ? ['condition'] : ['default', ...subject];
    if (/^(?:&&|and)$/.test(operator)) return ['condition'];
    if (operator === '%' && node === first && source.isPython) return ['template'];
    return (
      { '*': ['factor'], '/': ['divisor'], '+=': ['increment'], '-=': ['decrement'], instanceof: ['kind'] }[operator] ??
      []
    );
  }
  if (!/^argument(?:s|_list)$/.test(label)) return [];
  const callee = tree.namedChildren(tree.parents[parent])[0];
  const declaration = model.scopes.useAt(callee)?.variable?.declaration;
  const declared =
    declaration === undefined ? [] : tree.namedChildren(tree.child(tree.parents[declaration], 'parameters'));
  const formal = /^\w+/.exec(tree.textOf(declared.at(tree.namedChildren(parent).indexOf(node)) ?? NONE))?.[0];
  if (formal) return wordsOf(formal);
  const isMessage = /Error|Exception|Warning|\b(?:log|warn\w*|error|debug|info|print)$/.test(tree.textOf(callee));
  return isMessage && tree.label(node).includes('string') ? ['message'] : [];
}
