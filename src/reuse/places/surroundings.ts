/** The function and the class that a place is in. */
import { NONE } from '../../base/none';
import { type Definition, definitionOf } from '../functions/definition';
import { classNameOf } from '../functions/head';
import { sketchesOf } from '../functions/sketches';
import { Holes } from '../functions/spelling';
import type { Occurrence } from './occurrence';

export interface Surroundings {
  /** The innermost function around it that has a name. */
  caller?: Definition;
  /** The type whose code it is. */
  className?: string;
  /** What that code calls its own object, if it has one. */
  self?: string;
  /** The object that the method would be called on, unless that is its own. */
  receiver?: number;
  /** It is the whole body of its function, which only passes its parameters on. */
  isTwin: boolean;
}

export function surroundingsOf({
  parsed,
  span,
  nodes,
  holes,
  arguments: given,
  result,
  statements,
}: Occurrence): Surroundings {
  const { tree, scopes, dialect } = parsed;
  const around = sketchesOf(parsed.source).filter((sketch) => sketch.span.contains(span));
  const callers = around.flatMap((sketch) => definitionOf(parsed, sketch) ?? []);
  const caller = callers.at(-1);
  const method = callers.findLast(({ owner }) => owner);
  const holder = parsed.classAround(nodes[0]);
  const className = holder === NONE ? method?.owner?.name : classNameOf(parsed, holder);
  const self =
    method?.self?.name ?? (method?.isStatic === false || (holder !== NONE && !method) ? dialect.self : undefined);
  const receiver = holes.get(Holes.receiver)?.[0];

  const covers = (node: number) =>
    statements.includes(node) || (tree.contains(node, result) && result === caller?.body.result);
  const isWhole =
    caller &&
    (caller.body.statements.length > 0 ? caller.body.statements.every(covers) : result === caller.body.result);
  const passed = new Set(given.map(({ nodes: [node] }) => scopes.useAt(node)?.variable));
  const passesAll =
    caller?.parameters.length === given.length && caller.parameters.every(({ variable }) => passed.has(variable));
  return {
    caller,
    className,
    self,
    receiver: receiver === undefined || tree.textOf(receiver) === self ? undefined : receiver,
    isTwin: isWhole === true && passesAll,
  };
}
