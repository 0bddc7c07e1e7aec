import type { Excerpt } from '../code/excerpt';
import { type Place, placeOf } from '../edits/plan';

/** The text that a replacement takes the place of. Ruby's `f(a)` has the tokens of `f a`, so its `)` lies beyond the last. */
export function extentOf(excerpt: Excerpt): Place {
  const { span, text } = excerpt;
  const { syntax } = span.file;
  const place = placeOf(excerpt);
  let [open, offset] = [0, place.start];
  for (let position = span.start; position < span.end; position++) {
    for (const character of text.slice(offset, syntax.startOf(position)).replace(/#.*/g, ''))
      open += character === '(' ? 1 : character === ')' && open > 0 ? -1 : 0;
    offset = Math.max(offset, syntax.endOf(position));
  }
  for (let position = span.end; open > 0 && position < syntax.tokenCount; position++) {
    if (!syntax.isImplied(position) || syntax.textOf(position) !== ')') break;
    if (!text.slice(place.end, syntax.endOf(position)).endsWith(')')) continue;
    place.end = syntax.endOf(position);
    open--;
  }
  return place;
}
