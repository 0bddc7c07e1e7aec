/**
 * Verifies a pattern outwards from one token, by backtracking over the ends that whole syntax allows a hole.
 * Cost: the tokens of the match, times the ways to divide them among the holes. Only runs have many.
 */
import { ensure } from '../../base/collections';
import { InputError } from '../../base/input-error';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { isWholeRun, jointDepth, jointKind, nextShallowJoint } from '../../code/wholeness';
import { JointKind } from '../../syntax/joints';
import type { TokenFile } from '../../syntax/token-file';
import { TokenKind } from '../../syntax/token-kind';
import { fillsHole, haveSameTokens, isRunOfItems } from './captures';
import type { Wildcard, Local, Pattern, ListWildcard, FixedWord } from './pattern';
import { type Direction, type Instruction, programOf } from './program';

export interface PatternMatch {
  span: Span;
  /** By name: each place of that hole or run, in the order of the text. A run's may be empty. */
  captures: ReadonlyMap<string, Span[]>;
  /** By a local's name in the pattern: the position of one of its uses in the match. */
  locals: ReadonlyMap<string, number>;
}

export interface MatchRules {
  /** Unless this is false or a test of its own, a match is one node or several statements of one block. */
  isWhole?: boolean | ((span: Span) => boolean);
  /** If it refuses a match, the other ways to match at that place are tried. */
  accepts?: (match: PatternMatch) => boolean;
}

/** The match that starts at a token. */
export function matchFrom(
  pattern: Pattern,
  file: SourceFile,
  start: number,
  rules?: MatchRules,
): PatternMatch | undefined {
  return new PatternMatcher(pattern, rules).around(file, start, 0);
}

export function isWordAt({ hash, bytes, tokenKind }: FixedWord, syntax: TokenFile, word: number): boolean {
  if (syntax.wordHashes[word] !== hash || !syntax.isSpelled(word, bytes)) return false;
  return tokenKind === undefined ? syntax.wordKind(word) <= TokenKind.Member : syntax.wordKind(word) === tokenKind;
}

/** Several runs can divide a long list in more ways than could ever be tried. */
const MOST_STEPS = { inFile: 1e6, forToken: 50 };

function tooManyWays({ path }: SourceFile): string {
  return `The pattern's runs can divide a list in ${path.replace(/.*[\\/]/, '')} in too many ways; use fewer $$$.`;
}

interface Binding {
  name: string;
  start: number;
  end: number;
}

export class PatternMatcher {
  private file: SourceFile;
  private origin = 0;
  private start = 0;
  /** Taken by runs in the current file. */
  private steps = 0;
  private readonly captures: Binding[] = [];
  private readonly locals: Binding[] = [];
  /** Set while every match around one token is wanted. */
  private collected: PatternMatch[] | undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly rules: MatchRules = {},
  ) {
    this.file = pattern.source;
  }

  /** The first match in which the element at index `anchor` starts at a token. */
  around(file: SourceFile, position: number, anchor: number): PatternMatch | undefined {
    [this.file, this.origin, this.collected] = [file, position, undefined];
    return this.follow(programOf(this.pattern, anchor), position);
  }

  /** Adds a match for each start that there is one from. */
  collect(file: SourceFile, position: number, program: Instruction, into: PatternMatch[]): void {
    if (file !== this.file) this.steps = 0;
    this.file = file;
    this.origin = position;
    this.collected = into;
    this.follow(program, position);
  }

  /** Leaves the bindings as it found them. `at` is a joint: the token taken next is the one on its far side. */
  private follow(instruction: Instruction, at: number): PatternMatch | undefined {
    const { syntax } = this.file;
    const bound = this.locals.length;
    while (instruction.op === 'take' && (instruction.element.kind === 'word' || instruction.element.kind === 'local')) {
      const { element, direction } = instruction;
      const position = direction === 1 ? at : at - 1;
      const isTaken =
        position >= 0 &&
        position < syntax.tokenCount &&
        (element.kind === 'word' ? isWordAt(element, syntax, syntax.words[position]) : this.bind(element, position));
      if (!isTaken) break;
      at += direction;
      instruction = instruction.next;
    }
    const match = this.branch(instruction, at);
    if (this.locals.length > bound) this.locals.length = bound;
    return match;
  }

  private branch(instruction: Instruction, at: number): PatternMatch | undefined {
    switch (instruction.op) {
      case 'take': {
        const { element, direction, next } = instruction;
        return element.kind === 'hole' || element.kind === 'run' ? this.fill(element, direction, next, at) : undefined;
      }
      case 'fork':
        for (const option of instruction.options) {
          const match = this.follow(option, at);
          if (match) return match;
        }
        return undefined;
      case 'turn': {
        this.start = at;
        const match = this.follow(instruction.next, this.origin);
        if (!match || !this.collected) return match;
        this.collected.push(match);
        return undefined;
      }
      case 'accept':
        return this.accept(at);
    }
  }

  private bind({ name }: Local, position: number): boolean {
    const { syntax } = this.file;
    const word = syntax.words[position];
    if (syntax.wordKind(word) !== TokenKind.Name) return false;
    for (const local of this.locals) {
      const isSameWord = syntax.words[local.start] === word;
      if (isSameWord || local.name === name) return isSameWord && local.name === name;
    }
    if (this.pattern.fixedNames.some((fixed) => isWordAt(fixed, syntax, word))) return false;
    this.locals.push({ name, start: position, end: position + 1 });
    return true;
  }

  /** Tries each stretch that a hole or run can take from a joint, the shortest first. */
  private fill(
    element: Wildcard | ListWildcard,
    direction: Direction,
    next: Instruction,
    from: number,
  ): PatternMatch | undefined {
    const { syntax } = this.file;
    if (element.kind === 'run' && element.size !== 'some') {
      const match = this.capture(element, from, from, next, from);
      if (match || element.size === 'none') return match;
    }
    const floor = jointDepth(syntax, from);
    // A chain in flat code is the one node with no deeper joints than the one at its end.
    const isOneNode = element.kind === 'hole' && (direction === 1 || jointKind(syntax, from) !== JointKind.Flat);
    for (let to = from + direction, inner = Infinity; to >= 0 && to <= syntax.tokenCount; to += direction) {
      // Whole syntax never ends at a joint that is deeper than one inside it.
      const shallow = nextShallowJoint(syntax, to, direction, inner);
      if (element.kind === 'run') this.steps += 1 + Math.abs(shallow - to);
      to = shallow;
      if (this.steps > MOST_STEPS.inFile + MOST_STEPS.forToken * syntax.tokenCount)
        throw new InputError(tooManyWays(this.file));
      if (this.mayGoOn(next, to)) {
        const start = Math.min(from, to);
        const end = Math.max(from, to);
        const fits =
          element.kind === 'run'
            ? isRunOfItems(syntax, start, end, inner, element.isOfStatements)
            : fillsHole(syntax, start, end, inner, element);
        const match = fits ? this.capture(element, start, end, next, to) : undefined;
        if (match) return match;
      }
      inner = Math.min(inner, jointDepth(syntax, to));
      if (inner < floor || (inner === floor && isOneNode)) break;
    }
    return undefined;
  }

  /** A quick look at the token after a hole. */
  private mayGoOn(next: Instruction, at: number): boolean {
    if (next.op !== 'take' || next.element.kind !== 'word') return true;
    const { wordHashes, words } = this.file.syntax;
    const position = next.direction === 1 ? at : at - 1;
    return position >= 0 && position < words.length && wordHashes[words[position]] === next.element.hash;
  }

  private capture(
    { name }: Wildcard | ListWildcard,
    start: number,
    end: number,
    next: Instruction,
    at: number,
  ): PatternMatch | undefined {
    if (name === undefined) return this.follow(next, at);
    const earlier = this.captures.find((each) => each.name === name);
    if (earlier && !haveSameTokens(this.file.syntax, earlier.start, earlier.end, start, end)) return undefined;
    this.captures.push({ name, start, end });
    const match = this.follow(next, at);
    this.captures.pop();
    return match;
  }

  private accept(end: number): PatternMatch | undefined {
    const { file, start, rules } = this;
    const { isWhole = true } = rules;
    const span = new Span(file, start, end);
    if (start >= end || (isWhole === true ? !isWholeRun(file.syntax, start, end) : isWhole && !isWhole(span)))
      return undefined;
    const match = new FoundMatch(span, this.captures.slice(), this.locals.slice());
    return rules.accepts?.(match) === false ? undefined : match;
  }
}

/** Most matches of a common pattern are only counted, so their maps are made when asked for. */
class FoundMatch implements PatternMatch {
  private known: Map<string, Span[]> | undefined;

  constructor(
    readonly span: Span,
    private readonly captured: readonly Binding[],
    private readonly bound: readonly Binding[],
  ) {}

  get captures(): Map<string, Span[]> {
    if (this.known) return this.known;
    this.known = new Map();
    for (const { name, start, end } of this.captured.toSorted((a, b) => a.start - b.start)) {
      ensure(this.known, name, () => []).push(new Span(this.span.file, start, end));
    }
    return this.known;
  }

  get locals(): Map<string, number> {
    return new Map(this.bound.map(({ name, start }) => [name, start]));
  }
}
