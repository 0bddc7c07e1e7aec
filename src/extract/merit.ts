/** What an extraction saves, against what it adds. Lengths count code, without blank space and comments. */
import type { Draft, Extraction, Parameter } from './draft';
import type { Fragment } from './fragment';
import { isWholeModule } from './modules/imports';
import { twinOf } from './unifier';

/** A function that hands back more variables is cut in the wrong place. */
const MOST_OUTPUTS = 4;
/** The length of a usual name. */
const WORD = 7;

/** What the copies lose, less what the calls and the function add. */
export function gainOf({ draft }: Extraction): number {
  return (lengthOf(draft.host.model) - callLength(draft)) * (draft.copies.length - 1);
}

/** Whether it is better than no extraction, even for one who asks for it. */
export function isWorthIt(draft: Draft): boolean {
  const { model } = draft.host;
  // A module that could not be imported where the function is would be passed to it, which nobody would merge.
  const isModule = ({ name, sites: [site] }: Parameter) => {
    const variable = model.scopes.useAt(site)?.variable;
    return variable?.name === name && isWholeModule(model.source, variable);
  };
  // Nor a callback that only picks a variable, as `(a) => a` does.
  const isPicker = ({ kind, sites: [site] }: Parameter) =>
    kind === 'callback' && draft.copies.every((match) => match.copy.scopes.useAt(twinOf(match, site)));
  // Nor one that only makes another function, as `(list) => (item) => …` does.
  const isCurried = ({ kind, sites: [site] }: Parameter) => kind === 'callback' && model.scopes.has(site, 'functions');
  return (
    !draft.parameters.some((parameter) => isModule(parameter) || isPicker(parameter) || isCurried(parameter)) &&
    draft.outputs.length <= MOST_OUTPUTS &&
    2 * callLength(draft) <= lengthOf(draft.host.model)
  );
}

/** The most that extracting this core from that many further copies could gain. */
export function mostGain(core: Fragment, others: number): number {
  return (lengthOf(core) - 2 * WORD) * others;
}

function lengthOf({ tree, first, limit }: Pick<Fragment, 'tree' | 'first' | 'limit'>): number {
  let length = 0;
  for (let node = first; node < limit; node++)
    if (tree.nexts[node] === node + 1) length += tree.ends[node] - tree.starts[node];
  return length;
}

function callLength({ parameters, outputs, copies, ending }: Draft): number {
  const lengthIn = (match: Draft['copies'][number]) =>
    parameters.reduce(
      (sum, { kind, sites: [site], variables }) => {
        if (kind === 'word') return sum + 1 + WORD;
        const [{ tree }, first] = [match.copy, twinOf(match, site)];
        return (
          sum +
          1 +
          lengthOf({ tree, first, limit: tree.nexts[first] }) +
          (kind === 'callback' ? WORD * (2 + variables.length) : 0)
        );
      },
      WORD * (2 + outputs.length + (ending === 'record' ? 4 : 0)),
    );
  return Math.max(...copies.map(lengthIn));
}
