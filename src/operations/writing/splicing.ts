/** Edits a file's bytes. Those outside the edits stay as they are, even if they are not valid in its encoding. */
import { firstWhere } from '../../base/arrays';
import { applyEdits, type Edit } from '../../edits/plan';
import { decode, decodeAs, encodeAs, encodingOf } from '../../files/decoding';

const MOST_BYTES_OF_A_CHARACTER = 4;

/** The edits are in order, and were planned on `text`. Throws if the bytes are not that text, or cannot hold the new. */
export function spliceBytes(bytes: Buffer, text: string, edits: readonly Edit[], legacyEncoding: string): Buffer {
  const { label, markLength } = encodingOf(bytes, legacyEncoding);
  if (decodeAs(bytes.subarray(markLength), label) !== text) throw new Error('it has changed since it was read');

  const cursor = { offset: 0, byte: markLength };
  /** Half a character decodes to a replacement character, so the text grows at the first byte of each. */
  function byteAt(offset: number): number {
    const [from, length] = [cursor.byte, offset - cursor.offset];
    const limit = Math.min(bytes.length, from + length * MOST_BYTES_OF_A_CHARACTER);
    cursor.byte = firstWhere(from, limit, (byte) => decodeAs(bytes.subarray(from, byte + 1), label).length > length);
    cursor.offset = offset;
    return cursor.byte;
  }

  const pieces: Buffer[] = [];
  let keptFrom = 0;
  for (const edit of edits) {
    pieces.push(bytes.subarray(keptFrom, byteAt(edit.start)), encoded(edit.text, label));
    keptFrom = byteAt(edit.end);
  }
  const result = Buffer.concat([...pieces, bytes.subarray(keptFrom)]);
  if (decode(result, legacyEncoding) === applyEdits(text, edits)) return result;
  throw new Error(`the edited text would not read back the same from ${label}`);
}

function encoded(text: string, label: string): Buffer {
  const bytes = encodeAs(text, label);
  if (bytes) return bytes;
  const culprit = Array.from(text).find((character) => !encodeAs(character, label)) ?? text;
  throw new Error(`its encoding, ${label}, cannot hold ${JSON.stringify(culprit)}`);
}
