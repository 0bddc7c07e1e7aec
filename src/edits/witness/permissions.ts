/** What comes in, besides types: the modifiers that say what may be done to a variable, and in a function. */
import { NONE } from '../../base/none';
import { wholeName } from '../../base/regexps';
import { ownerOf } from '../../semantics/scopes/variables';
import { type Declaration, declarationOf } from '../../semantics/types/declarations';
import { TokenKind } from '../../syntax/token-kind';
import type { EditSite } from '../checks/site';
import { effectsOf } from './effects';
import { declarationsAlong } from './made-alike';
import type { Mention } from './mentions';
import { spell, type Testimony } from './testimony';

/** The user's code must have these if the place has them, and the place must have those if the user's code does. */
const FORBIDDING = /\b(?:const|constexpr|consteval|readonly)\b/g;
const PERMITTING = /\b(?:suspend|unsafe|synchronized|mutating)\b/g;
const FIXED = /^(?:final|readonly|val)$/;

/** They bear on what can be done to a variable, and not on reading it. */
export function otherModifier({ after, model }: Testimony, mention: Mention, meant: Mention): string | undefined {
  const [own, needed] = [modifiersOf(after, mention), modifiersOf(model, meant)];
  const [isChanged, isSet] = [
    !/^(?:read|test|store)$/.test(mention.act),
    /^(?:assign|update)$/.test(mention.act) && !mention.declares,
  ];
  if (isChanged && mention.act !== 'pass' && needed.includes('mut') && !own.includes('mut'))
    return `${mention.name} is mutable in your code, and not here`;
  const fixed = isSet
    ? [after, model].map((site, side) =>
        declarationsAlong(site, side === 0 ? mention : meant)
          .at(-1)
          ?.modifiers.find((word) => FIXED.test(word)),
      )
    : [];
  if (fixed[0] && !fixed[1]) return `${spell(mention)} is ${fixed[0]} here, and not in your code`;
  const counts = (word: string) => isChanged && !/^(?:mut|const|Nullable)$/.test(word) && !FIXED.test(word);
  const extra = own.find((word) => (counts(word) || word === 'Nullable') && !needed.includes(word));
  if (extra) return `${mention.name} is declared with ${extra} here, and not in your code`;
  const missing = needed.find((word) => counts(word) && !own.includes(word));
  return missing && `${mention.name} is declared with ${missing} in your code, and not here`;
}

function modifiersOf({ tree, scopes }: EditSite, { variable, leaf, name }: Mention): Declaration['modifiers'] {
  if (variable) return declarationOf(scopes, variable).modifiers;
  const method = name === 'self' ? tree.closest(leaf, (node) => tree.label(node) === 'function_item') : NONE;
  return /^\([^:,]*\bmut\b/.test(tree.textOf(tree.child(method, 'parameters'))) ? ['mut'] : [];
}

/** A `const` method cannot change its object, and only a `suspend` function can call another. */
export function otherMode(testimony: Testimony): string | undefined {
  const { after, model, trial, isSnippet } = testimony;
  const reachesOut = effectsOf(testimony).some(
    ({ mention: { variable } }) => !variable || ownerOf(variable.scope).kind !== 'function',
  );
  if (isSnippet || (trial.example.added.length === 0 && !reachesOut)) return undefined;
  const [ours, theirs] = [modeOf(after), modeOf(model)];
  const forbidding = ours.match(FORBIDDING)?.find((word) => !theirs.includes(word));
  if (forbidding) return `Its function is ${forbidding}, and yours is not`;
  const permitting = theirs.match(PERMITTING)?.find((word) => !ours.includes(word));
  return permitting && `Your code is ${permitting}, and this code is not`;
}

/** The modifiers of the function around a site, and the keywords of the blocks between them. */
function modeOf({ tree, owner, start, end }: EditSite): string {
  if (owner.kind !== 'function') return '';
  const declarator = tree.child(owner.node, 'declarator');
  const isModifier = (node: number) =>
    /modifier/.test(tree.label(node)) || /^const(?:expr|eval)$/.test(tree.textOf(node));
  const words = [
    ...tree.children(owner.node).filter(isModifier),
    ...tree
      .children(declarator)
      .filter((node) => tree.label(node) === 'type_qualifier' && tree.label(declarator) === 'function_declarator'),
  ];
  for (let node = tree.covering({ start, end }); node > owner.node; node = tree.parents[node])
    if (/^(?:unsafe|synchronized)_/.test(tree.label(node))) words.push(node + 1);
  return words.map((node) => tree.textOf(node)).join(' ');
}

/** The user's file may use its own private members, and no other may. */
export function privateMember({ after, model, trial }: Testimony): string | undefined {
  if (after.path === model.path) return undefined;
  const isPrivate = (name: string, { tree }: EditSite) =>
    new RegExp(String.raw`\b(?:private|protected)\b[^;(){}=\n]*${wholeName(name)}\s*[;(=:,]`).test(tree.text);
  const member = trial.example.added.find(
    ({ kind, text }) => kind === TokenKind.Member && isPrivate(text, model) && !isPrivate(text, after),
  );
  return member && `${member.text} is private to your file`;
}
