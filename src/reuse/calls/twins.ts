/** Two functions with one body. Each spells out the other, so one of them must be the one to keep. */
import { lineEndOf } from '../../code/excerpt';
import { lineStartAt } from '../../code/text-lines';
import type { Subject } from '../checks/objection';
import { objection, Weight } from '../checks/objection';
import type { Definition } from '../functions/definition';
import { isSharedPlace } from '../worth';
import type { CallChanges } from './call';
import { exportedNameOf } from './visibility';

const REACHES = ['block', 'class', 'subclasses', 'file', 'folder', 'project'];

/** Positive if the function is the better one to keep, and negative if the place's own is. */
export function twinPreference({ definition, project }: Subject, own: Definition): number {
  const rankOf = (each: Definition) => {
    const isExported =
      each.parsed.tree.language.family !== 'javascript' ||
      exportedNameOf(each, each.owner?.name ?? each.name) !== undefined;
    return [
      project.purposeOf(each.span) === 'product',
      !each.owner || each.isStatic,
      isExported,
      REACHES.indexOf(each.reach),
      isSharedPlace(each.parsed.file.path),
    ].map(Number);
  };
  const [theirs, ours] = [rankOf(definition), rankOf(own)];
  return theirs.map((rank, index) => rank - ours[index]).find(Boolean) ?? 0;
}

/** A pasted function of the same name cannot call the original. It gives way to an import of that. */
export function twinRemovalOf({ parsed, definition, arguments: given }: Subject, own: Definition): CallChanges {
  const { tree, scopes } = parsed;
  const { name, declaration, parameters } = own;
  const headOf = ({ parsed: home, parameters: all }: Definition) =>
    all.map(({ fallback }) => home.tree.textOf(fallback)).join();
  const isAlike =
    given.every(({ nodes: [node] }, index) => scopes.useAt(node)?.variable === parameters[index].variable) &&
    headOf(own) === headOf(definition);
  const isAlone =
    scopes.usesIn({ start: tree.ends[own.node], end: tree.ends[declaration] }).length === 0 &&
    !tree.text.slice(tree.starts[declaration], tree.starts[own.node]).includes(',');
  const isScript = tree.language.family === 'javascript';
  if (
    !(isScript || tree.language.id === 'python') ||
    tree.parents[declaration] !== 0 ||
    !isAlike ||
    !isAlone ||
    /^(?:module\.)?exports\b/.test(tree.textOf(declaration))
  )
    return {
      changes: [],
      objection: objection(Weight.Unproven, `Delete this ${name}, and have its callers use the other`),
    };

  let start = tree.starts[declaration];
  for (const comment of tree.comments.toReversed()) {
    const isAbove = comment.end <= start && /^\r?\n?$/.test(tree.text.slice(comment.end, start));
    if (isAbove && comment.start > 0 && lineStartAt(tree.text, comment.start) === comment.start) start = comment.start;
  }
  const end = tree.ends[declaration];
  const exported = /^export(\s+default)?\b/.exec(tree.textOf(declaration));
  const semicolon = /;\s*$/m.test(tree.text) ? ';' : '';
  if (exported)
    return { changes: [{ start, end, text: `export ${exported[1] ? `default ${name}` : `{ ${name} }`}${semicolon}` }] };
  const rest = /^\s*/.exec(tree.text.slice(end))?.[0] ?? lineEndOf(tree.text);
  return { changes: [{ start, end: end + rest.length, text: '' }] };
}
