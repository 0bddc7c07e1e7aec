/** What a copy leaves behind that the call can do without. */
import { endOfLine, lineStartAt, startsLine } from '../../code/text-lines';
import type { Edit } from '../../edits/plan';
import type { CallSite, Draft } from '../draft';
import { languageOf } from '../language';
import { Style } from './style';

/** Deletes the declarations that only the copy needed. */
export function deadDeclarations(draft: Draft, match: CallSite): Edit[] {
  const { source, tree } = match.copy;
  return languageOf(match.copy)
    .printer.deadDeclarations(draft, match)
    .map((statement) => tree.rangeOf(statement))
    .filter(({ start, end }) => startsLine(tree.text, start) && endOfLine(tree.text, end) === end)
    .map(({ start, end }) => ({
      file: source.file,
      start: lineStartAt(tree.text, start),
      end: end + Style.of(source).lineEnd.length,
      text: '',
    }));
}
