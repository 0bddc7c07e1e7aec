/**
 * How each token of a function's body may be spelled in code that does the same. A parameter is a hole, a local variable
 * is p-matched, and the rest is fixed, but for what says the same thing in another place: a receiver, a qualifier, `&`.
 */
import { NONE } from '../../base/none';
import { Span } from '../../code/span';
import { classAt, signAt } from '../../code/wholeness';
import { choice, type Element, hole, localAt, optional, word, fixedWordAt } from '../../search/patterns/pattern';
import type { Use } from '../../semantics/scopes/variables';
import { TokenKind } from '../../syntax/token-kind';
import { WordClass } from '../../syntax/word-class';
import { BLOCK } from '../parsed-file';
import type { Definition, DeclaredParameter } from './definition';

/** The holes that are not parameters. A parameter's hole has its name. */
export const Holes = {
  receiver: '(receiver)',
  annotation: (position: number) => `(annotation ${position})`,
  qualifier: (name: string) => `(qualifier ${name})`,
  /** What the parameter points to. */
  pointee: (name: string) => `(pointee ${name})`,
};

/** By its first token: other elements for the tokens up to `end`. */
export type Respellings = ReadonlyMap<number, { end: number; elements: Element[] }>;

export class Speller {
  private readonly uses = new Map<number, Use>();
  /** By its first token, a body of one simple statement, which may have braces or not. */
  private readonly loneBodies = new Map<number, { statement: Span; end: number }>();
  /** By its first token, the end of a local variable's type annotation. */
  private readonly annotations = new Map<number, number>();

  constructor(private readonly definition: Definition) {
    const { parsed, body } = definition;
    const { tree, scopes } = parsed;
    for (const use of scopes.usesIn(tree.rangeOf(body.node))) this.uses.set(parsed.positionOf(use.node), use);
    for (const node of parsed.nodesUnder(body.node)) {
      if (scopes.has(node, 'singleBodies')) this.noteLoneBody(node);
      const { start, end } = tree.field(node) === 'type' ? parsed.tokensOf(node) : { start: 0, end: 0 };
      const colon = [start, start - 1].find((each) => this.signAt(each) === ':');
      if (colon !== undefined && this.uses.get(colon - 1)?.declares) this.annotations.set(colon, end);
    }
  }

  spell({ start, end }: Span, respellings: Respellings = new Map()): Element[] {
    const elements: Element[] = [];
    for (let position = start; position < end;) {
      const lone = this.loneBodies.get(position);
      const given = respellings.get(position);
      if (lone && lone.end <= end && !(lone.statement.start === start && lone.statement.end === end)) {
        const statement = this.spell(lone.statement, respellings);
        elements.push(choice([word('{'), ...statement, word('}'), optional(word(';'))], statement));
        position = lone.end;
      } else {
        const [own, next] = given ? [given.elements, given.end] : this.spellToken(position);
        elements.push(...own);
        position = next;
      }
    }
    return elements;
  }

  /** The elements for one token or a few, and the position after those. */
  private spellToken(position: number): [Element[], number] {
    const { parsed, parameters, self, owner, node } = this.definition;
    const { source, dialect, tree } = parsed;
    const [text, kind, use] = [source.syntax.textOf(position), source.syntax.kindOf(position), this.uses.get(position)];
    const isWord = kind === TokenKind.Name || kind === TokenKind.Static;
    const annotationEnd = this.annotations.get(position);
    if (annotationEnd !== undefined) {
      const type = this.spell(new Span(source, position + 1, annotationEnd));
      return [[optional(word(':'), ...type)], annotationEnd];
    }
    if (owner && isWord && (self ? use?.variable === self : text === dialect.self)) return this.spellReceiver(position);
    const namesOwner = isWord && (text === owner?.name || dialect.ownClass?.includes(text));
    if (owner && namesOwner && this.signAt(position + 1) === dialect.staticDot) {
      const names = [owner.name, ...(dialect.ownClass ?? [])].map((name) => [word(name), word(dialect.staticDot)]);
      return [[choice(...names, ...(dialect.impliesSelf ? [[]] : [])), this.anyKind(position + 2)], position + 3];
    }
    // A name inside a format string has a token and no node.
    const variable = kind === TokenKind.Name ? (use ? use.variable : this.lookUp(position)) : undefined;
    const parameter = parameters.find((each) => each.variable === variable);
    if (parameter) return this.spellParameter(position, parameter);
    if (variable && tree.contains(node, variable.scope.node)) return [this.spellLocal(position, use), position + 1];
    if (use && kind === TokenKind.Name) return [this.spellFreeName(position, use), position + 1];
    return kind === TokenKind.Static ? this.spellSign(position, text) : [[fixedWordAt(source, position)], position + 1];
  }

  private spellReceiver(position: number): [Element[], number] {
    const isBeforeMember = this.definition.parsed.dialect.impliesSelf && /^(?:\.|->)$/.test(this.signAt(position + 1));
    if (!isBeforeMember) return [[hole(Holes.receiver)], position + 1];
    return [[optional(hole(Holes.receiver), this.dot()), this.anyKind(position + 2)], position + 3];
  }

  private spellParameter(position: number, parameter: DeclaredParameter): [Element[], number] {
    const [value, pointee] = [hole(parameter.name), hole(Holes.pointee(parameter.name))];
    if (!this.isPointer(parameter)) return [[value], position + 1];
    if (this.signAt(position + 1) === '->') return [[choice([value, word('->')], [pointee, word('.')])], position + 2];
    return [[this.signAt(position + 1) === '.' ? value : choice([value], [word('&'), pointee])], position + 1];
  }

  private spellLocal(position: number, use: Use | undefined): Element[] {
    const { source, tree } = this.definition.parsed;
    const mayBeAnnotated = use?.declares && this.signAt(position + 1) === '=' && ANNOTATES.test(tree.language.id);
    return [
      localAt(source, position),
      ...(mayBeAnnotated ? [optional(word(':'), hole(Holes.annotation(position)))] : []),
    ];
  }

  /** What the function's class or file declares is named elsewhere through a receiver or a qualifier. */
  private spellFreeName(position: number, { name, variable }: Use): Element[] {
    const { parsed, owner, isStatic } = this.definition;
    const { dialect, rules } = parsed;
    const options: Element[][] = [];
    if (owner && !isStatic && dialect.impliesSelf && (!variable || variable.scope.kind === 'class'))
      options.push([hole(Holes.receiver), this.dot()]);
    if (variable ? !variable.isImport : rules.reach !== undefined)
      options.push([hole(Holes.qualifier(name)), choice([word('.')], [word('::')])]);
    return options.length > 0 ? [choice([], ...options), word(name)] : [fixedWordAt(parsed.source, position)];
  }

  private spellSign(position: number, text: string): [Element[], number] {
    const { parsed, parameters } = this.definition;
    const { declaringWords = [] } = parsed.dialect;
    if (declaringWords.includes(text)) return [[choice(...declaringWords.map((each) => [word(each)]))], position + 1];
    if (text === 'final') return [[optional(word(text))], position + 1];
    const next = parameters.find(({ variable }) => variable === this.uses.get(position + 1)?.variable);
    const isPrefix =
      classAt(parsed.source.syntax, position - 1) < WordClass.Literal && !/[)\]]/.test(this.signAt(position - 1));
    const isAlone = !/^(?:\.|->|\[|\(|\+\+|--)$/.test(this.signAt(position + 2));
    if (next && text === '*' && isPrefix && isAlone && this.isPointer(next))
      return [[choice([word('*'), hole(next.name)], [hole(Holes.pointee(next.name))])], position + 2];
    // An optional parameter that is only passed on, as the last argument, may be left out there as well.
    if (next?.isOptional && /^[,(]$/.test(text) && this.signAt(position + 2) === ')' && next.variable.uses.length === 2)
      return [
        text === ',' ? [optional(word(','), hole(next.name))] : [word('('), optional(hole(next.name))],
        position + 2,
      ];
    return [[fixedWordAt(parsed.source, position)], position + 1];
  }

  private noteLoneBody(node: number): void {
    const { parsed } = this.definition;
    const { tree, source } = parsed;
    const statements = BLOCK.test(tree.label(node)) ? tree.namedChildren(node) : [node];
    if (
      statements.length !== 1 ||
      !/^(?:expression|return|throw|break|continue)_statement$/.test(tree.label(statements[0]))
    )
      return;
    const withEnd = ({ start, end }: Span) => new Span(source, start, end + Number(this.isImpliedEnd(end)));
    const whole = withEnd(parsed.tokensOf(node));
    this.loneBodies.set(whole.start, { statement: withEnd(parsed.tokensOf(statements[0])), end: whole.end });
  }

  private isImpliedEnd(position: number): boolean {
    return this.signAt(position) === ';' && this.definition.parsed.source.syntax.isImplied(position);
  }

  private isPointer({ node, variable }: DeclaredParameter): boolean {
    const { tree } = this.definition.parsed;
    if (tree.language.family === 'c') return tree.label(tree.parents[variable.declaration]) === 'pointer_declarator';
    return /^(?:pointer|reference)_type$/.test(tree.label(tree.child(node, 'type')));
  }

  private lookUp(position: number) {
    const { scopes, source, tree } = this.definition.parsed;
    const range = { start: source.syntax.startOf(position), end: source.syntax.endOf(position) };
    const isInString = tree.closest(tree.covering(range), (node) => tree.label(node).includes('string')) !== NONE;
    return isInString ? scopes.lookup(source.syntax.textOf(position), range) : undefined;
  }

  private dot(): Element {
    return this.definition.parsed.tree.language.family === 'c' ? choice([word('.')], [word('->')]) : word('.');
  }

  /** After a receiver a word is a member, and without one a name. */
  private anyKind(position: number): Element {
    return word(this.definition.parsed.source.syntax.textOf(position));
  }

  private signAt(position: number): string {
    return signAt(this.definition.parsed.source.syntax, position);
  }
}

const ANNOTATES = /^(?:typescript|python|rust|kotlin)/;
