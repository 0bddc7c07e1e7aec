// The entry point of a parser thread. It says that it is ready, then answers requests in order. Any failure ends it,
// because tree-sitter does not recover from an abort, and the pool starts another.
import { parentPort } from 'node:worker_threads';
import { requireLanguage } from '../syntax/language';
import { SourceParser } from '../syntax/source-parser';

export interface ParseRequest {
  text: string;
  languageId: string;
}

export interface ParseReply {
  bytes: Uint8Array;
  errorCost: number;
}

void SourceParser.get().then((parser) => {
  parentPort?.postMessage('ready');
  parentPort?.on('message', ({ text, languageId }: ParseRequest) => {
    const { file, errorCost } = parser.parse(text, requireLanguage(languageId));
    const reply: ParseReply = { bytes: file.bytes, errorCost };
    parentPort?.postMessage(reply, [file.bytes.buffer as ArrayBuffer]);
  });
});
