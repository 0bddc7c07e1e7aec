/** Whether the function should be documented, going by its neighbours, and what can be said of it. */
import { wordsOfName } from '../../base/word-parts';
import { type Draft, homeOf, type Host } from '../draft';
import type { Source } from '../fragment';
import { FILLER } from '../names/locals';

/** Of the functions of a file, so many and such a share make documenting a habit. */
const HABIT = { count: 2, share: 0.75 };

/** `documentationOf` gives a function's text, or an empty one. Private helpers have a habit of their own. */
export function habitualDocumentation(
  { host, copies }: Draft,
  name: string,
  documentationOf: (source: Source, node: number) => string,
): string[] {
  const sources = host.kind === 'module' ? new Set(copies.map(({ copy }) => copy.source)) : [homeOf(host)];
  const functions = [...sources].flatMap((source) => neighboursIn(source, host));
  const alike = functions.filter((each) => each.name.startsWith('_') === name.startsWith('_'));
  const peers = alike.length >= HABIT.count || name.startsWith('_') ? alike : functions;
  const texts = peers.map(({ source, node }) => documentationOf(source, node)).filter((text) => text !== '');
  return texts.length >= Math.min(HABIT.count, functions.length) && texts.length >= HABIT.share * peers.length
    ? texts
    : [];
}

/** The functions that are declared around the new one. Those of an object are hooks, which others call and document. */
function neighboursIn(source: Source, { kind, anchor }: Host): { source: Source; node: number; name: string }[] {
  const { tree, scopes } = source;
  const outer = kind === 'nested' ? tree.parents[anchor] : 0;
  const found = [];
  for (let node = outer + 1; node < tree.nexts[outer];) {
    const name = scopes.has(node, 'functions') ? tree.textOf(tree.child(node, 'name')) : undefined;
    const isHook = source.is(tree.parents[node], source.dialect.collections);
    if (name && !isHook && !/^__|^constructor$/.test(name)) found.push({ source, node, name });
    node = name === undefined || isHook ? node + 1 : tree.nexts[node];
  }
  return found;
}

/** `Parse the header.` for `parseHeader`. */
export function docSummaryOf(name: string): string {
  const [verb = 'run', ...rest] = wordsOfName(name);
  const isQuestion = /^(?:is|has|can|should)$/.test(verb);
  const words = isQuestion
    ? ['whether', 'it', verb, ...rest]
    : [verb, ...(rest.length > 0 && !FILLER.test(rest[0]) ? ['the'] : []), ...rest];
  return `${words.join(' ').replace(/^./, (letter) => letter.toUpperCase())}.`;
}
