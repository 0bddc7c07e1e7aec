/** What an editor can tell about an extraction without loading the planner. */
import type { Language } from '../../syntax/language';
import type { Dialect } from '../dialect';
import { JAVASCRIPT_DIALECT } from './javascript/dialect';
import { PYTHON_DIALECT } from './python/dialect';

const DIALECTS: Partial<Record<string, Dialect>> = { javascript: JAVASCRIPT_DIALECT, python: PYTHON_DIALECT };

export function canExtractFrom(language: Language): boolean {
  return DIALECTS[language.family] !== undefined;
}

/** Why a function cannot have this name, as a sentence; none if it can. */
export function faultOfName(name: string, language: Language): string | undefined {
  const dialect = DIALECTS[language.family];
  const isFree = dialect?.functionName.test(name) && !dialect.reserved.has(name) && name !== 'constructor';
  return isFree ? undefined : `"${name}" cannot be the name of a function in ${language.name}.`;
}
