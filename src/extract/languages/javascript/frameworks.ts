/** What well-known libraries ask of the code that is given to them. */
import { Decline } from '../../decline';
import { setOf } from '../../dialect';
import type { Fragment } from '../../fragment';
import { lastNameIn } from '../../names/context';

/** Puppeteer, Playwright, WebDriver and browser extensions send a function's text to a page. */
const SENDERS = setOf(`evaluate evaluateAll evaluateHandle evaluateOnNewDocument $eval $$eval waitForFunction
  addInitScript executeScript executeAsyncScript executeAsync`);
const HOOK = /^use[A-Z\d]/;

/** The innermost function around the fragment that runs from its text, and so sees nothing outside itself; or `NONE`. */
export function sentFunctionAround(fragment: Fragment): number {
  const { source, tree, scopes } = fragment;
  const isSent = (value: number): boolean => {
    const parent = tree.parents[value];
    if (source.is(parent, 'member_expression')) return lastNameIn(fragment, parent) === 'toString';
    if (source.is(parent, 'parenthesized_expression')) return isSent(parent);
    // As in `executeScript({ func })`.
    const object = source.is(parent, 'pair') ? tree.parents[parent] : parent;
    const list = source.is(object, 'object') ? tree.parents[object] : parent;
    const callee = tree.child(tree.parents[list], 'function');
    return (
      source.is(parent, 'template_substitution') ||
      (source.is(list, 'arguments') &&
        (SENDERS.has(lastNameIn(fragment, callee)) || tree.textOf(callee) === 'browser.execute'))
    );
  };
  const mentionsOf = (node: number) => {
    const holder = source.is(tree.parents[node], 'variable_declarator') ? tree.parents[node] : node;
    return scopes.useAt(tree.child(holder, 'name'))?.variable?.uses.map((use) => use.node) ?? [];
  };
  return tree.closest(
    fragment.parent,
    (node) => scopes.has(node, 'functions') && [node, ...mentionsOf(node)].some(isSent),
  );
}

/** React's compiler and its lint rules know a hook by its name. */
export function checkHookName(model: Fragment, name: string): void {
  const { source, tree } = model;
  if (HOOK.test(name)) return;
  const isHook = (node: number) =>
    source.is(node, 'call_expression') &&
    HOOK.test(tree.textOf(node + 1).replace(/^React\./, '')) &&
    !source.is(node + 1, 'call_expression');
  const hook = model.findOwn(isHook).at(0);
  if (hook === undefined) return;
  const usesReact =
    tree.types.includes(tree.find('jsx_element')) || /["']p?react[-/"']|\.[jt]sx$/.test(tree.text + source.file.path);
  if (usesReact)
    throw new Decline(
      `It calls the hook \`${tree.textOf(hook + 1)}\`, so give the function a name that starts with \`use\`.`,
    );
}
