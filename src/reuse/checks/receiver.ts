/** Whether the object at the place has the method, and whether a call of it would run that very one. */
import { NONE } from '../../base/none';
import { TokenKind } from '../../syntax/token-kind';
import { definitionOf } from '../functions/definition';
import { bareTypeName } from '../functions/head';
import { Holes } from '../functions/spelling';
import { hasMethod, inherits } from '../types/declared-classes';
import { typeOf } from '../types/expression-types';
import { type CallObjection, objection, abridgedCode, type Subject, Weight } from './objection';

/** With more methods of a name than this, they are not read to see which override it. */
const MOST_NAMESAKES = 20;

export async function* otherReceiver(subject: Subject): AsyncIterable<CallObjection> {
  const { definition, parsed, project, receiver, className, self, span } = subject;
  const { owner, isStatic, name } = definition;
  if (!owner) return;
  const usesOwnState = hasClassVariable(subject);
  if (receiver !== undefined && usesOwnState) yield objection(Weight.OtherCode, `It mixes two objects' variables`);
  if (isStatic) {
    const named = parsed.tree.textOf(subject.holes.get(Holes.receiver)?.[0] ?? NONE);
    const isOwn =
      named === (self ?? parsed.dialect.self) && (await hasMethod(project, className ?? '', parsed, definition));
    const isOwner = named === '' || named === owner.name || isOwn;
    if (!isOwner || (usesOwnState && className !== owner.name))
      yield objection(Weight.OtherCode, `It is not about ${owner.name}`);
    return;
  }
  const isMemberAccess = (node: number) =>
    /^[\s)]*(?:\.|->)/.test(parsed.tree.text.slice(parsed.tree.ends[node], parsed.tree.ends[node] + 80));
  if (receiver !== undefined && !subject.holes.get(Holes.receiver)?.some(isMemberAccess))
    yield objection(
      Weight.Unproven,
      `${abridgedCode(subject, receiver)} may be null, which this code allows and a call does not`,
    );
  const type = receiver === undefined ? className : await typeOf(project, parsed, receiver);
  const what = receiver === undefined ? 'Its own object' : abridgedCode(subject, receiver);
  if (receiver === undefined && (self === undefined || type === undefined))
    yield objection(Weight.Unfit, `It has no ${owner.name} to call ${name} on`);
  else if (type === undefined || type === 'any' || type.includes('|'))
    yield objection(Weight.Doubtful, `${what} is not known to be of type ${owner.name}`);
  else if (!(await hasMethod(project, bareTypeName(type), parsed, definition)))
    yield objection(Weight.Unfit, `${what} is of type ${type}, not ${owner.name}`);
  else if (
    /[?]$/.test(type) ||
    (parsed.tree.language.id === 'cpp' && !definition.modifiers.has('const')) ||
    (owner.node === NONE && parsed.tree.language.id === 'kotlin')
  )
    yield objection(Weight.TypeDoubt, `${what} may not allow a call of ${name}`);
  if (
    span.file.language.id === 'go' &&
    receiver !== undefined &&
    parsed.tree.textOf(receiver).endsWith(')') &&
    !type?.startsWith('*')
  )
    yield objection(Weight.TypeDoubt, `${what} has no address`);
}

/** Ruby's `@name` has no receiver that a hole could take. */
function hasClassVariable({ definition: { parsed, body } }: Subject): boolean {
  const { start, end } = parsed.tokensOf(body.node);
  const { syntax } = parsed.source;
  for (let position = start; position < end; position++)
    if (syntax.kindOf(position) === TokenKind.Member && syntax.textOf(position).startsWith('@')) return true;
  return false;
}

export async function* overriding({ definition, project, parsed }: Subject): AsyncIterable<CallObjection> {
  const { owner, modifiers, name, span } = definition;
  const { overridable } = parsed.dialect;
  if (!owner || !overridable || name.startsWith('#')) return;
  const has = (word: string) => modifiers.has(word);
  if ('unless' in overridable ? overridable.unless.some(has) : !overridable.onlyWith.some(has)) return;
  const namesakes = project.catalog
    .named(name, span.file.language.family)
    .filter((each) => each.span.start !== span.start || each.span.file !== span.file);
  if (namesakes.length > MOST_NAMESAKES)
    yield objection(Weight.Unproven, `Many classes have a ${name}, and one may override it`);
  for (const sketch of namesakes.length > MOST_NAMESAKES ? [] : namesakes) {
    const home = await project.parse(sketch.span.file);
    const other = home && definitionOf(home, sketch)?.owner;
    if (!other || other.name === owner.name) continue;
    if (other.name === '' || has('trait') || (await inherits(project, other.name, owner.name, home)))
      yield objection(Weight.Doubtful, `${other.name || 'A class'} overrides ${name}`);
  }
}
