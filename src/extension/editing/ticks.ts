/** The refactor preview has a box for every edit, and does not know that some need each other. */
import { choicesOf, type Tied, withFollowers } from '../../edits/bundles';

/** The bundles that are ticked in part. */
export function tornBundles<Edit extends Tied>(edits: readonly Edit[], ticked: ReadonlySet<Edit>): Edit[][] {
  const isTicked = (edit: Edit) => ticked.has(edit);
  return choicesOf(edits).filter((choice) => choice.some(isTicked) && !choice.every(isTicked));
}

/** An import follows the edits that call for it, unless the user has set its own box. */
export function tickedEdits<Edit extends Tied>(edits: readonly Edit[], ticked: ReadonlySet<Edit>): Edit[] {
  const leaders = edits.filter((edit) => !edit.follows && ticked.has(edit));
  const calledFor = new Set(withFollowers(leaders, edits));
  const isSetByUser = (edit: Edit) => ticked.has(edit) !== (edit.caution === undefined);
  return edits.filter((edit) => (isSetByUser(edit) ? ticked : calledFor).has(edit));
}
