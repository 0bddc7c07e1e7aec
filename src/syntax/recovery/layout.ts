/**
 * The statements and declarations of a text as a person sees them at a glance, by brackets and indentation. It needs no
 * grammar, so an error cannot spread in it.
 */
import type { Bracket, Line } from './lines';
import type { Stretch } from './reading';

/** A line with those that continue it, which make its shell, and the blocks nested in it. */
export interface Block extends Stretch {
  first: Line;
  /** The end of its last line, with the line break. */
  to: number;
  children: Block[];
}

interface OpenBlock extends Block {
  parent?: OpenBlock;
  /** So far it is only what stands above a declaration, such as an annotation. */
  isLeadIn: boolean;
  hasEnded: boolean;
}

export interface LayoutRules {
  isKeyword: (word: string) => boolean;
  leadIn?: RegExp;
}

const ENDING = /^(?:end|fi|done|esac|until)\b/;
const CLAUSE = /^@?(?:else|elif|elsif|elseif|except|catch|finally|rescue|ensure|after|then|where|do$)\b/;
const OPERATOR = /^(?:[.?:=|+,]|&&|->)/;
/** Annotations, attributes and template headers, once their brackets are taken out. */
const LEAD_IN = /^(?:@[\w.:]+(?![\w.:])|#|\s|template ?<.*>$)*$/;
const LONGEST_LEAD_IN = 400;

/** The blocks at the top. */
export function layoutOf(lines: readonly Line[], rules: LayoutRules): Block[] {
  const root = blockOf({ ...lines[0], indent: -1 });
  const owners = new Map<Line, OpenBlock>();
  let top = root;
  let markers: Block[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.kind === 'marker') markers.push(blockOf(line));
    if (line.kind !== 'code') continue;
    const floor = owners.get((line.closes ?? innermostPair(line))?.line ?? line) ?? root;
    const indent = line.closes ? -1 : indentOfStatement(line);
    for (; top !== floor && top.parent && top.first.indent > indent; top = top.parent) extend(top.parent, top);
    const joins = line.closes !== undefined || (top !== floor && continues(top, line, indent, rules));
    if (!joins && top !== floor && top.parent && top.first.indent === indent) top = extend(top.parent, top);

    for (const marker of markers) top.children.push(marker);
    markers = [];
    if (joins) join(top, line);
    else top = nest(blockOf(line), top);
    if (!line.closes) top.isLeadIn = (!joins || top.isLeadIn) && isLeadIn(line, lines.at(index + 1), rules);
    owners.set(line, top);
  }
  for (; top.parent; top = top.parent) extend(top.parent, top);
  return [...root.children, ...markers];
}

function blockOf(first: Line): OpenBlock {
  const { start, end, nextCode, to } = first;
  return { first, start, end, nextCode, to, children: [], isLeadIn: false, hasEnded: false };
}

function nest(block: OpenBlock, parent: OpenBlock): OpenBlock {
  parent.children.push(block);
  return Object.assign(block, { parent });
}

function extend(block: OpenBlock, { end, nextCode, to }: Block | Line): OpenBlock {
  return to > block.to ? Object.assign(block, { end, nextCode, to }) : block;
}

function join(block: OpenBlock, line: Line): void {
  extend(block, line);
  block.hasEnded = ENDING.test(line.code);
  if (!line.closes) return;
  block.isLeadIn &&= /[)\]]$/.test(line.code);
  if (line.closes.sign !== '(' || block.hasEnded) return;
  // Parameters and arguments on lines of their own are no statements.
  const { children } = block;
  const isArgument = (child?: Block) => child?.first.kind === 'code' && child.children.length === 0;
  while (isArgument(children.at(-1)) && children[children.length - 1].start > line.closes.line.start) children.pop();
}

/** Shortens the way for later lines, as a bracket that is never closed stays open for all of them. */
function innermostPair(line: Line): Bracket | undefined {
  let pair = line.inside;
  while (pair && !pair.closedBy) pair = pair.outer;
  if (line.inside && !line.inside.closedBy) line.inside.outer = pair;
  return pair;
}

/** The last line of a header, such as `throws IOException {`, may stand further in than its closing brace. */
function indentOfStatement({ indent, leavesOpen }: Line): number {
  const closer = leavesOpen?.sign === '{' ? leavesOpen.closedBy : undefined;
  return closer?.code.startsWith('}') ? Math.min(indent, closer.indent) : indent;
}

function continues(block: OpenBlock, line: Line, indent: number, { isKeyword }: LayoutRules): boolean {
  const { code } = line;
  const isBody = code.startsWith('{') && line.leavesOpen?.closedBy !== undefined;
  if (indent > block.first.indent) return block.children.length === 0 && (isBody || OPERATOR.test(code));
  if (block.isLeadIn || isBody || indent < line.indent) return true;
  const word = (ENDING.exec(code) ?? CLAUSE.exec(code))?.[0];
  return word !== undefined && !block.hasEnded && isKeyword(word);
}

function isLeadIn({ code, leavesOpen }: Line, next: Line | undefined, { leadIn }: LayoutRules): boolean {
  if (code.length > LONGEST_LEAD_IN || (leavesOpen && !leavesOpen.closedBy)) return false;
  if (next && !next.followsGap && leadIn?.test(`${code}\n${next.code.slice(0, LONGEST_LEAD_IN)}`)) return true;
  let rest = code;
  for (let before = ''; rest !== before;) [before, rest] = [rest, rest.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')];
  return /^[@#[t]/.test(code) && LEAD_IN.test(leavesOpen ? rest.replace(/[([].*/, '') : rest);
}
