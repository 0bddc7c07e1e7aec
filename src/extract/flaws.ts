/** What a reviewer would hold against an extraction. One with no flaw is *good*, and only such a one is offered unasked. */
import type { Variable } from '../semantics/scopes/variables';
import { type CallSite, type Draft, type Extraction, type Host, type Parameter, partnerOf } from './draft';
import { isWholeBody } from './existing-function';
import { Fragment } from './fragment';
import { languageOf } from './language';
import { fieldsSetBy, isInConstructor, receiverMentionsIn } from './lineage';
import { namesFunction, ownNameOf } from './regions';
import { textsAt, twinOf } from './unifier';
import { isKey, isPiece } from './words';
import { commentsOnlyIn } from './writing/comments';

/** The parameters that are only a copy's variables may be one more. */
const MOST_PARAMETERS = 4;
const MOST_DIFFERENCES = 2;
const MOST_RESULTS = 2;
const MOST_SPECIFIC_NAMES = 2;
const LEAST_LINES = 4;
const LEAST_COPIES_FOR_FILE = 3;
/** What each thing that a reader must follow costs, in lines. */
const COST = { variable: 0.5, difference: 1.5, result: 1, file: 1, specificName: 1 };

type Rule = [flaw: string, holds: (draft: Draft) => boolean];

const someParameter = (test: (parameter: Parameter, draft: Draft) => boolean) => (draft: Draft) =>
  draft.parameters.some((parameter) => test(parameter, draft));

const REMOTE: Rule = [
  'is in a file where its other callers would not look for it',
  ({ host }) => host.isRemote === true,
];

const RULES: Rule[] = [
  ['takes a callback', someParameter(isCallback)],
  [
    'takes the object whose method it was part of',
    someParameter(({ sites }, { host: { model } }) => receiverMentionsIn(model).includes(sites[0])),
  ],
  [
    'takes the name of a member as a string',
    someParameter(
      ({ kind, sites }, { host }) => kind === 'word' && sites.some((site) => isKey(host.model.source, site)),
    ),
  ],
  [
    'takes a message in pieces',
    ({ parameters, host: { model } }) =>
      parameters.filter(({ sites }) => sites.some((site) => isPartOfText(model, site))).length > 1,
  ],
  ['takes a function or a constant that it cannot import', someParameter(isOutOfReach)],
  [
    'takes a bare true or false',
    someParameter(({ sites: [site] }, { host }) => /^(?:true|false)$/.test(host.model.tree.label(site))),
  ],
  ['has a parameter that the code gives no name for', someParameter(({ isVague }) => isVague === true)],
  [
    'takes many parameters',
    (draft) =>
      draft.parameters.length > MOST_PARAMETERS + Number(differencesOf(draft).length === 0) ||
      differencesOf(draft).length > MOST_DIFFERENCES,
  ],
  [
    'returns many values',
    ({ outputs, parameters }) =>
      outputs.length > MOST_RESULTS || (outputs.length > 1 && parameters.some(({ kind }) => kind === 'variable')),
  ],
  [
    'leaves its callers to test whether to return',
    ({ ending, control }) => control.returns.length > 0 && ending !== 'return',
  ],
  [
    'takes the fields of a constructor out of it',
    ({ copies }) => copies.some(({ copy }) => isInConstructor(copy) && fieldsSetBy(copy).length > 0),
  ],
  ['uses members that its base class lacks', ({ host }) => host.inherited === 'foreign'],
  ['is in a base class of which few subclasses need it', ({ host }) => host.inherited === 'narrow'],
  [
    'needs a file of its own for a part of a function',
    (draft) =>
      draft.host.kind === 'module' &&
      draft.copies.length < LEAST_COPIES_FOR_FILE &&
      !draft.copies.every((match) => isWholeBody(draft, match) && ownNameOf(match.copy) !== ''),
  ],
  ['keeps the names of one copy', (draft) => specificNamesOf(draft).length > MOST_SPECIFIC_NAMES],
  ['is declared amid the steps of another function', ({ host }) => host.kind === 'nested' && !isAmongFunctions(host)],
  [
    'cuts a chain of `else if`',
    ({ copies }) => copies.some(({ copy }) => copy.source.is(copy.parent, 'else_clause') && isIf(copy)),
  ],
  REMOTE,
  ['leaves a comment behind', (draft) => draft.copies.some((match) => commentsOnlyIn(draft, match).length > 0)],
];

/** As clauses that follow "The function". */
export function flawsOf(extraction: Extraction): string[] {
  const { draft, reuse } = extraction;
  // A function that exists has the signature that its author wanted.
  const holding = (rules: readonly Rule[]) => rules.filter(([, holds]) => holds(draft)).map(([flaw]) => flaw);
  const flaws = reuse ? holding([REMOTE]) : [...holding(RULES), ...languageOf(draft.host.model).flawsOf(draft)];
  return linesOf(draft.host.model) >= LEAST_LINES && balanceOf(extraction) >= 0
    ? flaws
    : [...flaws, 'saves little for what it adds'];
}

/** The lines that go, less those that come and the cost of its parameters and results. */
function balanceOf({ draft, reuse }: Extraction): number {
  const { host, copies, parameters, outputs } = draft;
  const differences = differencesOf(draft);
  const callOf = (match: CallSite) =>
    differences.reduce(
      (sum, { sites: [site] }) => sum + linesOf(new Fragment(match.copy.source, [twinOf(match, site)])) - 1,
      1,
    );
  const parts = copies.filter((match) => !isWholeBody(draft, match));
  const importers = new Set(
    copies.map(({ copy }) => copy.source.file).filter((file) => file !== host.file && host.kind !== 'method'),
  );
  const saved =
    linesOf(host.model) * (copies.length - 1) - parts.reduce((sum, match) => sum + callOf(match), importers.size);
  // Whole functions have the parameters and the heading already.
  if (reuse || (parts.length === 0 && differences.length === 0)) return saved;
  const cost =
    COST.variable * (parameters.length - differences.length) +
    COST.difference * differences.length +
    COST.result * outputs.length ** 2 +
    COST.specificName * specificNamesOf(draft).length +
    (host.kind === 'module' ? COST.file : 0);
  // Its heading, and if other files need it, its export.
  return saved - (importers.size > 0 ? 2 : 1) - cost;
}

/** The function's variables that have one copy's name, where another copy has its own. */
function specificNamesOf({ copies, names }: Draft): Variable[] {
  return [...copies[0].partners.keys()].filter(
    (variable) =>
      !names.has(variable) &&
      variable.name.length > 2 &&
      copies.some((match) => partnerOf(match, variable).variable.name !== variable.name),
  );
}

/** The parameters that are more than a variable of each copy's function. */
function differencesOf({ parameters, copies }: Draft): Parameter[] {
  const isSame = (site: number) => new Set(textsAt(copies, site)).size === 1;
  const isVariable = (site: number) => copies.every((match) => match.copy.scopes.useAt(twinOf(match, site)));
  return parameters.filter(
    ({ kind, sites: [site] }) => kind !== 'variable' && (kind !== 'value' || !(isSame(site) || isVariable(site))),
  );
}

/** Also a function that is passed because it is declared where the new one cannot see it. */
function isCallback({ kind, sites: [site] }: Parameter, { host: { model } }: Draft): boolean {
  const { tree, scopes } = model;
  const variable = kind === 'value' ? scopes.useAt(site)?.variable : undefined;
  const holder =
    variable && !variable.isParameter && variable.scope.kind !== 'file' ? tree.parents[variable.declaration] : site;
  return kind === 'callback' || [holder, tree.child(holder, 'value')].some((node) => scopes.has(node, 'functions'));
}

/** Each copy passes something of its file's top level, under one name. */
function isOutOfReach({ kind, sites: [site] }: Parameter, { copies, host: { model } }: Draft): boolean {
  const use = kind === 'value' ? model.scopes.useAt(site) : undefined;
  return (
    use !== undefined && (use.variable?.scope.kind ?? 'file') === 'file' && new Set(textsAt(copies, site)).size === 1
  );
}

/** Beside an inner function that is declared just before or after it. */
function isAmongFunctions({ model: { source, tree }, anchor }: Host): boolean {
  const statements = source.statementsOf(tree.parents[anchor]);
  const index = statements.indexOf(anchor);
  return statements.slice(Math.max(0, index - 1), index + 1).some((statement) => namesFunction(source, statement));
}

function isIf({ source, first }: Fragment): boolean {
  return source.is(first, 'if_statement');
}

function isPartOfText({ source, tree }: Fragment, site: number): boolean {
  return (
    isPiece(source, site) ||
    (source.is(site, 'string') && /^(?:binary_|concatenated)/.test(tree.label(tree.parents[site])))
  );
}

/** Those that have code. */
function linesOf({ tree, first, limit }: Fragment): number {
  let lines = 1;
  for (let [node, end] = [first, tree.starts[first]]; node < limit; node++) {
    if (tree.nexts[node] !== node + 1) continue;
    if (tree.text.slice(end, tree.ends[node]).includes('\n')) lines++;
    end = tree.ends[node];
  }
  return lines;
}
