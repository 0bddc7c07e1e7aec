/**
 * Whether a member or an element can be read once, at the call, where the fragment reads it later or more often.
 * A read is taken to do nothing, unless the project has a getter or a property of that name.
 */
import { escaped } from '../../base/regexps';
import { Fragment, type Source } from '../fragment';
import { isAssigned, isCallee } from '../holes';
import { languageOf } from '../language';
import { memberAfter, receiverMentionsIn } from '../lineage';
import type { ExtractionProject } from '../project';
import { hasGetter, isField, isSetOnlyByConstructors } from './fields';

/** Builtins, and methods of strings, lists and patterns, that assign no member of any object and call nothing back. */
const INERT_CALL =
  /^(?:isinstance|issubclass|len|int|float|bool|abs|ord|chr|range|type|hasattr|callable|enumerate|zip|Number|Boolean|parseInt|parseFloat|isNaN|Array\.isArray|(?:Math|Number)\.\w+|Object\.(?:keys|values|entries))$|\.(?:[lr]?strip|r?split|lower|upper|starts[wW]ith|ends[wW]ith|trim|to(?:Lower|Upper)Case|slice|substring|char(?:Code)?At|indexOf|includes|join)$/;

/** `mentions` are all the places with this same expression, in order. `isCertain` says that the first is read at once. */
export function isSteadyRead(
  fragment: Fragment,
  node: number,
  mentions: readonly number[],
  isCertain: boolean,
  project: ExtractionProject,
): boolean {
  const name = memberAfter(fragment, node + 1);
  if (isAssigned(fragment, node) || isCallee(fragment, node) || (name && hasGetter(name, project))) return false;
  if (name && isField(fragment, node, name)) {
    if (isSetOnlyByConstructors(fragment, name, project)) return true;
    isCertain = true;
  }
  return isCertain && !mentions.some((mention) => mayChangeBefore(fragment, mention, name));
}

/** Whether anything that the fragment may run before a mention could change the member of this name. */
function mayChangeBefore(fragment: Fragment, mention: number, name: string): boolean {
  const { source, tree, scopes } = fragment;
  const { syntax } = languageOf(fragment);
  const mayChangeIn = (node: number) =>
    new Fragment(source, [node], true).find((each) => mayChange(fragment, each, name)).length > 0;
  let limit = mention;
  for (let node = mention; fragment.has(node); node = tree.parents[node]) {
    if (node !== mention && (scopes.has(node, 'functions') || source.is(node, 'generator_expression'))) return true;
    if (syntax.repeats(source, node) && !isIterated(fragment, node, mention)) limit = tree.nexts[node];
    const isChosen = source.is(tree.parents[node], 'conditional_expression') && tree.isFirstChild(node);
    if (isChosen && mayChangeIn(tree.namedChildren(tree.parents[node])[1])) return true;
    if (syntax.runsLate(source, node)) limit = tree.nexts[tree.parents[node]];
  }
  const isRepeated = limit !== mention;
  const isOffThePath = (node: number) => {
    if (tree.contains(node, mention)) return false;
    if (source.flow.alwaysExits(node)) return !fragment.isUnder(node, (around) => source.is(around, 'try_statement'));
    const parent = tree.parents[node];
    const isArm =
      /^(?:if_statement|\w+(?:nary|ditional)_expression)$/.test(tree.label(parent)) && source.flow.isConditional(node);
    return isArm && !isRepeated && tree.contains(parent, mention) && !source.is(node, 'elif_clause');
  };
  const isEarlier = (node: number) =>
    tree.nexts[isAssigned(fragment, node) ? tree.parents[node] : node] <= limit ||
    (node < limit && isSuspending(fragment, node));
  return (
    fragment.find((node) => !isOffThePath(node) && isEarlier(node) && mayChange(fragment, node, name), isOffThePath)
      .length > 0
  );
}

/** What a loop runs over is evaluated once. */
function isIterated({ source, tree }: Fragment, loop: number, node: number): boolean {
  return (
    /^for(?:_in)?_statement$/.test(tree.label(loop)) &&
    !source.is(node, 'identifier') &&
    tree.contains(tree.child(loop, 'right'), node)
  );
}

/** A statement that runs other code before its body. */
function isSuspending({ source, tree, scopes }: Fragment, node: number): boolean {
  return source.is(node, 'with_statement') || (scopes.has(node, 'awaits') && tree.label(node).endsWith('_statement'));
}

/** `name` is that of the member that is read, or empty for an element. */
function mayChange(fragment: Fragment, node: number, name: string): boolean {
  const { source, tree, scopes } = fragment;
  if (source.is(node, source.dialect.call)) return !INERT_CALL.test(tree.textOf(node + 1));
  if (/^(?:new_expression|with_statement|delete_statement|'delete')$|^jsx_/.test(tree.label(node))) return true;
  if (scopes.has(node, 'awaits') || scopes.has(node, 'yields')) return true;
  if (!isAssigned(fragment, node) || !isRead(source, node)) return false;
  const assigned = memberAfter(fragment, node + 1);
  // A setter may change anything, and `length` changes with any element.
  return (
    assigned === '' ||
    name === '' ||
    assigned === name ||
    !receiverMentionsIn(fragment).includes(node + 1) ||
    new RegExp(`\\bset ${escaped(assigned)}\\(|@${escaped(assigned)}\\.setter`).test(tree.text)
  );
}

/** A member or an element of something. */
export function isRead(source: Source, node: number): boolean {
  return source.is(node, source.dialect.member) || source.tree.label(node).startsWith('subscript');
}
