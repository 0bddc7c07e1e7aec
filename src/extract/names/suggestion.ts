/** A name for the function, from what its code does. */
import { NONE } from '../../base/none';
import { wordsOfName } from '../../base/word-parts';
import { setOf } from '../dialect';
import { type Draft, type Extraction, nameOf } from '../draft';
import { valueOf } from '../endings';
import { isWholeBody } from '../existing-function';
import { isAssigned } from '../holes';
import { languageOf } from '../language';
import { classAround, memberAfter, receiverMentionsIn } from '../lineage';
import { fillsItsFunction, ownNameOf } from '../regions';
import { Style } from '../writing/style';
import { lastNameIn } from './context';
import { commonWords } from './locals';

const VERBS =
  setOf(`add append apply assert build calculate call check clean clear close collect compare compute convert copy
  count create decode delete draw emit encode ensure extract fetch fill filter find flush format generate get handle init
  initialize insert load log look make map mark match merge move normalize open parse prepare print process push read
  register remove render replace report reset resolve restore run save scan select send set show skip sort split start stop
  store strip sync trim update validate verify visit walk wrap write`);
const QUESTION = /^(?:is|has|can|should)$/;
const SMALL_WORD = /^(?:an?|the|all|any|our|its|this|that|up|out)$/;
const CLAUSE_WORD = /^(?:and|or|if|when|so|to|for|of|from|in|into|on|with|by|as|at|is|are|we|it|which|before|after)$/;

/** Names to try, best first. */
export function namesFor({ draft, reuse }: Extraction): string[] {
  const { host, copies } = draft;
  const { source } = host.model;
  const owners = copies.map(({ copy }) => ownNameOf(copy));
  const areWhole = copies.every((match) => isWholeBody(draft, match) || fillsItsFunction(match.copy));
  const shared = commonWords(owners.map(wordsOfName));
  const wishes = [
    areWhole && shared.length > 1 && (VERBS.has(shared[0]) || QUESTION.test(shared[0])) ? shared : [],
    fromComment(draft),
    fromEffect(draft, shared),
    areWhole && VERBS.has(shared[0] ?? '') ? [...shared, ...subjectOf(draft)] : [],
    [VERBS.has(shared[0] ?? '') ? shared[0] : 'process', ...subjectOf(draft)],
    ['run', ...shared, 'steps'],
  ].filter((words) => words.length > 1);
  const isExported = host.kind !== 'method' && copies.some(({ copy }) => copy.source.file !== host.file);
  const prefix = isExported ? '' : languageOf(host.model).classes.privatePrefix(host);
  const names = wishes.flatMap((words) =>
    [words, ['use', ...words.slice(1)]].map((each) => prefix + Style.of(source).spell(each)),
  );
  // Whole functions, each in its file, are replaced by an import, which may as well have the name of one.
  const areFunctions = copies.every((match) => isWholeBody(draft, match) && !classAround(match.copy));
  const own =
    areFunctions && isExported && (new Set(owners).size === 1 || shared.length < 2) ? owners[0].replace(/^_+/, '') : '';
  const isHook = (name: string) => /^_?use(?![a-z])/.test(name);
  return [reuse?.name ?? '', own, ...names.filter((name) => !isHook(name)), ...names.filter(isHook)].filter(Boolean);
}

/** `parse header` for `// Parse the header of each row`, if no other comment shows that it is about only a part. */
function fromComment({ host: { model } }: Draft): string[] {
  const style = Style.of(model.source);
  const above = model.tree.text.slice(style.startOfCommentsAbove(model.start), model.start);
  const words = wordsOfName(above.split(/[.,:;(]/)[0]).filter((word) => !SMALL_WORD.test(word));
  const end = words.findIndex((word) => CLAUSE_WORD.test(word));
  const phrase = words.slice(0, end < 0 ? undefined : end);
  return VERBS.has(phrase[0] ?? '') && phrase.length <= 4 && style.commentsIn(model).length === 0 ? phrase : [];
}

/** From what it gives back, or else from what it does last. */
function fromEffect(draft: Draft, owners: readonly string[]): string[] {
  const {
    host: { model },
    outputs,
    ending,
  } = draft;
  const { source, tree } = model;
  const calls = model
    .findOwn((node) => source.is(node, source.dialect.call))
    .sort((a, b) => tree.nexts[a] - tree.nexts[b]);
  const actions = calls.map((call) => wordsOfName(lastNameIn(model, call))).filter(([verb = '']) => VERBS.has(verb));
  const isDefining = (verb: string) =>
    /^(?:parse|read|load|find|fetch|resolve|create|decode|format|render)$/.test(verb);
  const maker =
    actions.findLast(([verb]) => isDefining(verb))?.[0] ??
    (actions.some(([verb]) => /^(?:push|append|add)$/.test(verb)) ? 'collect' : 'get');
  if (ending === 'throw') return ['create', ...owners.slice(1), 'error'];
  const results = outputs
    .map((each) => wordsOfName(nameOf(draft, each)))
    .filter((words) => words.join('').length > 2 && !/^(?:res|result|out|ret|value)$/.test(words.join('')));
  if (results.length === 1 && QUESTION.test(results[0][0])) return results[0];
  if (results.length > 0)
    return [
      maker,
      ...results[0],
      ...(results.length === 2 && results.flat().length <= 4 ? ['and', ...results[1]] : []),
    ];
  const throws = model.findOwn((node) => /^(?:throw|raise)_statement$/.test(tree.label(node))).length > 0;
  if (throws && ending !== 'return') return ['check', ...subjectOf(draft)];
  const changed = receiverMentionsIn(model).find((node) => model.isUnder(node, (each) => isAssigned(model, each)));
  if (changed !== undefined && ending === 'outputs') return ['update', ...wordsOfName(memberAfter(model, changed))];
  if (ending === 'value' && owners.length === 1 && VERBS.has(owners[0])) return [...owners, ...subjectOf(draft)];
  if (ending !== 'outputs' && owners.length > 0 && !VERBS.has(owners[0])) return [maker, ...owners];
  const [verb = 'update', ...object] = actions.findLast(([each]) => !/^(?:get|find|push|append)$/.test(each)) ?? [];
  const isVoid =
    ending === 'outputs' ||
    (ending !== 'value' && draft.control.returns.every((node) => valueOf(model, node) === NONE));
  if (ending === 'flag' || !isVoid)
    return [ending === 'flag' ? 'handle' : maker, ...(owners.length > 1 ? owners.slice(1) : subjectOf(draft))];
  return [verb, ...(object.length > 0 ? object : subjectOf(draft))];
}

/** The parameter that it uses most, or else a member or a variable. */
function subjectOf({ host: { model }, parameters }: Draft): string[] {
  const members = receiverMentionsIn(model).map((node) => memberAfter(model, node));
  const names = [
    ...parameters.toSorted((a, b) => b.sites.length - a.sites.length).map(({ name }) => name),
    ...members,
    ...model.uses.map(({ name }) => name),
  ];
  return wordsOfName(names.find((name) => name.length > 2 && !/^(?:self|cls|instance)$/.test(name)) ?? 'input');
}
