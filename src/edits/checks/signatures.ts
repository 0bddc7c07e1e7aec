/** Code elsewhere relies on what a match declares, and the edit does not reach that code. */
import { NONE } from '../../base/none';
import { resultNodeOf, thrownBy } from '../../semantics/types/signatures';
import { modifiersOf } from './declarations';
import { acceptsSameCalls, formalsOf } from './formals';
import type { Origins } from './origins';
import { declaredNameOf } from './recursion';
import type { EditSite } from './site';
import type { Trial } from './trial';

/** The user can see to the callers of the selection, but may not know that a match has any. */
export async function changedInterface(trial: Trial, origins: Origins): Promise<string | undefined> {
  const { before, after, example } = trial;
  if (example.isAt(before)) return undefined;
  const signatures = signaturesOf(after);
  for (const old of signaturesOf(before)) {
    // Overloads, and the methods of several classes, come in the same order.
    const index = signatures.findIndex(({ name }) => name === old.name);
    if (index < 0) return `Other code may call ${old.name}, which would be gone`;
    const [now] = signatures.splice(index, 1);
    const isHidden = now.exposure < old.exposure;
    if (isHidden || now.kind !== old.kind || !acceptsSameCalls(old.formals, now.formals))
      return `It changes how ${old.name} is called, and not its callers`;
    if (now.result && old.result !== now.result) return `It changes what ${old.name} returns, and not its callers`;
    if (now.thrown.some((type) => !old.thrown.includes(type)))
      return `It changes what ${old.name} throws, and not its callers`;
  }
  for (const { name, variable, declared } of before.names) {
    const isGone =
      declared === 'fragment' && !after.names.some((now) => now.name === name && now.declared === 'fragment');
    if (!isGone || !variable || variable.isImport || !/file|class/.test(variable.scope.kind)) continue;
    const { isFree, imports, isSample } = await origins.survey(name, before, 'program');
    const statement = before.tree.closest(variable.declaration, (node) => before.tree.parents[node] <= 0);
    // A component's template uses what its script declares.
    const isInMarkup = !before.tree.language.extensions.some((extension) => before.path.endsWith(extension));
    const isExported = isInMarkup || /^\p{Lu}/u.test(name) || /\bexport\b/.test(modifiersOf(before, statement));
    if (
      isExported ||
      variable.scope.kind === 'class' ||
      imports.length > 0 ||
      ((isFree || isSample) && !before.rules.closed)
    )
      return `Other code may use ${name}, which would be gone`;
  }
  return undefined;
}

/** Of the named functions whose heads are in the site, but for those inside another function there. */
function signaturesOf(site: EditSite) {
  const { tree, scopes } = site;
  let reached = 0;
  return site.openedFunctions.flatMap((node) => {
    if (node < reached) return [];
    reached = tree.nexts[node];
    const name = declaredNameOf(tree, node);
    // In a function of C or C++, what looks like another is a macro with a body, such as `foreach`.
    const isMacro = tree.language.family === 'c' && tree.label(tree.parents[node]) === 'compound_statement';
    if (name === undefined || isMacro) return [];
    const holder = tree.parents[node];
    const words = modifiersOf(
      site,
      /^(?:export_statement|decorated_definition)$/.test(tree.label(holder)) ? holder : node,
    ).split(/\W+/);
    const has = (pattern: RegExp) => words.some((word) => word !== name && pattern.test(word));
    const traits = [/^static(?:method)?$/, /^classmethod$/, /^(?:get|(?:cached_)?property)$/].map(has);
    const result = tree.language.id === 'python' ? NONE : resultNodeOf(tree, node);
    return {
      name,
      formals: formalsOf(site, node),
      kind: [scopes.has(node, 'async'), scopes.has(node, 'generators'), ...traits].join(),
      thrown: thrownBy(tree, node),
      exposure: has(/^(?:public|pub|export)$/) ? 3 : has(/^protected$/) ? 2 : has(/^private$/) ? 0 : 1,
      result: tree.textOf(result).replace(/\s+/g, ''),
    };
  });
}
