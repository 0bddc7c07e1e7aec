/**
 * A file of the token cache.
 *
 * Layout: the payloads of its entries, one after another; their table as JSON; the table's SHA-1 and its 32-bit length.
 * Invariant: a pack appears by rename and never changes, so processes share packs without locks. Nothing in it is
 * believed without its checksum.
 */
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { attempt } from '../../files/file-system';

const CHECKSUM_BYTES = 20;
const TRAILER_BYTES = CHECKSUM_BYTES + 4;

/** What a file came to when it last had this signature: the key of its tokens, or the reason for skipping it. */
export interface Stamp {
  signature: string;
  key?: string;
  reason?: string;
}

export interface PackEntry {
  offset: number;
  length: number;
  checksum: string;
}

export interface Table {
  entries: [key: string, entry: PackEntry][];
  stamps: [path: string, stamp: Stamp][];
}

/** Its checksum is taken when it comes, since a whole pack's would hold up the thread. */
export interface Payload {
  bytes: Uint8Array;
  checksum: string;
}

export function payloadOf(bytes: Uint8Array): Payload {
  return { bytes, checksum: checksumOf(bytes) };
}

export class Pack {
  private descriptor: number | undefined;
  bytes = 0;

  constructor(readonly file: string) {}

  /** Throws if it cannot be written, and leaves nothing behind. */
  write(payloads: ReadonlyMap<string, Payload>, stamps: Table['stamps']): Table {
    let offset = 0;
    const entries = Array.from(payloads, ([key, { bytes, checksum }]): Table['entries'][number] => {
      offset += bytes.length;
      return [key, { offset: offset - bytes.length, length: bytes.length, checksum }];
    });
    const table = Buffer.from(JSON.stringify({ entries, stamps }));
    const trailer = Buffer.concat([createHash('sha1').update(table).digest()], TRAILER_BYTES);
    trailer.writeUInt32LE(table.length, CHECKSUM_BYTES);
    this.bytes = offset + table.length + TRAILER_BYTES;

    const temporary = `${this.file}.${randomUUID()}.tmp`;
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    const written = attempt(() =>
      fs.writevSync(descriptor, [...Array.from(payloads.values(), ({ bytes }) => bytes), table, trailer]),
    );
    try {
      fs.closeSync(descriptor);
      if (written !== this.bytes) throw new Error('The pack was not written whole.');
      fs.renameSync(temporary, this.file);
    } catch (error) {
      fs.unlinkSync(temporary);
      throw error;
    }
    return { entries, stamps };
  }

  /** Nothing if it is damaged or gone. */
  readTable(): Table | undefined {
    return attempt(() => {
      const end = (this.bytes = fs.statSync(this.file).size) - TRAILER_BYTES;
      const trailer = this.readAt(end, TRAILER_BYTES);
      const length = trailer.readUInt32LE(CHECKSUM_BYTES);
      const table = this.readAt(end - length, length);
      const isSound = createHash('sha1').update(table).digest().equals(trailer.subarray(0, CHECKSUM_BYTES));
      return isSound ? (JSON.parse(table.toString()) as Table) : undefined;
    });
  }

  /** In a buffer of its own, so that keeping it keeps nothing else. */
  read({ offset, length, checksum }: PackEntry): Uint8Array | undefined {
    const payload = attempt(() => this.readAt(offset, length));
    return payload && checksumOf(payload) === checksum ? new Uint8Array(payload.buffer) : undefined;
  }

  /** The next read opens it again. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt(() => fs.closeSync(descriptor));
  }

  delete(): void {
    this.close();
    attempt(() => fs.unlinkSync(this.file));
  }

  private readAt(offset: number, length: number): Buffer {
    if (offset < 0) throw new RangeError('The pack is too short.');
    const buffer = Buffer.allocUnsafeSlow(length);
    fs.readSync((this.descriptor ??= fs.openSync(this.file, 'r')), buffer, 0, length, offset);
    return buffer;
  }
}

function checksumOf(payload: Uint8Array): string {
  return createHash('sha1').update(payload).digest('base64');
}
