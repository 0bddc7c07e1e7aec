/** A plan's edits as splices of the texts that the editor has. */
import { EndOfLine, type TextDocument } from 'vscode';
import { groupBy } from '../../base/collections';
import { sharedEnds } from '../../base/common-affixes';
import type { PlannedEdit } from '../../server/protocol';
import { toRange } from '../places';
import type { Headed } from './headings';
import type { PlanOnDocuments } from './plan-documents';
import type { DocumentSplice } from './splices';

/** Without the words that it leaves as they are at its start and its end. */
export interface OfferedEdit extends DocumentSplice, Headed {}

export interface FileOffers {
  uri: string;
  /** Missing if the plan creates the file. */
  before: string | undefined;
  offers: OfferedEdit[];
}

export function offeredEditsOf({ edits, documents }: PlanOnDocuments): FileOffers[] {
  return Array.from(
    groupBy(edits, (edit) => edit.uri),
    ([uri, own]) => {
      const document = documents.get(uri);
      const ordered = own.toSorted(({ range: a }, { range: b }) => {
        const [first, second] = [toRange(a), toRange(b)];
        return first.start.compareTo(second.start) || first.end.compareTo(second.end);
      });
      return { uri, before: document?.getText(), offers: ordered.map((edit) => offerOf(edit, document)) };
    },
  );
}

function offerOf(edit: PlannedEdit, document: TextDocument | undefined): OfferedEdit {
  if (!document) return { ...edit, start: 0, end: 0, lines: { old: '', new: edit.text } };
  const range = toRange(edit.range);
  // A document has one kind of line end, and gives it to all that is put into it.
  const text = edit.text.replace(/\r\n?|\n/g, document.eol === EndOfLine.CRLF ? '\r\n' : '\n');
  const old = document.getText(range);
  const [lines, words] = [sharedEnds(old, text, 'lines'), sharedEnds(old, text, 'words')];
  const inner = (whole: string, { head, tail }: typeof lines) => whole.slice(head, whole.length - tail);
  return {
    ...edit,
    start: document.offsetAt(range.start) + words.head,
    end: document.offsetAt(range.end) - words.tail,
    text: inner(text, words),
    lines: { old: inner(old, lines), new: inner(text, lines) },
  };
}
