/** From what a user typed as the replacement of a pattern to the edits at its matches. */
import { ensure } from '../base/collections';
import { InputError } from '../base/input-error';
import { Span } from '../code/span';
import type { Proposal } from '../edits/checks/proposal';
import type { Plan } from '../edits/plan';
import { type CaptureTarget, proposeAtMatches } from '../replace/captures/proposing';
import { templateOf } from '../replace/captures/template';
import { planReplacement } from '../replace/replace';
import { wildcardsFor } from '../search/patterns/loosening';
import type { PatternQuery } from '../search/patterns/query';
import type { WildcardReading } from '../search/patterns/typed';
import { WildcardText } from '../search/patterns/wildcards';
import type { Workspace } from '../workspace/workspace';
import { findPatternMatches, readWildcards } from './patterns';
import { checkHostOf } from './planning';
import { readText } from './queries';

/** Replaces every match, and the selection that the pattern was made from. */
export async function replacePattern(workspace: Workspace, query: PatternQuery, replacement: string): Promise<Plan> {
  const matches = (await findPatternMatches(workspace, { ...query, origin: undefined })) ?? [];
  const texts = new Map<string, string>();
  const targets = matches.map((match) => ({
    match,
    text: ensure(texts, match.span.path, (path) => readText(workspace, path)),
  }));
  const plan = await planReplacement(
    [],
    checkHostOf(workspace),
    await proposeForPattern(workspace, query, targets, replacement),
  );
  return targets.length > 0 ? plan : { ...plan, refusal: 'There is no match to replace' };
}

export async function proposeForPattern(
  workspace: Workspace,
  { readings: [reading], isLoosened = false }: PatternQuery,
  targets: readonly CaptureTarget[],
  replacement: string,
): Promise<Proposal[]> {
  const { pattern, span } = reading;
  const { language } = span.file;
  // The variables of a selection go by their own names, or by those that the same pattern has when it is typed.
  const variables = new Map(
    isLoosened ? Array.from(wildcardsFor(pattern), ([name, wildcard]) => [wildcard, name]) : [],
  );
  const sigil = language.id === 'php' ? '$' : '';
  const code = replacement.replace(/(?<![\w$\\])\$[A-Z][A-Z\d_]*\b/g, (wildcard) => {
    const name = variables.get(wildcard);
    return name === undefined ? wildcard : sigil + name;
  });
  const captured = new Set(reading.slots.map(({ name }) => name));
  const empty: WildcardReading = { span: new Span(span.file, 0, 0), text: '', startOffset: 0, endOffset: 0, slots: [] };
  const parsed =
    code.trim() === '' ? [empty] : await readWildcards(workspace, new WildcardText(code, language), captured);
  if (parsed.length === 0) throw new InputError(`The replacement does not parse as ${language.name}.`);
  // `{ a: $A }` is an object in the setting where the pattern is an expression.
  const opening = reading.text.slice(0, reading.startOffset);
  const objects = parsed.filter(
    ({ text, startOffset }) => text[startOffset] === '{' && /[=(]\s*$/.test(text.slice(0, startOffset)),
  );
  const likeliest =
    objects.at(0) ?? parsed.find(({ text, startOffset }) => text.slice(0, startOffset) === opening) ?? parsed[0];
  return proposeAtMatches(reading, templateOf(likeliest, pattern, isLoosened), targets, checkHostOf(workspace));
}
