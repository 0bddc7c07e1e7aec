/**
 * Assigns roles to syntax nodes by the selectors of a language's data file:
 *
 *     selector = ["!"] step {" > " step}              "!" takes the role away again
 *     step     = [field ":"] types {"@" condition}
 *     types    = type {"|" type}                      a node's name, a 'token' in quotes, or * for any named node
 */
import { NONE } from '../base/none';
import type { FlatTree } from './flat-tree';
import type { NodeTypes } from './node-types';
import { Role } from './roles';

type Condition = (tree: FlatTree, node: number) => boolean;

interface Step {
  accepts: Uint8Array;
  /** 0 for any. */
  field: number;
  conditions: Condition[];
}

interface Rule {
  /** The node's own step first, then its ancestors'. */
  steps: Step[];
  grants: number;
  revokes: number;
}

const TYPE = String.raw`'[^']+'|\w+|\*`;
const TYPES = `(?:${TYPE})(?:\\|(?:${TYPE}))*`;
const CONDITION = String.raw`@(\w+)(?:\((${TYPES})\))?`;
const STEP = new RegExp(`^(?:(\\w+):)?(${TYPES})((?:${CONDITION})*)$`);

export class Selectors {
  /** Node types and fields that a selector names and the grammar lacks. Sister grammars share rules, so some are fine. */
  readonly unknown = new Set<string>();
  private readonly byTypeAlone: Int32Array;
  private readonly byType: Rule[][];
  private readonly byParentType: Rule[][];

  constructor(
    private readonly types: Readonly<Pick<NodeTypes, 'isNamed' | 'find' | 'findField'>> & { labels: readonly string[] },
    selectors: Record<string, string[]>,
    roles: Record<string, number> = Role,
  ) {
    this.byTypeAlone = new Int32Array(types.labels.length);
    this.byType = types.labels.map(() => []);
    this.byParentType = types.labels.map(() => []);
    for (const [name, list] of Object.entries(selectors)) {
      if (!(name in roles)) throw new Error(`"${name}" is not a role of syntax nodes.`);
      for (const selector of list) this.add(selector, roles[name]);
    }
  }

  /** Rules with a parent override those without; otherwise a later rule overrides an earlier one. */
  assign(tree: FlatTree, roles: Int32Array): void {
    const { types, parents } = tree;
    for (let node = 0; node < tree.count; node++) {
      let bits = this.byTypeAlone[types[node]];
      const own = this.byType[types[node]];
      if (own.length > 0) bits = applyRules(own, tree, node, bits);
      if (parents[node] !== NONE) {
        const inContext = this.byParentType[types[parents[node]]];
        if (inContext.length > 0) bits = applyRules(inContext, tree, node, bits);
      }
      roles[node] = bits;
    }
  }

  /** Which node types a list such as `a|'b'` names. */
  mask(list: string): Uint8Array {
    const mask = new Uint8Array(this.types.labels.length);
    for (const [label] of list.matchAll(new RegExp(TYPE, 'g'))) {
      if (label === '*') mask.set(this.types.isNamed);
      else if (this.types.find(label) < 0) this.unknown.add(label);
      else mask[this.types.find(label)] = 1;
    }
    return mask;
  }

  private add(selector: string, role: number): void {
    const isNegated = selector.startsWith('!');
    const texts = selector.slice(isNegated ? 1 : 0).split(' > ');
    const steps = texts.map((text) => this.parseStep(text)).reverse();
    const rule = { steps, grants: isNegated ? 0 : role, revokes: isNegated ? role : 0 };
    const isPlain = steps.length === 1 && !isNegated && steps[0].field === 0 && steps[0].conditions.length === 0;
    (steps.at(1) ?? steps[0]).accepts.forEach((accepted, type) => {
      if (!accepted) return;
      if (isPlain) this.byTypeAlone[type] |= role;
      else (steps.length > 1 ? this.byParentType : this.byType)[type].push(rule);
    });
  }

  private parseStep(text: string): Step {
    const match = STEP.exec(text);
    if (!match) throw new Error(`"${text}" is not a step of a selector.`);
    const [, fieldName, list, conditions] = match;
    const field = fieldName ? this.types.findField(fieldName) : 0;
    if (field < 0) this.unknown.add(`${fieldName}:`);
    return {
      accepts: this.mask(list),
      field,
      conditions: Array.from(conditions.matchAll(new RegExp(CONDITION, 'g')), ([, name, argument = '']) =>
        name === 'starts' ? startsWithWord(argument) : this.parseCondition(name, this.mask(argument)),
      ),
    };
  }

  private parseCondition(name: string, argument: Uint8Array): Condition {
    const { isNamed } = this.types;
    switch (name) {
      case 'first':
        return (tree, node) => tree.isFirstChild(node);
      case 'firstOfKind':
        return (tree, node) =>
          tree.findChild(tree.parents[node], (child) => tree.types[child] === tree.types[node]) === node;
      case 'afterSecond':
        return (tree, node) => {
          let named = 0;
          const third = tree.findChild(tree.parents[node], (child) => (named += isNamed[tree.types[child]]) > 2);
          return third !== NONE && third <= node;
        };
      case 'last':
        return (tree, node) => tree.nextSibling(node) === NONE;
      case 'before':
        return (tree, node) => tree.nextSibling(node) !== NONE && argument[tree.types[tree.nexts[node]]] === 1;
      case 'has':
        return (tree, node) => tree.findChild(node, (child) => argument[tree.types[child]] === 1) !== NONE;
      case 'lacks':
        return (tree, node) => tree.findChild(node, (child) => argument[tree.types[child]] === 1) === NONE;
      case 'single':
        return (tree, node) => {
          let named = 0;
          tree.findChild(node, (child) => (named += isNamed[tree.types[child]]) > 1);
          return named === 1;
        };
      default:
        throw new Error(`"@${name}" is not a condition of a selector.`);
    }
  }
}

/** For grammars in which `def` or `import` is a name like any other. */
function startsWithWord(list: string): Condition {
  const words = list.slice(1, -1).split("'|'");
  return ({ text, starts }, node) =>
    words.some(
      (word) => text.startsWith(word, starts[node]) && !/[\w?!./-]/.test(text.charAt(starts[node] + word.length)),
    );
}

function applyRules(rules: Rule[], tree: FlatTree, node: number, bits: number): number {
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    if (matches(rule.steps, tree, node)) bits = (bits | rule.grants) & ~rule.revokes;
  }
  return bits;
}

function matches(steps: Step[], tree: FlatTree, node: number): boolean {
  for (let level = 0; level < steps.length; level++, node = tree.parents[node]) {
    const { accepts, field, conditions } = steps[level];
    if (node === NONE || accepts[tree.types[node]] === 0 || (field !== 0 && tree.fields[node] !== field)) return false;
    for (let index = 0; index < conditions.length; index++) if (!conditions[index](tree, node)) return false;
  }
  return true;
}
