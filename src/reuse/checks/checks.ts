import { boundToFunction, conditionalFunction, modifiedCall } from './callable';
import { boundArgument, notValue, otherEvaluation, overtakenSteps } from './evaluation';
import { otherMeanings } from './names';
import { type CallCheck, type CallObjection, type Subject, Weight } from './objection';
import { changedParameters, measuredParameter, missingArguments } from './parameters';
import { definedBelow, moreThanValue, otherExits, outsideFunctions, recursiveCall, unsureCallScopes } from './position';
import { otherReceiver, overriding } from './receiver';
import { lostKnowledge, otherArgumentTypes, otherResultType, overloading, undeducedType } from './types';
import { lostVariables } from './variables';

/** Those that most often find other code come first, and those that read other files last. */
const CHECKS: CallCheck[] = [
  boundArgument,
  notValue,
  otherEvaluation,
  overtakenSteps,
  lostVariables,
  otherMeanings,
  recursiveCall,
  boundToFunction,
  modifiedCall,
  conditionalFunction,
  outsideFunctions,
  definedBelow,
  otherExits,
  moreThanValue,
  unsureCallScopes,
  measuredParameter,
  missingArguments,
  changedParameters,
  otherReceiver,
  otherArgumentTypes,
  otherResultType,
  lostKnowledge,
  undeducedType,
  overloading,
  overriding,
];

/** The first of the weightiest objections to a call. The checks stop at one that weighs `enough`. */
export async function objectionTo(
  subject: Subject,
  enough: Weight = Weight.OtherCode,
): Promise<CallObjection | undefined> {
  let worst: CallObjection | undefined;
  for (const check of CHECKS) {
    for await (const found of check(subject)) {
      worst = worseOf(worst, found);
      if (found.weight >= enough) return worst;
    }
  }
  return worst;
}

export function worseOf(
  first: CallObjection | undefined,
  second: CallObjection | undefined,
): CallObjection | undefined {
  return first && (!second || first.weight >= second.weight) ? first : second;
}
