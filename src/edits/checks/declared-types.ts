/** Whether a match's variables have the types that the new code needs. No types are inferred: only what is written counts. */
import { NONE } from '../../pstring/code-index';
import { TokenKind } from '../../syntax/token-kind';
import type { Variable } from '../../semantics/scopes/variables';
import type { Example } from './example';
import { isBuiltin } from './origins';
import type { Site, Transition } from './site';
import type { Trial } from './trial';

/** How far above a name its declaration's type may stand. */
const DEPTH_OF_TYPE = 3;
/** Expressions whose meaning follows from their operand's type. */
const TYPE_OPERATOR = /^(?:sizeof|alignof|cast|type_cast|type_assertion|type_conversion)_expression$/;

export function typeFault(trial: Trial): string | undefined {
  return trial.example.isAt(trial.before) ? undefined : (otherType(trial) ?? otherSize(trial) ?? otherOperand(trial));
}

function otherType({ before, example, names }: Trial): string | undefined {
  const { scopes, tree } = example.after;
  const operands = typedValuesOf(example).flatMap((node) => scopes.usesIn(tree.rangeOf(node)).map((use) => use.name));
  for (const name of new Set([...demandedBy(example), ...operands])) {
    const ownName = names.get(name) ?? name;
    const [meant, own] = [variableOf(example.before, name), variableOf(before, ownName)];
    const [meantType, ownType] = [typeOf(example.before, meant), typeOf(before, own)];
    const renamedType = meantType?.replace(/\w+/g, (word) => names.get(word) ?? word);
    const isRenamed = operands.includes(name) && ownType === renamedType;
    if (ownType && meantType && ownType !== meantType && !isRenamed)
      return `Its ${ownName} is of type ${ownType}, not ${meantType}`;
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

/** `sizeof buffer` is the size of an array, and of a mere pointer where the match has one. */
function otherSize({ after, before, example }: Trial): string | undefined {
  const measuredIn = (site: Site) =>
    site.scopes.usesIn(site).flatMap(({ node, variable }) => {
      const { tree } = site;
      const holder = tree.closest(tree.parents[node], (each) => tree.label(each) !== 'parenthesized_expression');
      if (!variable || tree.label(holder) !== 'sizeof_expression') return [];
      const declarator = tree.label(tree.parents[variable.declaration]);
      const isPointer =
        declarator === 'pointer_declarator' || (declarator === 'array_declarator' && variable.isParameter);
      return isPointer ? variable.name : [];
    });
  const [old, now, meant] = [before, after, example.after].map(measuredIn);
  const name = meant.length > 0 ? undefined : now.find((each) => !old.includes(each));
  return name && `Its ${name} is a pointer, so sizeof would not measure what it points to`;
}

/** The values that an edit gives to a newly typed variable, or to a new `sizeof` or cast. Python does not enforce its types. */
function typedValuesOf({ before, after }: Transition): number[] {
  const { tree } = after;
  if (tree.language.id === 'python') return [];
  const old = before.tree.text.slice(before.start, before.end);
  const operands = [...after.nodes()].filter(
    (node) => TYPE_OPERATOR.test(tree.label(node)) && !old.includes(tree.textOf(node)),
  );
  const values = after.names.flatMap(({ name, variable, declared }) => {
    const type = declared === 'fragment' && !variable?.isParameter ? typeOf(after, variable) : undefined;
    if (!variable || !type || type === typeOf(before, variableOf(before, name))) return [];
    const declarator = tree.closest(
      variable.declaration,
      (node) => !after.holds(node) || tree.childLabelled(node, "'='") !== NONE,
    );
    const sign = after.holds(declarator) ? tree.childLabelled(declarator, "'='") : NONE;
    return sign === NONE ? [] : tree.nextSibling(sign);
  });
  return [...operands, ...values].filter((node) => node !== NONE);
}

/** Members and literals have no declaration to look at, so one that differs from the model's may have any type. */
function otherOperand(trial: Trial): string | undefined {
  const operandsOf = (edit: Transition) => {
    const { tree, leaves, scopes } = edit.after;
    const values = typedValuesOf(edit);
    return leaves
      .filter(
        (leaf) =>
          tree.isNamed[tree.types[leaf]] && !scopes.useAt(leaf) && values.some((value) => tree.contains(value, leaf)),
      )
      .filter((leaf) => !/string|char|escape/.test(tree.label(leaf)))
      .map((leaf) => tree.textOf(leaf));
  };
  const [own, meant] = [trial, trial.example].map(operandsOf);
  const kindOf = (text: string) =>
    text.replace(/^(?:0x[\da-f]+|\d[\d_]*)(\.\d*)?/i, (_, fraction) => (fraction ? '0.0' : '0'));
  const index = own.length === meant.length ? own.findIndex((text, at) => kindOf(text) !== kindOf(meant[at])) : -1;
  return index < 0 ? undefined : `Its ${own[index]} may have another type than ${meant[index]}`;
}
