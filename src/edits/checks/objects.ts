/** Whether a place has the `this` that the new code speaks of, and whether that has the members which it asks for. */
import { NONE } from '../../base/none';
import { wholeName } from '../../base/regexps';
import type { Scope } from '../../semantics/scopes/variables';
import { TokenKind } from '../../syntax/token-kind';
import { modifiersOf } from './declarations';
import type { EditSite } from './site';
import type { Trial } from './trial';

const RECEIVER = /^(?:\$?this|self|Self|cls|super)$/;

export function objectFault(trial: Trial): string | undefined {
  return trial.example.isAt(trial.before)
    ? undefined
    : (otherReceiver(trial) ?? beforeSuper(trial) ?? otherMember(trial));
}

function classOf(site: EditSite): Scope | undefined {
  return [...site.surroundings()].find(({ kind }) => kind === 'class');
}

/** What `this` stands for: an instance, a class, or whatever a plain function is called on. */
function receiverOf(site: EditSite): string {
  for (const { kind, node } of site.surroundings()) {
    if (kind === 'class') return 'instance';
    const label = site.tree.label(node);
    if (kind !== 'function' || /arrow|lambda|closure|block|anonymous/.test(label)) continue;
    if (/\bstatic\b|singleton/.test(`${modifiersOf(site, node)} ${label}`)) return 'class';
    if (label === 'function_item') return selfParameterOf(site) ? 'instance' : 'class';
    const isPlain = /^function_(?:expression|declaration)$/.test(label) && site.rules.closed;
    if (isPlain || (!classOf(site) && label.includes('method')))
      return label.includes('method') ? 'instance' : 'caller';
  }
  return 'nothing';
}

function otherReceiver({ before, after, example }: Trial): string | undefined {
  const mention = ({ tree, leaves, scopes }: EditSite) =>
    leaves
      .map((leaf) => (scopes.useAt(leaf)?.variable ? '' : tree.textOf(leaf)))
      .find((text) => RECEIVER.test(text) || /^@\w/.test(text));
  const word = mention(after);
  if (word === undefined || mention(before) !== undefined) return undefined;
  const own = receiverOf(after);
  const isSame = example.model.isSnippet ? own === 'instance' : own === receiverOf(example.after) && own !== 'nothing';
  return isSame ? undefined : `It does not have the same ${word}`;
}

/** In a constructor, `this` exists only once `super(…)` has returned. */
function beforeSuper({ before, after }: Trial): string | undefined {
  const isEarly = ({ tree, leaves, owner }: EditSite) => {
    const first = leaves.find((leaf) => tree.label(leaf) === 'this');
    if (first === undefined || owner.kind !== 'function' || !/^constructor\b/.test(tree.textOf(owner.node)))
      return false;
    for (let node = owner.node; node < tree.nexts[owner.node]; node++)
      if (tree.label(node) === 'super' && tree.field(node) === 'function')
        return first < tree.nexts[tree.parents[node]];
    return false;
  };
  return isEarly(after) && !isEarly(before) ? 'It has no this until super is called' : undefined;
}

/** Rust's `self`, `&self` or `&mut self`; empty if the function has none. */
function selfParameterOf(site: EditSite): string {
  const { tree } = site;
  const around = tree.closest(site.owner.node, (node) => tree.label(node) === 'function_item');
  const first = tree.namedChildren(tree.child(around, 'parameters')).at(0) ?? NONE;
  return /^[^:]*\bself\b/.exec(tree.textOf(first))?.[0] ?? '';
}

/** A new `this.helper` must be there in the match's class too. */
function otherMember({ before, example }: Trial): string | undefined {
  const { added, newWords, after: model } = example;
  const bodyOf = (site: EditSite) => site.tree.textOf(classOf(site)?.node ?? 0);
  const headOf = (site: EditSite) => /^\s*(?:\w+\s+)*?class\s+\w+([^{\n]*)/.exec(bodyOf(site))?.[1].trim();
  for (const word of added) {
    const isOwn = word.kind === TokenKind.Member && RECEIVER.test(newWords[newWords.indexOf(word) - 2]?.text ?? '');
    if (!isOwn || newWords.at(newWords.indexOf(word) + 1)?.text === '=') continue;
    const mention = new RegExp(wholeName(word.text));
    if (mention.test(bodyOf(before))) continue;
    const modelName = model.tree.textOf(model.tree.child(classOf(model)?.node ?? NONE, 'name'));
    const isHeir = modelName !== '' && headOf(before)?.split(/\W+/).includes(modelName);
    const isSibling = !mention.test(bodyOf(example.before)) && headOf(before) === headOf(example.before);
    if (!isHeir && !isSibling) return `Its class may have no ${word.text}`;
  }
  return undefined;
}
