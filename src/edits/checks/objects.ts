/** Whether the objects of a place can do what the new code asks of them. No types are inferred: only what is written counts. */
import { NONE } from '../../pstring/code-index';
import { TokenKind } from '../../syntax/token-kind';
import type { Scope, Variable } from '../../code/scopes/variables';
import type { Example } from './example';
import { modifiersOf } from './declarations';
import { isBuiltin } from './origins';
import type { Site } from './site';
import type { Trial } from './trial';

const RECEIVER = /^(?:\$?this|self|Self|cls|super)$/;
/** How far above a name its declaration's type may stand. */
const DEPTH_OF_TYPE = 3;

export function objectFault(trial: Trial): string | undefined {
  return trial.example.isAt(trial.before)
    ? undefined
    : (otherReceiver(trial) ?? otherMember(trial) ?? otherType(trial));
}

function classOf(site: Site): Scope | undefined {
  return [...site.surroundings()].find(({ kind }) => kind === 'class');
}

/** What `this` stands for: an instance, a class, or whatever a plain function is called on. */
function receiverOf(site: Site): string {
  for (const { kind, node } of site.surroundings()) {
    if (kind === 'class') return 'instance';
    const label = site.tree.label(node);
    if (kind !== 'function' || /arrow|lambda|closure|block|anonymous/.test(label)) continue;
    if (/\bstatic\b|singleton/.test(`${modifiersOf(site, node)} ${label}`)) return 'class';
    const isPlain = /^function_(?:expression|declaration)$/.test(label) && site.rules.closed;
    if (isPlain || (!classOf(site) && label.includes('method')))
      return label.includes('method') ? 'instance' : 'caller';
  }
  return 'nothing';
}

function otherReceiver({ before, after, example }: Trial): string | undefined {
  const mention = ({ tree, leaves, scopes }: Site) =>
    leaves
      .map((leaf) => (scopes.useAt(leaf)?.variable ? '' : tree.textOf(leaf)))
      .find((text) => RECEIVER.test(text) || /^@\w/.test(text));
  const word = mention(after);
  if (word === undefined || mention(before) !== undefined) return undefined;
  const own = receiverOf(after);
  const isSame = example.model.isSnippet ? own === 'instance' : own === receiverOf(example.after) && own !== 'nothing';
  return isSame ? undefined : `It does not have the same ${word}`;
}

/** A new `this.helper` must be there in the match's class too. */
function otherMember({ before, example }: Trial): string | undefined {
  const { added, newWords, after: model } = example;
  const bodyOf = (site: Site) => site.tree.textOf(classOf(site)?.node ?? 0);
  const headOf = (site: Site) => /^\s*(?:\w+\s+)*?class\s+\w+([^{\n]*)/.exec(bodyOf(site))?.[1].trim();
  for (const word of added) {
    const isOwn = word.kind === TokenKind.Member && RECEIVER.test(newWords[newWords.indexOf(word) - 2]?.text ?? '');
    if (!isOwn || newWords.at(newWords.indexOf(word) + 1)?.text === '=') continue;
    const mention = new RegExp(`(?<![\\w$])${word.text.replace(/\W/g, '\\$&')}(?![\\w$])`);
    if (mention.test(bodyOf(before))) continue;
    const modelName = model.tree.textOf(model.tree.child(classOf(model)?.node ?? NONE, 'name'));
    const isHeir = modelName !== '' && headOf(before)?.split(/\W+/).includes(modelName);
    const isSibling = !mention.test(bodyOf(example.before)) && headOf(before) === headOf(example.before);
    if (!isHeir && !isSibling) return `Its class may have no ${word.text}`;
  }
  return undefined;
}

function otherType({ before, example, names }: Trial): string | undefined {
  for (const name of demandedBy(example)) {
    const ownName = names.get(name) ?? name;
    const [meant, own] = [variableOf(example.before, name), variableOf(before, ownName)];
    const [meantType, ownType] = [typeOf(example.before, meant), typeOf(before, own)];
    if (ownType && meantType && ownType !== meantType) return `Its ${ownName} is of type ${ownType}, not ${meantType}`;
    if (!own && ownName !== name && isBuiltin(before, ownName))
      return `It has ${ownName}, where the selection has ${name}`;
    const isMutable = meant && example.before.wordsBefore(meant.declaration, 1)[0] === 'mut';
    if (isMutable && own?.isConstant) return `Its ${ownName} is not mutable`;
  }
  return undefined;
}

function variableOf({ names }: Site, name: string): Variable | undefined {
  return names.find((facts) => facts.name === name)?.variable;
}

/** The names of which the new code takes a new member, or which it passes to a new function. */
function demandedBy({ newWords, added, after }: Example): Set<string> {
  const names = new Set<string>();
  const open: boolean[] = [];
  newWords.forEach(({ kind, text }, index) => {
    const [previous, next, member] = [
      index > 0 ? newWords[index - 1] : undefined,
      newWords.at(index + 1),
      newWords.at(index + 2),
    ];
    if (kind === TokenKind.Static && /^[([{]$/.test(text))
      open.push(text === '(' && previous !== undefined && added.includes(previous) && !isBuiltin(after, previous.text));
    if (kind === TokenKind.Static && /^[)\]}]$/.test(text)) open.pop();
    const isArgument = open.at(-1) && /^[(,&]$/.test(previous?.text ?? '') && /^[,)]$/.test(next?.text ?? '');
    const isReceiver = member?.kind === TokenKind.Member && added.includes(member) && next?.text !== ',';
    if (kind === TokenKind.Name && (isArgument || isReceiver)) names.add(text);
  });
  return names;
}

function typeOf({ tree, scopes }: Site, variable: Variable | undefined): string | undefined {
  let [node, pointers] = [variable?.declaration ?? NONE, ''];
  for (let depth = 0; depth < DEPTH_OF_TYPE && node > 0; depth++) {
    node = tree.parents[node];
    if (scopes.has(node, 'functions') || scopes.has(node, 'classes')) break;
    if (/^(?:pointer|array)_declarator$/.test(tree.label(node))) pointers += '*';
    const type = tree.textOf(tree.child(node, 'type')).replace(/^:\s*/, '').replace(/\s+/g, ' ');
    if (type) return /^(?:var|auto|any)$/.test(type) ? undefined : type + pointers;
  }
  return undefined;
}
