/** From the parser's tree to one that holds all the code that can be read. A clean tree without macros is left alone. */
import { NONE } from '../../base/none';
import { FlatTree, type TextRange } from '../flat-tree';
import type { Language } from '../language';
import type { NodeTypes } from '../node-types';
import { Role } from '../roles';
import { bareText } from './bare-text';
import { graft, type Scion } from './graft';
import { layoutOf } from './layout';
import { linesOf } from './lines';
import { Mender } from './mender';
import { parseContext, type ParseText, probe } from './probe';
import { Prober } from './prober';
import { Reading } from './reading';
import { unreadRanges } from './unread';

export interface Recovery {
  tree: FlatTree;
  /** What was read apart from the rest of the file. */
  recovered: TextRange[];
  /** What is left without a structure. */
  unread: TextRange[];
}

export interface Grammar {
  language: Language;
  types: NodeTypes;
  /** Must not overwrite the tree that is being recovered. */
  parse: ParseText;
}

const DEEPEST_MACRO = 4;
const FUNCTION_IN_MACRO = /\bfn \w/;

/** Without a tree, the parser got stuck. */
export function recover(text: string, first: FlatTree | undefined, grammar: Grammar, depth = 0): Recovery {
  const mended = first?.errorCost === 0 ? { tree: first, recovered: [], unread: [] } : mend(text, first, grammar);
  if (!grammar.language.nodes?.embedded || depth === DEEPEST_MACRO) return mended;
  const pieces = embeddedIn(mended.tree, text, grammar, depth);
  return { ...mended, tree: graft(mended.tree, pieces, text), recovered: [...mended.recovered, ...pieces] };
}

function mend(text: string, first: FlatTree | undefined, { language, types, parse }: Grammar): Recovery {
  const errorType = types.find('ERROR');
  const reading = new Reading(first ?? nothingRead(text, errorType), errorType);
  const pattern = (source?: string) => (source ? new RegExp(source) : undefined);
  const lines = linesOf(text, bareText(reading, text, language), pattern(language.aside));
  const isKeyword = (word: string) => types.find(`'${word}'`) >= 0;
  const blocks = layoutOf(lines, { isKeyword, leadIn: pattern(language.leadIn) });
  const asides = lines.filter((line) => line.kind === 'aside');
  const pieces = new Mender(
    new Prober(text, parse, (language.contexts ?? ['…']).map(parseContext), asides),
    errorType,
  ).run(reading, blocks);
  const tree = graft(reading.tree, pieces, text);
  return { tree, recovered: pieces, unread: unreadRanges(tree, errorType, lines) };
}

function nothingRead(text: string, errorType: number): FlatTree {
  const tree = new FlatTree(1);
  tree.open(errorType, 0, 0, text.length, NONE);
  return tree;
}

/** The arguments of macros that turn out to be ordinary declarations, with a function among them. */
function embeddedIn(tree: FlatTree, text: string, grammar: Grammar, depth: number): Scion[] {
  const isDeclaredFunction = (roles: number) => roles & Role.functions && roles & Role.statements;
  const pieces = [];
  for (let node = 0; node < tree.count; node++) {
    if (!(tree.roles[node] & Role.embedded)) continue;
    const [start, end] = [tree.starts[node] + 1, tree.ends[node] - 1];
    const code = text.slice(start, end);
    if (!FUNCTION_IN_MACRO.test(code)) continue;
    const first = probe(grammar.parse, code, [{ start: 0, end: code.length }], parseContext('…'));
    const inner = recover(code, first, grammar, depth + 1).tree;
    if (!inner.roles.subarray(0, inner.count).some(isDeclaredFunction)) continue;
    pieces.push({ start, end, tree: shifted(inner, start) });
    node = tree.nexts[node] - 1;
  }
  return pieces;
}

function shifted(tree: FlatTree, by: number): FlatTree {
  [tree.starts, tree.ends] = [tree.starts.map((offset) => offset + by), tree.ends.map((offset) => offset + by)];
  tree.comments = tree.comments.map(({ start, end }) => ({ start: start + by, end: end + by }));
  return tree;
}
