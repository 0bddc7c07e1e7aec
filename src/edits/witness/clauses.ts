/** What an edit touches: the statements, and heads of statements, that it adds, removes or moves. */
import { diffArrays } from 'diff';
import { append, groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Scopes } from '../../semantics/scopes/scopes';
import type { EditSite, Transition } from '../checks/site';
import { type Mention, mentionsIn } from './mentions';

/** Lining up two texts takes time by the square of this. With more differences, every clause counts as changed. */
const MOST_DIFFERENCES = 400;
const LIST =
  /^(?:\w*block|compound_statement|statements|statement_list|\w*body|body_statement|declaration_list|field_declaration_list|program|module|source_file|translation_unit|compilation_unit|then|else|do)$/;
const CLAUSE =
  /_statement$|^(?:elif|else|else_if|catch|except|finally|case)_clause$|_case$|^match_arm$|^(?:local_variable_)?declaration$/;
const PUNCTUATION = /^[;{}]$/;

/** A statement without those inside it. */
export interface Clause {
  node: number;
  /** Those that lie in the site. */
  leaves: number[];
  mentions: Mention[];
  text: string;
}

export interface TouchedClauses {
  /** In the old version. */
  removed: Clause[];
  /** In the new version. */
  added: Clause[];
  /** In the new version: the same words, in another order or another block. */
  moved: Clause[];
}

export function clauseNodeOf(scopes: Scopes, node: number): number {
  const { tree } = scopes;
  return tree.closest(node, (each) => {
    const isInList = each === 0 || LIST.test(tree.label(tree.parents[each]));
    return isInList || CLAUSE.test(tree.label(each)) || scopes.has(each, 'singleBodies');
  });
}

export function touchedBy({ before, after }: Transition): TouchedClauses {
  const [olds, news] = [clausesOf(before), clausesOf(after)];
  const [oldKeys, newKeys] = [olds.map((each) => keyOf(before, each)), news.map((each) => keyOf(after, each))];
  const parts = diffArrays(oldKeys, newKeys, { maxEditLength: MOST_DIFFERENCES });
  if (!parts) return { removed: olds, added: news, moved: [] };
  const [gone, come]: Clause[][] = [[], []];
  let [old, now] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (removed) gone.push(...olds.slice(old, old + count));
    if (added) come.push(...news.slice(now, now + count));
    [old, now] = [added ? old : old + count, removed ? now : now + count];
  }
  const goneByText = groupBy(gone, ({ text }) => text);
  const moved = come.filter(({ text }) => goneByText.get(text)?.pop());
  return { removed: [...goneByText.values()].flat(), added: come.filter((each) => !moved.includes(each)), moved };
}

function clausesOf(site: EditSite): Clause[] {
  const { tree, scopes } = site;
  const mentions = groupBy(mentionsIn(scopes, site), ({ leaf }) => clauseNodeOf(scopes, leaf));
  const leaves = new Map<number, number[]>();
  for (const leaf of site.leaves)
    if (!PUNCTUATION.test(tree.textOf(leaf))) append(leaves, clauseNodeOf(scopes, leaf), leaf);
  return Array.from(leaves, ([node, own]) => ({
    node,
    leaves: own,
    mentions: mentions.get(node) ?? [],
    text: own.map((leaf) => textOfLeaf(site, leaf)).join(' '),
  }));
}

/** Some grammars have leaves for a string's quotes, and none for what lies between them. */
function textOfLeaf({ tree }: EditSite, leaf: number): string {
  const parent = tree.parents[leaf];
  return tree.textOf(tree.isFirstChild(leaf) && /string|char/.test(tree.label(parent)) ? parent : leaf);
}

/** Its words, and the kinds of statement that hold it within the site. */
function keyOf(site: EditSite, { node, text }: Clause): string {
  const { tree } = site;
  let key = text;
  for (let each = tree.parents[node]; each !== NONE && tree.starts[each] >= site.start; each = tree.parents[each])
    if (!LIST.test(tree.label(each))) key += `\n${tree.label(each)}`;
  return key;
}
