/** Whether a value of one declared type may stand where another is wanted, and mean the same there. */
import { escaped } from '../../base/regexps';
import { isValueType } from '../../semantics/types/type-text';
import type { Definition } from '../functions/definition';
import { bareTypeName } from '../functions/head';
import type { ParsedFile } from '../parsed-file';
import type { ReuseProject } from '../project';
import { classNamed, inherits } from './declared-classes';
import { LiteralType } from './expression-types';
import { typeParametersOf } from './type-parameters';

/** Types that `differ` may yet be related through a library's interface. Those that `conflict` cannot be. */
export type Fit = 'fits' | 'unknown' | 'differs' | 'conflicts';

const TAKES_ANYTHING = /^(?:any|unknown|mixed|[oO]bject\??|Any\??|interface\{\})$/;
const NUMBER =
  /^(?:number|u?int(?:ptr|\d*)(?:_t)?|[iu](?:\d+|size)|s?size_t|Int|(?:unsigned )?(?:long|int)|unsigned|byte)$/;
const TAKES_LITERAL: Partial<Record<string, RegExp>> = {
  [LiteralType.integer]: NUMBER,
  [LiteralType.fraction]: /^(?:number|[dD]ouble|float(?:32|64)|f32|f64)$/,
  [LiteralType.text]: /^(?:[sS]tring\??|&(?:'static )?str|str|const char\*|CharSequence)$/,
  [LiteralType.null]: /^(?:null|error|[*[].*|.*[*?])$/,
  [LiteralType.character]: /^(?:[cC]har|rune|byte)$/,
  [LiteralType.boolean]: /^(?:bool|[bB]oolean)$/,
};

/** `definition` has the wanted type, and `from` the value. */
export async function fitOf(
  project: ReuseProject,
  [actual, from]: [string | undefined, ParsedFile],
  [wanted, definition]: [string, Definition],
): Promise<Fit> {
  const { id, family } = from.tree.language;
  const generics = typeParametersOf(definition.parsed, definition.node);
  const isScalar = (type: string) => type in TAKES_LITERAL || isValueType(type, id);
  if (TAKES_ANYTHING.test(wanted) || generics.get(wanted) === false) {
    // Boxing changes what `==` and an overloaded call do, and in Go whether a pointer is nil.
    if (family === 'javascript' || !from.dialect.checksTypes || actual === wanted) return 'fits';
    return family !== 'go' && generics.has(wanted) && actual !== undefined && !/^[(a-z]/.test(actual)
      ? 'fits'
      : 'unknown';
  }
  if (actual === undefined) return 'unknown';
  if (actual === 'any' && family === 'javascript') return 'fits';
  const options = wanted.split(' | ');
  const literal = TAKES_LITERAL[actual];
  if (literal) {
    if (options.some((option) => literal.test(option) && !(id === 'rust' && option === 'String'))) return 'fits';
    return isScalar(wanted) && actual !== LiteralType.integer && !/int|char/.test(wanted) ? 'conflicts' : 'unknown';
  }
  if (actual.split(' | ').every((part) => options.some((option) => isSameType(part, option, generics)))) return 'fits';
  if (family === 'c' && isSameType(`const ${actual}`, wanted, generics)) return 'fits';
  if (id === 'rust' && isSameType(actual.replace(/^&mut /, '&'), wanted, generics)) return 'fits';
  if (actual.includes(' | ') || `${wanted}?` === actual || wanted.split(/\W+/).some((word) => generics.has(word)))
    return 'unknown';
  if (isScalar(actual) && isScalar(wanted)) return 'conflicts';

  const [own, other] = [bareTypeName(actual), bareTypeName(wanted)];
  if (own === other) return /[<[]/.test(actual + wanted) ? 'differs' : 'unknown';
  const isNominal = !/^(?:go|rust|c)$/.test(id);
  if (isNominal && (await inherits(project, own, other, from))) return /[<[]/.test(wanted) ? 'unknown' : 'fits';
  const declared = await classNamed(project, other, definition.parsed);
  const isInterface = !declared || /^[^{]*\b(?:interface|trait)\b/.test(declared.parsed.tree.textOf(declared.node));
  return isInterface || family === 'javascript' ? 'differs' : 'conflicts';
}

/** A qualifier counts only if both have one. A type parameter with no bound stands for any type. */
export function isSameType(
  actual: string,
  wanted: string,
  generics: ReadonlyMap<string, boolean> = new Map(),
): boolean {
  const QUALIFIER = /\w+(?:\.|::|\\)/g;
  const areQualified = [actual, wanted].every((type) => type.search(QUALIFIER) >= 0);
  const [own, other] = [actual, wanted].map((type) =>
    (areQualified ? type : type.replace(QUALIFIER, '')).replace(/'\w+ ?/g, ''),
  );
  const source = other.split(/(\w+)/).map((piece) => (generics.get(piece) === false ? '.+' : escaped(piece)));
  return new RegExp(`^${source.join('')}$`).test(own);
}
