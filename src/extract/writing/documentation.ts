/** Whether the function should be documented, going by its neighbours, and what can be said of it. */
import { wordsOfName } from '../../base/word-parts';
import { homeOf, type Host } from '../draft';
import type { Source } from '../fragment';
import { FILLER } from '../names/locals';

/** Of the functions of a file, so many and such a share make documenting a habit. */
const HABIT = { count: 2, share: 0.75 };

/** `documentationOf` gives a function's text, or an empty one. Private helpers have a habit of their own. */
export function habitualDocumentation(
  host: Host,
  name: string,
  documentationOf: (source: Source, node: number) => string,
): string[] {
  const source = homeOf(host);
  const { tree, scopes } = source;
  const functions = [];
  for (let node = 1; node < tree.count; node = scopes.has(node, 'functions') ? tree.nexts[node] : node + 1)
    if (scopes.has(node, 'functions') && /^(?!__|constructor$)./.test(tree.textOf(tree.child(node, 'name'))))
      functions.push(node);
  const alike = functions.filter(
    (node) => tree.textOf(tree.child(node, 'name')).startsWith('_') === name.startsWith('_'),
  );
  const peers = alike.length >= HABIT.count || name.startsWith('_') ? alike : functions;
  const texts = peers.map((node) => documentationOf(source, node)).filter((text) => text !== '');
  return texts.length >= Math.min(HABIT.count, functions.length) && texts.length >= HABIT.share * peers.length
    ? texts
    : [];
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
