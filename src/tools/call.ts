import { InputError } from '../base/input-error';
import { expectation } from '../workspace/options';
import type { ToolContext } from './context';
import { type InputOf, type ToolName, TOOLS } from './definitions';
import { withExistingFunctions } from './existing-functions';
import { findMatches } from './find-matches';
import { listDuplicates } from './list-duplicates';
import { answerPlanExtraction } from './plan-extraction';
import { reviewChanges } from './review-changes';
import { reviewPastFixes } from './review-history';

const HANDLERS: { [Name in ToolName]: (context: ToolContext, input: InputOf<Name>) => Promise<string> } = {
  find_matches: async (context, input) => withExistingFunctions(context, input, await findMatches(context, input)),
  review_changes: reviewChanges,
  review_history: reviewPastFixes,
  list_duplicates: listDuplicates,
  plan_extraction: answerPlanExtraction,
};

interface Field {
  type: 'string' | 'integer' | 'boolean';
  description: string;
  minimum?: number;
  maximum?: number;
}

/** Bad input throws an `InputError` that tells the model what to send instead. */
export function callTool(context: ToolContext, name: ToolName, input: object): Promise<string> {
  const fields: Partial<Record<string, Field>> = TOOLS[name].inputSchema.properties;
  // VS Code's chat does not hold every call to the schema.
  for (const [key, value] of Object.entries(input) as [string, unknown][]) {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    if (!field) throw new InputError(`${name} has no field "${key}"; it has ${Object.keys(fields).join(', ')}.`);
    const isTooLarge = Number(value) > (field.maximum ?? Infinity);
    const expected = isTooLarge ? `at most ${String(field.maximum)}` : expectation({ ...field, default: value }, value);
    if (expected) throw new InputError(`"${key}" must be ${expected}.`);
  }
  return HANDLERS[name](context, input);
}
