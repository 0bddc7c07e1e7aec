/** JavaScript with types, which never stop two copies from matching, and which a compiler checks. */
import { setOf } from '../../dialect';
import type { Source } from '../../fragment';
import type { ExtractLanguage } from '../../language';
import { CASTS } from '../../shapes';
import { JAVASCRIPT } from './javascript';
import { scriptFunction } from './printer';
import { TypedWriter } from './types/checking';

const TYPES = setOf('type_annotation type_arguments type_parameters type_predicate_annotation asserts_annotation');

export const TYPESCRIPT: ExtractLanguage = {
  ...JAVASCRIPT,
  syntax: {
    ...JAVASCRIPT.syntax,
    isType,
    typesOf: (source, node) => source.tree.namedChildren(node).filter((child) => isType(source, child)),
  },
  printer: {
    ...JAVASCRIPT.printer,
    printFunction: (draft, heading) => scriptFunction(draft, heading, 'code'),
    // A value's type may be one that is false and not missing.
    testsOfAbsence: () => [],
    spellsEveryResult: true,
  },
  isCompiled: () => true,
  writer: (_, project, checkers) => new TypedWriter(project, checkers, 'code'),
};

function isType(source: Source, node: number): boolean {
  const parent = source.tree.parents[node];
  return source.is(node, TYPES) || (source.is(parent, CASTS) && node !== parent + 1);
}
