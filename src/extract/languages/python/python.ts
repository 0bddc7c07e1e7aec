import type { Fragment } from '../../fragment';
import { hostsFor } from '../../hosts';
import type { ExtractLanguage } from '../../language';
import { annotationsOf, flawsOfAnnotations } from './annotations';
import { PYTHON_CLASSES } from './classes';
import { PYTHON_DIALECT } from './dialect';
import { PYTHON_MODULES } from './modules';
import { pythonObstacle } from './obstacles';
import { PYTHON_PRINTER } from './printer';
import { checkSpelling, PYTHON_SYNTAX } from './syntax';
import { PYTHON_VARIABLES } from './variables';

export const PYTHON: ExtractLanguage = {
  dialect: PYTHON_DIALECT,
  syntax: PYTHON_SYNTAX,
  variables: PYTHON_VARIABLES,
  classes: PYTHON_CLASSES,
  modules: PYTHON_MODULES,
  printer: PYTHON_PRINTER,
  obstacle: pythonObstacle,
  placements: hostsFor,
  flawsOf: (draft) => [
    ...flawsOfAnnotations(draft),
    ...(reraisesForCaller(draft.host.model) ? ['has a bare `raise` outside a handler'] : []),
  ],
  isCompiled: () => false,
  writer: () => undefined,
  complete(draft, project) {
    checkSpelling(draft);
    return { ...draft, signature: annotationsOf(draft, project) };
  },
};

function reraisesForCaller(model: Fragment): boolean {
  const { source, tree } = model;
  return model
    .findOwn((node) => source.is(node, 'raise_statement') && tree.namedChildren(node).length === 0)
    .some((node) => !model.isUnder(node, (each) => source.is(each, 'except_clause')));
}
