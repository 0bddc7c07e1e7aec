import type { Draft, Parameter } from '../../draft';
import type { ExtractLanguage } from '../../language';
import { JAVASCRIPT_CLASSES } from './classes';
import { JAVASCRIPT_DIALECT } from './dialect';
import { checkHookName } from './frameworks';
import { hasDocumentedTypes, usualTagOf } from './jsdoc';
import { expectsDocumentedTypes } from './jsdoc-writing';
import { JAVASCRIPT_MODULES } from './modules';
import { scriptObstacle } from './obstacles';
import { scriptPlacements } from './placements';
import { JAVASCRIPT_PRINTER } from './printer';
import { returnsObject } from './results';
import { needsDirective } from './strictness';
import { JAVASCRIPT_SYNTAX } from './syntax';
import { TypedWriter } from './types/checking';
import { declaredType } from './types/declared';
import { JAVASCRIPT_VARIABLES } from './variables';

export const JAVASCRIPT: ExtractLanguage = {
  dialect: JAVASCRIPT_DIALECT,
  syntax: JAVASCRIPT_SYNTAX,
  variables: JAVASCRIPT_VARIABLES,
  classes: JAVASCRIPT_CLASSES,
  modules: JAVASCRIPT_MODULES,
  printer: JAVASCRIPT_PRINTER,
  obstacle: scriptObstacle,
  placements: scriptPlacements,
  checkName: checkHookName,
  flawsOf: (draft) => [
    ...(needsDirective(draft) ? ["needs a 'use strict' of its own"] : []),
    ...(lacksDocumentedType(draft) ? ['lacks a type that could not be worked out'] : []),
  ],
  isCompiled: ({ conventions }) => conventions.isChecked === true,
  writer: (source, project, checkers) =>
    hasDocumentedTypes(source) ? new TypedWriter(project, checkers, 'comment') : undefined,
  complete: (draft) =>
    draft.ending === 'outputs' && draft.control.returns.length > 0 && returnsObject(draft)
      ? { ...draft, ending: 'record' }
      : draft,
};

/** Where a compiler checks the file, it also supplies the types. */
function lacksDocumentedType(draft: Draft): boolean {
  const { model } = draft.host;
  const isUnknown = ({ kind, sites: [site] }: Parameter) =>
    kind !== 'word' && !declaredType(model, site) && !usualTagOf(model.source, model.tree.textOf(site))?.type;
  return !model.source.conventions.isChecked && expectsDocumentedTypes(draft) && draft.parameters.some(isUnknown);
}
