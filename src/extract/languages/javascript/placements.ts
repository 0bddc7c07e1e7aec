import { NONE } from '../../../base/none';
import { Decline } from '../../decline';
import type { Host, Wish } from '../../draft';
import type { Fragment } from '../../fragment';
import { hostsFor } from '../../hosts';
import type { ExtractionProject } from '../../project';
import { canBeHardPrivate } from './classes';
import { sentFunctionAround } from './frameworks';
import { dependsOnMode, isStrictAt } from './strictness';

const SENT = 'A copy is in a function whose text is sent to run elsewhere, where it could not call another.';

/** The usual places, but for those that a script's mode, its markup or its being sent to a page rules out. */
export function scriptPlacements(copies: readonly Fragment[], wish: Wish, project: ExtractionProject): Host[] {
  const [model] = copies;
  const { source, tree } = model;
  const sent = sentFunctionAround(model);
  const apart = copies.find((copy) => sentFunctionAround(copy) !== sent || (sent !== NONE && copy.source !== source));
  if (apart) throw new Decline(SENT, apart);
  const inOtherMode = copies.find(
    (copy) => dependsOnMode(copy) && isStrictAt(copy.source, copy.parent) !== isStrictAt(source, model.parent),
  );
  if (inOtherMode)
    throw new Decline('It assigns properties, and only one of it and the first copy is in strict mode.', inOtherMode);
  const starts = copies.map(({ start }) => start);
  const isInMarkup = !source.file.language.grammar && copies.every((copy) => copy.source === source);
  if (isInMarkup && /<\/script/i.test(tree.text.slice(Math.min(...starts), Math.max(...starts))))
    throw new Decline('The copies are in different script blocks.');

  const all = hostsFor(copies, wish, project).filter((host) => !wish.name.startsWith('#') || canBeHardPrivate(host));
  if (all.length === 0 && wish.name.startsWith('#'))
    throw new Decline('A name with `#` is only for a method of the one class that has all the copies.');
  const keepsMode = ({ target, kind }: Host) =>
    !target || kind === 'method' || !dependsOnMode(model) || isStrictAt(source, model.parent) || !isStrictAt(target, 0);
  if (!all.some(keepsMode))
    throw new Decline('It assigns properties, and that file is in strict mode while it is not.');
  const isSentAlong = ({ kind, anchor }: Host) => kind === 'nested' && tree.contains(sent, anchor);
  const hosts = all.filter((host) => keepsMode(host) && (sent === NONE || isSentAlong(host)));
  if (hosts.length === 0) throw new Decline(SENT);
  return hosts;
}
