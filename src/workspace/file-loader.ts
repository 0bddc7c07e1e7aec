import fs from 'node:fs';
import type { Language } from '../syntax/language';
import { TokenFile } from '../syntax/token-file';
import type { CrashGuard } from './crash-guard';
import { decode } from './decoding';
import type { Listed } from './discovery';
import { causeOf, isMissing } from './files';
import { ParseFailure, type ParserPool } from './parser-pool';
import { skipReasonOfName, skipReasonOfText } from './screening';
import { contentKey, type TokenCache } from './token-cache';

export type Loaded =
  | { state: 'parsed'; key: string; syntax: TokenFile }
  | { state: 'skipped'; reason: string }
  | { state: 'unchanged' }
  | { state: 'gone' };

export interface LoadRequest extends Listed {
  path: string;
  /** The text of an open editor, which stands in for the file. */
  buffer?: string;
  /** The key of the version that the caller has. */
  knownKey?: string;
}

/** From a path to its tokens: from the cache if possible, and from a parser if not. */
export class FileLoader {
  /** Off for a rebuild, which then overwrites the entries. */
  trustsCache = true;

  constructor(
    readonly pool: ParserPool,
    readonly cache?: TokenCache,
    readonly crashGuard?: CrashGuard,
  ) {}

  async load({ path, language, options, buffer, knownKey }: LoadRequest): Promise<Loaded> {
    let content: Buffer | string;
    try {
      const size = buffer === undefined ? fs.statSync(path).size : Buffer.byteLength(buffer);
      if (size > options.maxFileSize)
        return skipped(`oversized: ${size} bytes, and maxFileSize is ${options.maxFileSize}`);
      const reason = skipReasonOfName(path);
      if (reason) return skipped(reason);
      content = buffer ?? fs.readFileSync(path);
    } catch (error) {
      // A name that is not valid UTF-8 can be listed but not opened.
      return isMissing(error) && !path.includes('\ufffd')
        ? { state: 'gone' }
        : skipped(`unreadable: ${causeOf(error)}`);
    }

    const key = contentKey(content, language, options.encoding);
    if (key === knownKey) return { state: 'unchanged' };
    const cached = this.trustsCache ? this.cache?.read(key) : undefined;
    if (cached) return { state: 'parsed', key, syntax: new TokenFile(cached) };

    const text = typeof content === 'string' ? content : decode(content, options.encoding);
    const reason = skipReasonOfText(text);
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
    return (await (this.crashGuard?.guard(path, parse) ?? parse())).file;
  }

  dispose(): void {
    this.pool.dispose();
    this.crashGuard?.dispose();
  }
}

function skipped(reason: string): Loaded {
  return { state: 'skipped', reason };
}
