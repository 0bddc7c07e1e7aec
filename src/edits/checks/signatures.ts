/** Code elsewhere relies on what a match declares, and the edit does not reach that code. */
import { NONE } from '../../pstring/code-index';
import { modifiersOf } from './declarations';
import type { Origins } from './origins';
import { nameOf } from './recursion';
import type { Site } from './site';
import type { Trial } from './trial';

/** The user can see to the callers of the selection, but may not know that a match has any. */
export async function changedInterface(trial: Trial, origins: Origins): Promise<string | undefined> {
  const { before, after, example } = trial;
  if (example.isAt(before)) return undefined;
  const signatures = signaturesOf(after);
  for (const [name, { fewest, most, isAsync }] of signaturesOf(before)) {
    const now = signatures.get(name);
    if (!now) return `Other code may call ${name}, which would be gone`;
    if (now.fewest > fewest || now.most < most || now.isAsync !== isAsync)
      return `It changes how ${name} is called, and not its callers`;
  }
  for (const { name, variable, declared } of before.names) {
    const isGone =
      declared === 'fragment' && !after.names.some((now) => now.name === name && now.declared === 'fragment');
    if (!isGone || !variable || variable.isImport || !/file|class/.test(variable.scope.kind)) continue;
    const { isFree, isImported } = await origins.survey(name, before, 'program');
    const statement = before.tree.closest(variable.declaration, (node) => before.tree.parents[node] <= 0);
    // A component's template uses what its script declares.
    const isInMarkup = !before.tree.language.extensions.some((extension) => before.path.endsWith(extension));
    const isExported = isInMarkup || /^\p{Lu}/u.test(name) || /\bexport\b/.test(modifiersOf(before, statement));
    if (isExported || variable.scope.kind === 'class' || isImported || (isFree && !before.rules.closed))
      return `Other code may use ${name}, which would be gone`;
  }
  return undefined;
}

/** Of the named functions whose parameters are in the site, but for those inside another function there. */
function signaturesOf(site: Site) {
  const { tree, scopes } = site;
  const signatures = new Map<string, { fewest: number; most: number; isAsync: boolean }>();
  const around = tree.closest(site.leaves.at(0) ?? NONE, (node) => scopes.has(node, 'functions'));
  let reached = 0;
  for (const node of [around, ...site.nodes()]) {
    if (node < reached || node === NONE || !scopes.has(node, 'functions')) continue;
    const { variables } = scopes.scopeOf(node);
    const parameters = [...variables.values()].flat().filter(({ isParameter }) => isParameter);
    if (tree.starts[node] < site.start && !parameters.some(({ declaration }) => site.holds(declaration))) continue;
    reached = tree.nexts[node];
    const name = nameOf(tree, node);
    const holders = parameters.map(({ declaration }) => tree.parents[declaration]);
    const isRest = (holder: number) => /rest|splat|variadic|spread/.test(tree.label(holder));
    const isOptional = (holder: number) =>
      isRest(holder) ||
      /default|optional/.test(tree.label(holder)) ||
      (tree.childLabelled(holder, "'='") !== NONE && !/parameters|list/.test(tree.label(holder)));
    const [fewest, most] = [
      holders.filter((holder) => !isOptional(holder)).length,
      holders.some(isRest) ? Infinity : holders.length,
    ];
    if (name !== undefined) signatures.set(name, { fewest, most, isAsync: scopes.has(node, 'async') });
  }
  return signatures;
}
