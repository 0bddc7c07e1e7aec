/** What goes out: a new or changed `return` suits its function. */
import { NONE } from '../../base/none';
import { declarationOf } from '../../semantics/types/declarations';
import { resultTypesOf } from '../../semantics/types/signatures';
import { admitsNull, splitTypes } from '../../semantics/types/type-text';
import type { EditSite } from '../checks/site';
import { allExitsOf, type Exit, exitsOf } from './exits';
import { bare, formOf, keepsKind } from './forms';
import { isTyped } from './language-traits';
import { Resemblance } from './made-alike';
import type { Testimony } from './testimony';

export function otherResult(testimony: Testimony): string | undefined {
  const { own, meant, before, after, model, isSnippet } = testimony;
  const [olds, news, theirs] = [exitsOf(before, own.removed), exitsOf(after, own.added), exitsOf(model, meant.added)];
  for (const [index, exit] of news.entries()) {
    const isNewFunction =
      after.holds(exit.owner) &&
      own.added.some(({ leaves }) => leaves.includes(after.leaves.find((leaf) => leaf >= exit.owner) ?? NONE)) &&
      olds.length === 0;
    if (isNewFunction) continue;
    const isKept = (value: number, at: number) =>
      olds.some(
        ({ values }) => values.length === exit.values.length && keepsKind(before.tree, values[at], after.tree, value),
      );
    const changed = exit.values.map((value, at) => !isKept(value, at));
    if (
      exit.values.length > 0
        ? !changed.includes(true)
        : olds.some((old) => old.values.length === 0 && old.isFailure === exit.isFailure)
    )
      continue;
    const counterpart = theirs.at(index) ?? theirs.at(-1);
    // A changed result is for `callers` to judge, unless a compiler holds it to a type.
    const isAdded = news.length > olds.length;
    const declared = resultTypesOf(after.tree, exit.owner);
    if (isSnippet || !counterpart) {
      if (isAdded && declared && !hasPrecedent(testimony, exit))
        return `Its function returns ${declared.join(', ')}, which the new code may not suit`;
      continue;
    }
    const [manner, meantManner] = [mannerOf(after, exit), mannerOf(model, counterpart)];
    if (
      manner !== meantManner &&
      exit.values.length > 0 &&
      (isTyped(after.tree) || [manner, meantManner].includes('a generator'))
    )
      return `Its function is ${manner}, and yours ${meantManner}`;
    const expected = resultTypesOf(model.tree, counterpart.owner);
    const difference =
      declared && expected
        ? otherTypes(testimony, exit, changed, declared, expected)
        : isAdded || (declared && isTyped(after.tree))
          ? otherKinds(testimony, exit, counterpart, declared, expected)
          : undefined;
    const alias = declared?.map((type) => new Resemblance(after, model).otherMeaningIn(type)).find(Boolean);
    if (alias) return `Its function returns another kind of ${alias} than yours`;
    if (difference) return `Its function returns ${difference[0]}, and yours ${difference[1]}`;
  }
  return undefined;
}

/** It decides whether `return` gives the declared type itself. */
function mannerOf({ tree, scopes }: EditSite, { owner, values }: Exit): string {
  const { isAsync, isGenerator } = scopes.placeOf(tree.rangeOf(values.at(0) ?? tree.nexts[owner] - 1));
  return isGenerator ? 'a generator' : isAsync && tree.language.id !== 'rust' ? 'async' : 'a plain one';
}

function otherTypes(testimony: Testimony, exit: Exit, changed: boolean[], declared: string[], expected: string[]) {
  const { tree } = testimony.after;
  const fits = (type: string, at: number) => {
    if (type === expected[at]) return true;
    if (exit.isFailure) return failureOf(type) === failureOf(expected[at]);
    if (exit.values.length !== declared.length) return false;
    const isNull =
      formOf(tree, exit.values[at]) === 'null' &&
      [type, expected[at]].every((each) => admitsNull(each, tree.language.id));
    return !changed[at] || isNull || hasPrecedent(testimony, exit, at);
  };
  return declared.length === expected.length && declared.every(fits)
    ? undefined
    : [declared.join(', '), expected.join(', ')];
}

/** `Result<E>` for `Result<T, E>`, and `io::Result` for `io::Result<T>`. */
function failureOf(type: string): string {
  const [, name = type, parts = ''] = (/^([\w:]*(?:Result|Option))<(.*)>$/.exec(type) ?? []) as (string | undefined)[];
  return `${name} ${splitTypes(parts).slice(1).join()}`;
}

/** With no declared result, the function's other exits show what its callers expect. */
function otherKinds(testimony: Testimony, exit: Exit, meant: Exit, declared?: string[], expected?: string[]) {
  const { before, after, model, trial } = testimony;
  if (hasPrecedent(testimony, exit)) return undefined;
  const kindsIn = (site: EditSite, owner: number) => {
    const kinds = allExitsOf(site.scopes, owner).map((each) => kindOf(site, each));
    return new Set(kinds.length > 0 ? kinds : ['nothing']);
  };
  const theirs = kindsIn(trial.example.before, oldOwnerOf(trial.example.before, model, meant));
  const ours = [...kindsIn(before, oldOwnerOf(before, after, exit))];
  const stranger = ours.find((kind) => !theirs.has(kind));
  const isOneTyped = isTyped(after.tree) && (declared ?? expected) !== undefined;
  if (stranger === undefined && !isOneTyped) return undefined;
  return [declared?.join(', ') ?? stranger ?? ours[0], expected?.join(', ') ?? [...theirs].join(' or ')];
}

/** Whether the function already returned this very constant. */
function hasPrecedent({ before, after }: Testimony, exit: Exit, position?: number): boolean {
  const textOf = ({ tree }: EditSite, { values }: Exit) =>
    values.flatMap((value, at) => (at === (position ?? at) ? tree.textOf(value) : [])).join();
  const text = textOf(after, exit);
  if (exit.isFailure || !/^(?:nil|null|NULL|None|true|false|undefined|-?\d+|""|''|\[\]|[\w.]+\{\}|,)*$/i.test(text))
    return false;
  return allExitsOf(before.scopes, oldOwnerOf(before, after, exit)).some(
    (old) => !old.isFailure && textOf(before, old) === text,
  );
}

/** The function of an exit, in the old version. */
function oldOwnerOf(before: EditSite, after: EditSite, { owner }: Exit): number {
  const start = after.tree.starts[owner];
  if (start >= after.start) return before.openedFunctions.at(after.openedFunctions.indexOf(owner)) ?? before.owner.node;
  let depth = 0;
  for (const scope of after.surroundings()) {
    if (scope.node === owner) break;
    if (scope.kind === 'function') depth++;
  }
  return [...before.surroundings()].filter(({ kind }) => kind === 'function').at(depth)?.node ?? 0;
}

function kindOf({ tree, scopes }: EditSite, { values }: Exit): string {
  if (values.length !== 1) return values.length === 0 ? 'nothing' : `${values.length} values`;
  const value = bare(tree, values[0]);
  const variable = scopes.useAt(value)?.variable;
  const made = variable && declarationOf(scopes, variable);
  const form = made
    ? (made.type ?? (made.value === NONE || made.part ? undefined : formOf(tree, made.value)))
    : formOf(tree, value);
  return form?.replace(/^.*\(\)$/, 'the result of $&') ?? 'a value';
}
