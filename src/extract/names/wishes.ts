/** What a parameter should be called, from what the copies have there or else from where it is used. */
import { wordsOfName } from '../../base/word-parts';
import { isRead } from '../analysis/steady-reads';
import type { Draft, Parameter } from '../draft';
import type { Fragment } from '../fragment';
import { isCallee } from '../holes';
import type { ExtractionProject } from '../project';
import { textsAt, twinOf } from '../unifier';
import { isKey, isPiece, wordsAt } from '../words';
import { contextOf, lastNameIn } from './context';
import { commonWords, FILLER } from './locals';

const BY_LABEL: [RegExp, string][] = [
  [/string/, 'text'],
  [/^(?:number|integer|float)$/, 'amount'],
  [/^(?:true|false)$/, 'flag'],
  [/^regex$/, 'pattern'],
  [/^(?:array|list|tuple|set)$/, 'items'],
  [/^(?:object|dictionary)$/, 'options'],
  [/function|lambda/, 'callback'],
];
const BY_TEXT: [RegExp, string][] = [
  [/^https?:\/\//, 'url'],
  [/^\.{0,2}\/\w|^\S+\.[a-z]{2,4}$/, 'path'],
  [/\w \w+ \w/, 'message'],
  [/^[A-Z][a-z]/, 'label'],
  [/^\w[\w-]+$/, 'name'],
];
const SQL =
  /^\w?["'`]+\s*(?:select\s[^]*\bfrom|insert\s+into|update\s[^]*\bset|delete\s+from|(?:create|alter|drop)\s+(?:table|index))\s/i;
const VERB = /^(?:get|set|is|has|to|on|make|create|read|write|parse|check|find|add|remove|handle|load|build|report)$/;

export function wishFor(draft: Draft, { kind, sites }: Parameter, project: ExtractionProject): string[] {
  const {
    host: { model },
    copies,
  } = draft;
  if (kind === 'word') return wishForWord(draft, sites, project);
  const { source, tree } = model;
  const [site] = sites;
  if (source.is(site, 'this')) return ['instance'];
  if (textsAt(copies, site).every((text) => SQL.test(text))) return ['sql'];
  const names = copies.map((match) => lastNameIn(match.copy, twinOf(match, site))).filter((name) => name !== '');
  // A member that every copy reads keeps its name.
  const isOneMember =
    kind === 'value' && isRead(source, site) && names.length === copies.length && new Set(names).size === 1;
  if (isOneMember && wordsOfName(names[0]).length > 0) return wordsOfName(names[0]);
  const shared = commonWords(names.map(wordsOfName));
  const common = shared.filter((word) => !FILLER.test(word));
  const context = firstContext(model, sites, project);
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
  if (isClash && source.is(site, 'attribute') && !/^[A-Z]/.test(names[0])) return ['callback'];
  if (subject.length > 0) return subject;
  // One copy may have given it a name.
  const named = copies
    .map((match) => match.copy.scopes.useAt(twinOf(match, site))?.variable)
    .find((variable) => variable?.scope.kind !== 'file' && variable);
  if (named && wordsOfName(named.name).length > 0) return wordsOfName(named.name);
  const texts = source.is(site, 'string') ? wordsAt(copies, site) : [];
  const byText = BY_TEXT.find(([shape]) => texts.length > 0 && texts.every((text) => shape.test(text)));
  return [(byText ?? BY_LABEL.find(([labels]) => labels.test(tree.label(site))))?.[1] ?? 'value'];
}

function wishForWord(draft: Draft, sites: readonly number[], project: ExtractionProject): string[] {
  const { model } = draft.host;
  const { source, tree } = model;
  const key = sites.find((site) => isKey(source, site));
  if (key === undefined) {
    const context = firstContext(
      model,
      sites.filter((site) => !isPiece(source, site)),
      project,
    );
    return context.length > 0 ? context : [/^\S*\/\S*$/.test(tree.textOf(sites[0])) ? 'segment' : 'label'];
  }
  const common = commonWords(textsAt(draft.copies, key).map(wordsOfName)).filter((word) => !FILLER.test(word));
  if (tree.field(key) !== 'key' && isCallee(model, tree.parents[key])) return [...common, 'method'];
  return [...common, source.dialect.memberWord];
}

function firstContext(model: Fragment, sites: readonly number[], project: ExtractionProject): string[] {
  return sites.map((site) => contextOf(model, site, project)).find((words) => words.length > 0) ?? [];
}

/** `verb` is what the callees' names share if that starts with a verb, and `common` the telling words that they share. */
function asCallee(verb: string[], common: string[], context: string[]): string[] {
  if (verb.length > 1) return verb;
  if (verb.length > 0) return [...verb, ...(context.length > 0 ? context : ['value'])];
  if (common.length > 0) return [...common, 'function'];
  return context.length > 0 ? ['get', ...context] : ['action'];
}
