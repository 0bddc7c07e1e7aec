import fs from 'node:fs';
import { InputError } from '../syntax/input-error';
import { type Language, lookalikeOf } from '../syntax/language';
import { TokenFile } from '../syntax/token-file';
import type { CrashGuard } from './crash-guard';
import { decode } from './decoding';
import type { Listed } from './discovery';
import { causeOf, isMissing } from './files';
import { NOTEBOOK, type Notebook, readNotebook } from './notebooks/notebook';
import { ParseFailure, type ParserPool } from './parser-pool';
import { SCREENING_VERSION, skipReasonOfName, skipReasonOfText } from './screening';
import { contentKey, type TokenCache } from './token-cache';

/** Most of a notebook is pictures and tables, which are passed over. */
const ROOM_FOR_OUTPUTS = 50;
const LARGEST_SCRATCH = 4 * 1024 * 1024;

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
  private scratch = Buffer.alloc(0);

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
    let content;
    try {
      content = given === undefined ? this.read(path, limit) : { size: Buffer.byteLength(given), bytes: given };
    } catch (error) {
      // A name that is not valid UTF-8 can be listed but not opened.
      return isMissing(error) && !path.includes('\ufffd')
        ? { state: 'gone' }
        : skipped(`unreadable: ${causeOf(error)}`);
    }
    if (content.size > limit) {
      const bound =
        language === NOTEBOOK ? `a notebook may have ${ROOM_FOR_OUTPUTS} times maxFileSize, which` : 'maxFileSize';
      return skipped(`oversized: ${content.size} bytes, and ${bound} is ${options.maxFileSize}`);
    }
    const reason = isHandWritten ? undefined : skipReasonOfName(path);
    if (reason) return skipped(reason);
    return language === NOTEBOOK
      ? loadNotebook(content.bytes, options.encoding)
      : this.loadCode(request, content.bytes);
  }

  private async loadCode(request: LoadRequest, content: Buffer | string): Promise<Loaded> {
    const { path, language, options, buffer, knownKey, isHandWritten } = request;
    // A hit in the cache also says that the text passed the screening.
    const key = contentKey(content, language, `${options.encoding} ${isHandWritten ? '' : SCREENING_VERSION}`);
    if (key === knownKey) return { state: 'unchanged' };
    const cached = this.trustsCache ? this.cache?.read(key) : undefined;
    if (cached) return { state: 'parsed', key, syntax: new TokenFile(cached) };

    const text = typeof content === 'string' ? content : decode(content, options.encoding);
    const lookalike = lookalikeOf(text, language);
    const reason = lookalike
      ? `another language: it looks like ${lookalike}, not ${language.name}`
      : skipReasonOfText(text, isHandWritten);
    if (reason) return skipped(reason);
    try {
      const syntax = await this.parse(path, text, language, buffer !== undefined);
      if (buffer === undefined) this.cache?.write(key, syntax.bytes);
      return { state: 'parsed', key, syntax };
    } catch (error) {
      if (error instanceof ParseFailure) return skipped(error.message);
      throw error;
    }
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

  /** Into a buffer that the next call overwrites. A file larger than `limit` is only measured. */
  private read(path: string, limit: number): { size: number; bytes: Buffer } {
    // Without this flag, a file that has become a pipe would block the thread.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const { size } = fs.fstatSync(descriptor);
      const wanted = size > limit ? 0 : size;
      const into = this.scratch.length < wanted ? Buffer.allocUnsafe(wanted) : this.scratch;
      if (into.length <= LARGEST_SCRATCH) this.scratch = into;
      let length = 0;
      for (let got = 1; got > 0 && length < wanted; length += got)
        got = fs.readSync(descriptor, into, length, wanted - length, length);
      return { size, bytes: into.subarray(0, length) };
    } finally {
      fs.closeSync(descriptor);
    }
  }

  dispose(): void {
    this.pool.dispose();
    this.crashGuard?.dispose();
  }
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
