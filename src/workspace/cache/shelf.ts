import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type { Steps } from '../../base/steps';
import { attempt } from '../../files/file-system';
import { childOf } from '../../files/paths';
import { type PackEntry, Pack, type Payload, payloadOf, type Stamp, type Table } from './pack';

export interface ShelfLimits {
  /** Writing a pack holds up the thread, and a killed process loses what it has not written. */
  packBytes: number;
  /** A run that changes anything leaves a small pack, and each pack takes time to open. */
  smallPacks: number;
}

/** Tokens of other versions stay, for a change of branch, until the shelf is this many times the size of those in use. */
const GROWTH = 3;

/** The packs of one project, in one folder. A later pack overrides an earlier one. */
export class Shelf {
  bytesWritten = 0;
  private packs: Pack[] = [];
  private readonly entries = new Map<string, { pack: Pack; entry: PackEntry }>();
  private readonly stamps = new Map<string, { pack?: Pack; stamp: Stamp }>();
  private readonly used = new Set<string>();
  private unwritten = { payloads: new Map<string, Payload>(), stamps: new Map<string, Stamp>(), bytes: 0 };
  private lastTime = 0;

  constructor(
    readonly folder: string,
    private readonly limits: ShelfLimits,
  ) {}

  *open(): Steps {
    const names = attempt(() => fs.readdirSync(this.folder)) ?? [];
    for (const name of names.filter((each) => each.endsWith('.pack')).sort()) {
      const pack = new Pack(childOf(this.folder, name));
      const table = pack.readTable();
      if (table) this.add(pack, table);
      else pack.delete();
      yield;
    }
  }

  read(key: string): Uint8Array | undefined {
    this.used.add(key);
    const stored = this.entries.get(key);
    return this.unwritten.payloads.get(key)?.bytes ?? stored?.pack.read(stored.entry);
  }

  write(key: string, payload: Uint8Array): void {
    if (this.unwritten.bytes >= this.limits.packBytes) this.flush();
    this.used.add(key);
    this.unwritten.payloads.set(key, payloadOf(payload));
    this.unwritten.bytes += payload.length;
  }

  stampOf(path: string): Stamp | undefined {
    return this.stamps.get(path)?.stamp;
  }

  setStamp(path: string, stamp: Stamp): void {
    this.stamps.set(path, { stamp });
    this.unwritten.stamps.set(path, stamp);
  }

  /** What cannot be written is forgotten. */
  flush(): void {
    const { payloads, stamps } = this.unwritten;
    this.unwritten = { payloads: new Map(), stamps: new Map(), bytes: 0 };
    if (payloads.size + stamps.size === 0) return;
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    const pack = new Pack(childOf(this.folder, `${this.lastTime}-${randomUUID()}.pack`));
    attempt(() => {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.add(pack, pack.write(payloads, [...stamps]));
      this.bytesWritten += pack.bytes;
    });
  }

  close(): void {
    this.flush();
    for (const pack of this.packs) pack.close();
  }

  /** Drops what is out of use if there is much of it, or else merges small packs if there are many. */
  *compact(): Steps {
    const inUse = new Set([...this.used, ...Array.from(this.stamps.values(), ({ stamp }) => stamp.key ?? '')]);
    const bytesInUse = [...inUse].reduce((sum, key) => sum + (this.entries.get(key)?.entry.length ?? 0), 0);
    const bytes = this.packs.reduce((sum, pack) => sum + pack.bytes, 0);
    const small = this.packs.filter((pack) => pack.bytes < this.limits.packBytes / 2);
    if (bytes > GROWTH * bytesInUse + this.limits.packBytes) yield* this.rewrite(this.packs, (key) => inUse.has(key));
    else if (small.length > this.limits.smallPacks) yield* this.rewrite(small, () => true);
  }

  private *rewrite(packs: readonly Pack[], isKept: (key: string) => boolean): Steps {
    const old = new Set(packs);
    for (const [key, { pack, entry }] of [...this.entries]) {
      if (!old.has(pack)) continue;
      const [payload, wasUsed] = [isKept(key) ? pack.read(entry) : undefined, this.used.has(key)];
      this.entries.delete(key);
      if (payload) this.write(key, payload);
      if (!wasUsed) this.used.delete(key);
      yield;
    }
    for (const [path, { pack, stamp }] of [...this.stamps]) {
      if (!pack || !old.has(pack)) continue;
      if (fs.existsSync(path)) this.setStamp(path, stamp);
      else this.stamps.delete(path);
      yield;
    }
    this.flush();
    this.packs = this.packs.filter((pack) => !old.has(pack));
    for (const pack of old) pack.delete();
  }

  private add(pack: Pack, { entries, stamps }: Table): void {
    this.packs.push(pack);
    for (const [key, entry] of entries) this.entries.set(key, { pack, entry });
    for (const [path, stamp] of stamps) this.stamps.set(path, { pack, stamp });
  }
}
