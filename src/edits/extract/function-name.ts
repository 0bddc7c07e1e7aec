import type { Language } from '../../syntax/language';
import { dialectOf } from '../../extract/languages/javascript/dialect';

/** Why a function cannot have this name, as a sentence; none if it can. */
export function faultOfName(name: string, language: Language): string | undefined {
  // Python renames a method that starts with two underscores.
  const isName =
    /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !(language.family === 'python' && /\$|^__/.test(name));
  const isFree = !dialectOf(language).reserved.has(name) && name !== 'constructor';
  return isName && isFree ? undefined : `"${name}" cannot be the name of a function in ${language.name}.`;
}
