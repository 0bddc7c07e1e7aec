/** Whether an edit does to a variable what its declaration or its language forbids. */
import type { NameFacts } from '../../semantics/scopes/scopes';
import { ownerOf, type Variable } from '../../semantics/scopes/variables';
import type { EditSite } from './site';
import type { Trial } from './trial';

export function misuse(trial: Trial): string | undefined {
  return constant(trial) ?? captured(trial) ?? usedInString(trial) ?? unused(trial);
}

function constant({ before, after }: Trial): string | undefined {
  const isAbused = (site: EditSite, variable: Variable | undefined) => {
    const isFixed = variable && (variable.isConstant || (variable.isImport && site.rules.emptyStatement === undefined));
    return (
      isFixed &&
      variable.uses.some(
        (use) => use.writes && !use.declares && (site.holds(use.node) || site.holds(variable.declaration)),
      )
    );
  };
  const wasSo = (name: string) => before.names.some((old) => old.name === name && isAbused(before, old.variable));
  const abused = after.names.find(({ name, variable }) => isAbused(after, variable) && !wasSo(name));
  return abused && `${abused.name} would be a constant that is assigned`;
}

/** Java's lambdas can only use local variables that are assigned once. */
function captured({ before, after }: Trial): string | undefined {
  const isAbused = ({ variable }: NameFacts) =>
    variable !== undefined &&
    ownerOf(variable.scope).kind === 'function' &&
    variable.uses.some((use) => use.writes) &&
    variable.uses.some((use) => ownerOf(use.scope) !== ownerOf(variable.scope));
  const wasSo = (name: string) => before.names.some((old) => old.name === name && isAbused(old));
  const abused =
    after.rules.capturesOnlyConstants && after.names.find((facts) => isAbused(facts) && !wasSo(facts.name));
  return abused ? `${abused.name} would be both assigned and used in a lambda` : undefined;
}

/** The grammars of Rust and Kotlin do not see the name in `"{count}"` or `"$count"`. */
function usedInString({ before, after }: Trial): string | undefined {
  const { inlineName } = after.tree.language;
  const declaredIn = ({ names }: EditSite) =>
    names.filter(({ declared }) => declared === 'fragment').map(({ name }) => name);
  const [old, now] = [declaredIn(before), declaredIn(after)];
  const changed = [...old.filter((name) => !now.includes(name)), ...now.filter((name) => !old.includes(name))];
  if (inlineName === undefined || changed.length === 0) return undefined;
  const rest = after.tree.text.slice(after.end, after.tree.ends[after.scopes.scopeAround(after).node]);
  const used = Array.from(rest.matchAll(new RegExp(inlineName, 'gu')), (match) => match[1]).find((name) =>
    changed.includes(name),
  );
  return used && `${used} is used in a string further down`;
}

/** Go and Zig do not compile a local variable that nothing reads. */
function unused({ before, after }: Trial): string | undefined {
  if (!after.rules.rejectsUnused) return undefined;
  for (const name of new Set([...before.names, ...after.names].map((facts) => facts.name))) {
    const variable = after.names.find((facts) => facts.name === name)?.variable ?? after.scopes.lookup(name, after);
    const counts = variable && ownerOf(variable.scope).kind === 'function' && !variable.isParameter;
    if (counts && name !== '_' && !variable.uses.some((use) => use.reads))
      return `${name} would be left unused, which does not compile`;
  }
  return undefined;
}
