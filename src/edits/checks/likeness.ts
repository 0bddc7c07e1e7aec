/** Whether a match is the same piece of work as the model, and whether the edit keeps what sets it apart. */
import { NONE } from '../../base/none';
import { endOfLine, lineStartAt } from '../../code/text-lines';
import { signAt } from '../../code/wholeness';
import { ownerOf, type Variable } from '../../semantics/scopes/variables';
import type { TextRange } from '../../syntax/flat-tree';
import { withoutDigest } from '../../syntax/literal-value';
import type { TokenFile } from '../../syntax/token-file';
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import { isSameThing } from './declarations';
import { type Example, type Word, wordAt } from './example';
import { importOf, isBuiltin } from './origins';
import type { Proposal } from './proposal';
import type { EditSite } from './site';

const ACCESSOR = /^(?:[?!&]?\.|\??->|::|[$@:])$/;
const CALLEE = /^[^\s(]{1,80}(?=\()/;
const LABELLING = /^(?:[:=]|=>)$/;
const CONSTANT = /^\p{Lu}/u;
const LONGEST_TEXT = 40;

/** A token that is written differently in the match. */
interface Variance {
  from: Word;
  to: Word;
  syntax: TokenFile;
  position: number;
}

/** Why the match should not get the model's change, going by the tokens in which they differ. */
export function unlikeness({ pairs = [] }: Proposal, site: EditSite, example: Example): string | undefined {
  const variances = variancesOf(pairs, site);
  const first = (find: (variance: Variance) => string | undefined) => variances.map(find).find(Boolean);
  return (
    first((variance) => (isBystander(variance, example) ? undefined : otherCallee(variance, site, example))) ??
    namesake(site, example) ??
    first(otherLabel) ??
    first((variance) => dropped(variance, site, example)) ??
    first((variance) => (playsSamePart(variance, pairs, site) ? undefined : otherSetting(variance, example)))
  );
}

function variancesOf(pairs: NonNullable<Proposal['pairs']>, site: TextRange): Variance[] {
  const variances: Variance[] = [];
  for (const { from, to } of pairs) {
    const { syntax } = to.file;
    for (let position = to.start, other = from.start; position < to.end; position++, other++) {
      const isInSite = syntax.startOf(position) >= site.start && syntax.startOf(position) < site.end;
      if (
        isInSite &&
        syntax.kindOf(position) !== TokenKind.Static &&
        !syntax.hasSameText(position, from.file.syntax, other)
      )
        variances.push({ from: wordAt(from.file.syntax, other), to: wordAt(syntax, position), syntax, position });
    }
  }
  return variances;
}

function isCalled(syntax: TokenFile, position: number): boolean {
  return position < syntax.tokenCount && (syntax.isCallee(position) || signAt(syntax, position + 1) === '(');
}

function variableAt({ tree, scopes }: EditSite, { offset }: Word): Variable | undefined {
  return scopes.usesIn({ start: offset, end: offset + 1 }).find((use) => tree.starts[use.node] === offset)?.variable;
}

/** A review has judged the place to be a copy already, so what it calls on a line that the change leaves alone is its own matter. */
function isBystander({ from }: Variance, { model, before, after }: Example): boolean {
  const { text } = before.tree;
  const line = text.slice(lineStartAt(text, from.offset), endOfLine(text, from.offset)).trim();
  const lines = after.tree.text.slice(lineStartAt(after.tree.text, after.start), endOfLine(after.tree.text, after.end));
  return model.isWritten === true && lines.split('\n').some((each) => each.trim() === line);
}

/** In `json.loads(a)` the module is as much a part of what is called as the function is. In `rows.push(a)` it is data. */
function otherCallee({ from, to, syntax, position }: Variance, site: EditSite, example: Example): string | undefined {
  if (isLiteral(to.kind)) return undefined;
  const variable = to.kind === TokenKind.Name ? variableAt(site, to) : undefined;
  if ((variable && site.holds(variable.declaration) && !variable.isParameter) || namesFunction(site, to))
    return undefined;
  if (isCalled(syntax, position)) return `It calls ${to.text}, not ${from.text}`;
  let callee = position;
  while (ACCESSOR.test(signAt(syntax, callee + 1))) callee += 2;
  if (to.kind !== TokenKind.Name || callee === position || !isCalled(syntax, callee)) return undefined;
  if (!isNamespace(site, to) && !isNamespace(example.before, from)) return undefined;
  const [own, meant] = [site.tree.text.slice(to.offset), example.before.tree.text.slice(from.offset)].map(
    (code) => CALLEE.exec(code)?.[0],
  );
  return `It calls ${own ?? to.text}, not ${meant ?? from.text}`;
}

/** Each file may have a `format` of its own, or import it from somewhere else. That matters if the edit changes the call. */
function namesake(site: EditSite, { before, changedCalls }: Example): string | undefined {
  for (const name of changedCalls) {
    const [own, meant] = [site, before].map(({ names }) => names.find((facts) => facts.name === name));
    if (!own?.variable || !meant?.variable || own.declared === 'fragment') continue;
    const isData = (variable: Variable) => variable.scope.kind !== 'file' && variable.scope.kind !== 'class';
    if (!isData(own.variable) && !isData(meant.variable) && !isSameThing(site, own.variable, before, meant.variable))
      return `It calls another ${name}`;
  }
  return undefined;
}

function namesFunction({ tree, scopes }: EditSite, { offset }: Word): boolean {
  const leaf = tree.covering({ start: offset, end: offset + 1 });
  return leaf > 0 && tree.field(leaf) === 'name' && scopes.has(tree.parents[leaf], 'functions');
}

function isNamespace(site: EditSite, word: Word): boolean {
  const variable = variableAt(site, word);
  if (!variable) return CONSTANT.test(word.text) || isBuiltin(site, word.text);
  return variable.scope.kind === 'file' && (CONSTANT.test(word.text) || importOf(site, variable) !== undefined);
}

function otherLabel({ from, to, syntax, position }: Variance): string | undefined {
  const isLabel =
    to.kind === TokenKind.Member && !syntax.isImplied(position) && !ACCESSOR.test(signAt(syntax, position - 1));
  return isLabel && LABELLING.test(signAt(syntax, position + 1))
    ? `It has the label ${to.text}, not ${from.text}`
    : undefined;
}

/** Local variables may go with the code that used them. All else that sets this copy apart must be carried over. */
function dropped({ from, to, syntax, position }: Variance, site: EditSite, example: Example): string | undefined {
  if (example.keeps(from)) return undefined;
  if (isLiteral(to.kind)) return `Its differing literal ${quoteWord(to)} would be dropped`;
  if (to.kind === TokenKind.Member)
    return syntax.isImplied(position) && example.keeps({ ...from, kind: TokenKind.Name })
      ? undefined
      : `Its differing member ${to.text} would be dropped`;
  const variable = variableAt(site, to);
  const isLocal = variable
    ? ownerOf(variable.scope).kind === 'function' ||
      (variable.scope.kind === 'block' && site.holds(variable.declaration))
    : site.rules.closed === true && !isBuiltin(site, to.text);
  const isConstant = CONSTANT.test(to.text) && !(variable && site.holds(variable.declaration));
  if (isLocal && !isConstant) return undefined;
  return `Its differing ${isConstant ? 'constant' : 'name'} ${to.text} would be dropped`;
}

/** A local variable that stands for the model's in the code around as well is that variable by another name. */
function playsSamePart(
  { from: meant, to: own }: Variance,
  pairs: NonNullable<Proposal['pairs']>,
  site: EditSite,
): boolean {
  const variable = own.kind === TokenKind.Name ? variableAt(site, own) : undefined;
  if (!variable || ownerOf(variable.scope).kind !== 'function') return false;
  const below = { start: site.end, end: site.tree.ends[ownerOf(variable.scope).node] };
  return variancesOf(pairs, below).some(({ from, to }) => from.text === meant.text && to.text === own.text);
}

/** A new value for `options.verify` is no value for `options.stream`, nor one for `set("stream", …)`. */
function otherSetting(
  { from, to, syntax, position }: Variance,
  { changedValues, before }: Example,
): string | undefined {
  const isKey = to.kind === TokenKind.Name ? /^:?=$/.test(signAt(syntax, position + 1)) : to.kind !== TokenKind.Number;
  if (!isKey) return undefined;
  const { tree } = before;
  const isNear = (offset: number) => {
    const both = tree.covering({ start: from.offset, end: offset + 1 });
    return offset > from.offset && both !== NONE && !/[;\n]/.test(tree.text.slice(from.offset, offset));
  };
  return changedValues.some(isNear)
    ? `The value that changes is that of ${quoteWord(to)} here, not of ${quoteWord(from)}`
    : undefined;
}

export function quoteWord({ kind, text }: Pick<Word, 'kind' | 'text'>): string {
  const isText = kind === TokenKind.String || kind === TokenKind.StringPiece || kind === TokenKind.Prose;
  const whole = isText ? JSON.stringify(withoutDigest(text)) : text;
  return whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1)}…` : whole;
}
