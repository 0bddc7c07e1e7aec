/** The helper that the new code calls often holds a match itself. Replaced too, it would call itself for ever. */
import { append, ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Scopes } from '../../semantics/scopes/scopes';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { TokenKind } from '../../syntax/token-kind';
import type { Example } from './example';
import { importOf, moduleNameOf } from './origins';
import { EditSite } from './site';
import { newSpecialCalls } from './special-methods';
import type { Trial } from './trial';

const NAMING_FIELDS = ['name', 'left', 'key', 'pattern', 'property', 'lhs'];
const functionsByScopes = new WeakMap<Scopes, Map<string, number[]>>();
const reachedByScopes = new WeakMap<Scopes, Map<Example, Map<string, string>>>();

export function recursion(trial: Trial): string | undefined {
  const { before, example } = trial;
  const named = ensure(
    ensure(reachedByScopes, before.scopes, () => new Map<Example, Map<string, string>>()),
    example,
    () => reachedFrom(example, [before, example.after]),
  );
  const special = new Map(newSpecialCalls(trial).map((name) => [name, name]));
  const reached = special.size > 0 ? new Map([...withCallees(special, [before]), ...named]) : named;
  for (const { kind, node } of before.surroundings()) {
    const isDefault = /^export\s+default\s/.test(before.tree.textOf(before.tree.parents[node]).slice(0, 20));
    const asDefault =
      isDefault && reached.has(defaultExportOf(moduleNameOf(before.path)))
        ? defaultExportOf(moduleNameOf(before.path))
        : undefined;
    const name = kind === 'function' ? (asDefault ?? declaredNameOf(before.tree, node)) : undefined;
    const called = name === undefined ? undefined : reached.get(name);
    if (name === undefined || called === undefined) continue;
    return called === name || name === asDefault
      ? `It is in ${called}, which would call itself`
      : `It is in ${name}, which ${called} calls`;
  }
  return undefined;
}

/** The functions that the model's new names lead to in some files, by name, each with the name that leads there. */
function reachedFrom({ added, newWords, after }: Example, sites: EditSite[]): Map<string, string> {
  const reached = new Map<string, string>();
  for (const word of added) {
    const receiver = word.kind === TokenKind.Member ? newWords[newWords.indexOf(word) - 2] : undefined;
    const facts = after.names.find(({ name }) => name === (receiver ?? word).text);
    const isLabel =
      word.kind === TokenKind.Member && /^[:=]$/.test(newWords.at(newWords.indexOf(word) + 1)?.text ?? '');
    if (
      isLabel ||
      /^(?:super|base|parent)$/.test(receiver?.text ?? '') ||
      (!receiver && facts?.declared === 'fragment')
    )
      continue;
    reached.set(word.text, word.text);
    const alias = facts?.variable?.isImport && after.wordsBefore(facts.variable.declaration, 2);
    if (alias && alias[0] === 'as') reached.set(alias[1], word.text);
    if (alias && alias[0] === 'import' && facts.variable)
      reached.set(defaultExportOf(moduleNameOf(importOf(after, facts.variable)?.module ?? '')), word.text);
  }
  return withCallees(reached, sites);
}

/** Adds what those functions call in turn. */
function withCallees(reached: Map<string, string>, sites: EditSite[]): Map<string, string> {
  for (const [name, called] of reached) {
    for (const { path, scopes, tree } of sites) {
      for (const node of functionsOf(scopes).get(name) ?? []) {
        const body = new EditSite(path, scopes, tree.starts[node], tree.ends[node]);
        body.leaves.forEach((leaf, index) => {
          const text = tree.textOf(leaf);
          const [accessor, receiver] = [1, 2].map((back) => tree.textOf(body.leaves[index - back] ?? NONE));
          const isOwn = !/^(?:\.|->)$/.test(accessor) || /^\$?(?:this|self|cls)$/.test(receiver);
          if (isOwn && tree.textOf(body.leaves.at(index + 1) ?? NONE) === '(' && !reached.has(text))
            reached.set(text, called);
        });
      }
    }
  }
  return reached;
}

/** A module's default export goes by whatever name imports it. */
function defaultExportOf(module: string): string {
  return `default of ${module}`;
}

function functionsOf(scopes: Scopes): Map<string, number[]> {
  return ensure(functionsByScopes, scopes, () => {
    const functions = new Map<string, number[]>();
    for (let node = 0; node < scopes.tree.count; node++) {
      const name = scopes.has(node, 'functions') ? declaredNameOf(scopes.tree, node) : undefined;
      if (name !== undefined) append(functions, name, node);
    }
    return functions;
  });
}

/** The name that a function declares, or else the one that it is assigned to. */
export function declaredNameOf(tree: SyntaxTree, node: number): string | undefined {
  let name = tree.child(node, 'name');
  if (/^(?:constructor|__init__)$/.test(tree.textOf(name))) name = tree.child(tree.parents[tree.parents[node]], 'name');
  // In Dart a function's head is the sibling before its body.
  const head =
    tree.label(node) === 'function_body'
      ? tree.closest(node - 1, (each) => tree.nexts[each] === node && tree.child(each, 'name') !== NONE)
      : NONE;
  if (head !== NONE) name = tree.child(head, 'name');
  for (let inner = node; (inner = tree.child(inner, 'declarator')) !== NONE;) name = inner;
  if (name === NONE && /declaration|definition|function_statement/.test(tree.label(node)))
    name = tree.findChild(node, (child) => /identifier$|name$/.test(tree.label(child)));
  const holder = /list$/.test(tree.label(tree.parents[node])) ? tree.parents[tree.parents[node]] : tree.parents[node];
  if (name === NONE && /declarat|assignment|pair|field|property|binary_operator/.test(tree.label(holder)))
    name = NAMING_FIELDS.map((field) => tree.child(holder, field)).find((child) => child !== NONE) ?? holder + 1;
  return /[#$\p{L}_][-$\p{L}\p{N}_]*[?!]?(?=\]?$)/u.exec(tree.textOf(name))?.[0];
}
