/** `this`, `arguments` and `return` belong to the function around them, which an edit of a function's head can change. */
import { NONE } from '../../base/none';
import type { EditSite, Transition } from './site';
import type { Trial } from './trial';

const LABELS = { this: 'this', arguments: 'identifier', return: "'return'" };

/** The user may have meant it, but then the match must have no more of them than the model has. */
export function otherFunction(trial: Trial): string | undefined {
  for (const [word, label] of Object.entries(LABELS)) {
    if (word !== 'return' && trial.after.tree.language.family !== 'javascript') continue;
    const moved = movedIn(trial, word, label);
    if (moved !== 0 && moved !== movedIn(trial.example, word, label))
      return `Its ${word} would belong to another function`;
  }
  return undefined;
}

/** How many go into a function that the site opens, or out of one if negative. */
function movedIn({ before, after }: Transition, word: string, label: string): number {
  const [old, now] = [before, after].map((site) => countIn(site.withOpenedFunctions(), word, label));
  const [inward, outward] = [now.inner - old.inner, now.outer - old.outer];
  return inward * outward < 0 ? inward : 0;
}

function countIn(site: EditSite, word: string, label: string): { inner: number; outer: number } {
  const { tree, scopes } = site;
  const isBound = (node: number) => word === 'this' && tree.text.startsWith('.bind(this)', tree.ends[node]);
  const owns = (node: number) =>
    scopes.has(node, 'functions') && (word === 'return' || (tree.label(node) !== 'arrow_function' && !isBound(node)));
  const mentions = site.leaves.filter((leaf) => tree.label(leaf) === label && tree.textOf(leaf) === word);
  const owners = mentions.map((leaf) => tree.closest(leaf, owns));
  const inner = owners.filter((owner) => owner !== NONE && site.holds(owner)).length;
  return { inner, outer: mentions.length - inner };
}
