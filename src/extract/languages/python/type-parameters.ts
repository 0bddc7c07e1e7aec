/** Python 3.12's type parameters, as the `T` of `def first[T](items: list[T])`. The function declares those that it needs. */
import { NONE } from '../../../base/none';
import type { Use } from '../../../semantics/scopes/variables';
import { Decline } from '../../decline';
import { type Host, isVisibleFrom, leavesFile } from '../../draft';
import type { Fragment } from '../../fragment';

/** The declaration, with its bound, that a mention means; or `NONE`. */
export function typeParameterOf({ tree }: Fragment, { node, name, variable }: Use): number {
  const declarationIn = (owner: number) =>
    tree
      .namedChildren(tree.child(owner, 'type_parameters'))
      .find((each) => /\w+/.exec(tree.textOf(each))?.[0] === name) ?? NONE;
  const owner = tree.closest(node, (each) => declarationIn(each) !== NONE);
  const isHidden =
    variable !== undefined && variable.declaration >= tree.child(owner, 'body') && variable.scope.node >= owner;
  return owner === NONE || isHidden ? NONE : declarationIn(owner);
}

/** The list for the function's heading: of those that `uses` mean, the ones that are not in scope where it stands. */
export function typeParametersFor(host: Host, uses: readonly Use[]): string {
  const { model } = host;
  const { tree, scopes } = model;
  const declarations = new Set(uses.map((use) => typeParameterOf(model, use)));
  declarations.delete(NONE);
  const isLost = (declaration: number) => {
    const owner = tree.parents[tree.parents[declaration]];
    return !model.has(owner) && (leavesFile(host) || !tree.contains(tree.child(owner, 'body'), host.anchor));
  };
  const lost = [...declarations].filter(isLost).sort((a, b) => a - b);
  const spell = (declaration: number) => {
    const [, ...bounds] = scopes.usesIn(tree.rangeOf(declaration));
    const unseen = bounds.find(({ name, variable }) =>
      variable ? !isVisibleFrom(host, variable) : !model.source.isBuiltin(name),
    );
    if (unseen) throw new Decline(`Its types need \`${unseen.name}\`, which the function could not see.`);
    return tree.textOf(declaration);
  };
  return lost.length > 0 ? `[${lost.map(spell).join(', ')}]` : '';
}
