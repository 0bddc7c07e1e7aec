import { type Excerpt, rewrite } from '../code/excerpt';
import type { Span } from '../code/span';
import { isIdentifier } from '../code/words';
import { correspondence } from './correspondence';

/** A copy's source in the names of the original, so that only real differences are left. */
export function withRenamingUndone(original: Span, copy: Excerpt): string {
  const { renaming } = correspondence(copy.span, original);
  const nameAt = (position: number) => {
    const target = isIdentifier(copy.span.file, position) ? renaming.targetOf(position) : undefined;
    const isRenamed =
      target !== undefined && !original.file.syntax.hasSameText(target, copy.span.file.syntax, position);
    return isRenamed ? original.file.syntax.textOf(target) : undefined;
  };
  return rewrite(copy, [copy.span.startOffset, copy.span.endOffset], nameAt);
}
