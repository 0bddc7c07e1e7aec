import fs from 'node:fs';
import { InputError } from '../base/input-error';
import { decode } from '../files/decoding';
import { FileReader } from '../files/file-reader';
import { attempt, causeOf, isMissing } from '../files/file-system';
import type { Language } from '../syntax/language';
import { TokenFile } from '../syntax/token-file';
import type { Stamp } from './cache/pack';
import type { CrashGuard } from './crash-guard';
import type { Listed } from './discovery';
import { NOTEBOOK, type Notebook, readNotebook } from './notebooks/notebook';
import { ParseFailure, type ParserPool } from './parser-pool';
import { SCREENING_VERSION, skipReasonOfLanguage, skipReasonOfName, skipReasonOfText } from './screening';
import { contentKey, isRacy, signatureOf, type TokenCache } from './token-cache';

/** Most of a notebook is pictures and tables, which are passed over. */
const ROOM_FOR_OUTPUTS = 50;

export type Loaded =
  | { state: 'parsed'; key: string; syntax: TokenFile }
  | { state: 'notebook'; notebook: Notebook }
  | { state: 'skipped'; reason: string }
  | { state: 'unchanged' }
  | { state: 'gone' };

export interface LoadRequest extends Listed {
  path: string;
  /** The text of an open editor, which stands in for the file. */
  buffer?: string;
  /** The code of a cell, as its notebook's file has it. */
  stored?: string;
  /** The key of the version that the caller has. */
  knownKey?: string;
}

/** From a path to its tokens: from the cache if possible, and from a parser if not. */
export class FileLoader {
  /** Off for a rebuild, which then overwrites the entries. */
  trustsCache = true;
  private readonly errorCosts = new WeakMap<TokenFile, number>();
  private readonly reader = new FileReader();

  constructor(
    readonly pool: ParserPool,
    readonly cache?: TokenCache,
    readonly crashGuard?: CrashGuard,
  ) {}

  async load(request: LoadRequest): Promise<Loaded> {
    const { path, language, options, buffer, stored, skipReason, isHandWritten } = request;
    if (skipReason) return skipped(skipReason);
    const limit = options.maxFileSize * (language === NOTEBOOK ? ROOM_FOR_OUTPUTS : 1);
    const given = buffer ?? stored;
    const stamped = given === undefined && this.loadStamped(request);
    if (stamped) return stamped;
    let content: { stats?: fs.Stats; bytes: Buffer | string };
    try {
      content = given === undefined ? this.reader.read(path, limit) : { bytes: given };
    } catch (error) {
      // A name that is not valid UTF-8 can be listed but not opened.
      return isMissing(error) && !path.includes('\ufffd')
        ? { state: 'gone' }
        : skipped(`unreadable: ${causeOf(error)}`);
    }
    const size = content.stats?.size ?? Buffer.byteLength(content.bytes);
    if (size > limit) {
      const bound =
        language === NOTEBOOK ? `a notebook may have ${ROOM_FOR_OUTPUTS} times maxFileSize, which` : 'maxFileSize';
      return skipped(`oversized: ${size} bytes, and ${bound} is ${options.maxFileSize}`);
    }
    const reason = isHandWritten ? undefined : skipReasonOfName(path);
    if (reason) return skipped(reason);
    return language === NOTEBOOK
      ? loadNotebook(content.bytes, options.encoding)
      : this.loadCode(request, content.bytes, content.stats);
  }

  /** With its stats if it was read from disk. */
  private async loadCode(request: LoadRequest, content: Buffer | string, stats?: fs.Stats): Promise<Loaded> {
    const { path, language, options, buffer, isHandWritten } = request;
    const signature = stats && !isRacy(stats, Date.now()) ? stampSignature(stats, request) : undefined;
    const stamp = (outcome: Omit<Stamp, 'signature'>) =>
      signature && this.cache?.setStamp(path, { signature, ...outcome });
    // A hit in the cache also says that the text passed the screening.
    const key = contentKey(content, language, readingOf(request));
    const cached = this.loadKey(key, request);
    if (cached) {
      stamp({ key });
      return cached;
    }

    const text = typeof content === 'string' ? content : decode(content, options.encoding);
    const reason = skipReasonOfLanguage(text, language) ?? skipReasonOfText(text, isHandWritten);
    if (reason) {
      stamp({ reason });
      return skipped(reason);
    }
    try {
      const syntax = await this.parse(path, text, language, buffer !== undefined);
      if (buffer === undefined) this.cache?.write(key, syntax.bytes);
      stamp({ key });
      return { state: 'parsed', key, syntax };
    } catch (error) {
      if (error instanceof ParseFailure) return skipped(error.message);
      throw error;
    }
  }

  /** What a file came to last time, if it has not changed since. */
  private loadStamped(request: LoadRequest): Loaded | undefined {
    const stamp = this.trustsCache ? this.cache?.stampOf(request.path) : undefined;
    const stats = stamp && attempt(() => fs.statSync(request.path));
    if (!stats || stamp.signature !== stampSignature(stats, request)) return undefined;
    return stamp.reason ? skipped(stamp.reason) : this.loadKey(stamp.key ?? '', request);
  }

  private loadKey(key: string, { knownKey }: LoadRequest): Loaded | undefined {
    if (key === knownKey) return { state: 'unchanged' };
    const cached = this.trustsCache ? this.cache?.read(key) : undefined;
    return cached && { state: 'parsed', key, syntax: new TokenFile(cached) };
  }

  async parse(path: string, text: string, language: Language, isUrgent: boolean): Promise<TokenFile> {
    const parse = () => this.pool.parse(text, language, isUrgent);
    const { file, errorCost } = await (this.crashGuard?.guard(path, parse) ?? parse());
    this.errorCosts.set(file, errorCost);
    return file;
  }

  /** 0 if a file has no syntax error. Nothing if its tokens came from the cache. */
  errorCostOf(file: TokenFile): number | undefined {
    return this.errorCosts.get(file);
  }

  dispose(): void {
    this.pool.dispose();
    this.cache?.close();
    this.crashGuard?.dispose();
  }
}

/** How the bytes are read. */
function readingOf({ options, isHandWritten }: LoadRequest): string {
  return `${options.encoding} ${isHandWritten ? '' : SCREENING_VERSION}`;
}

/** Covers all that decides what a file comes to. */
function stampSignature(stats: fs.Stats, request: LoadRequest): string {
  return `${signatureOf(stats)} ${request.language.fingerprint} ${readingOf(request)} ${request.options.maxFileSize}`;
}

function skipped(reason: string): Loaded {
  return { state: 'skipped', reason };
}

function loadNotebook(content: Buffer | string, encoding: string): Loaded {
  try {
    return {
      state: 'notebook',
      notebook: readNotebook(typeof content === 'string' ? content : decode(content, encoding)),
    };
  } catch (error) {
    if (error instanceof InputError) return skipped(error.message);
    throw error;
  }
}
