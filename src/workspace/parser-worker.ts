// The entry point of a parser thread. It says that it is ready, then answers requests in order. Any failure ends it,
// because tree-sitter does not recover from an abort, and the pool starts another.
import { parentPort } from 'node:worker_threads';
import { requireLanguage } from '../syntax/language';
import { SourceParser } from '../syntax/source-parser';
import type { TreeData } from '../syntax/tree-data';

export interface ParseRequest {
  text: string;
  languageId: string;
  wants: keyof ParseReplies;
}

export interface ParseReplies {
  tokens: { bytes: Uint8Array; errorCost: number };
  unmended: ParseReplies['tokens'];
  tree: TreeData;
}

export type ParseReply = ParseReplies[keyof ParseReplies];

void SourceParser.get().then((parser) => {
  parentPort?.postMessage('ready');
  parentPort?.on('message', ({ text, languageId, wants }: ParseRequest) => {
    const language = requireLanguage(languageId);
    if (wants === 'tree') return parentPort?.postMessage(parser.parseTree(text, language));
    const { file, errorCost } =
      wants === 'tokens' ? parser.parse(text, language) : parser.parseUnmended(text, language);
    const reply: ParseReply = { bytes: file.bytes, errorCost };
    parentPort?.postMessage(reply, [file.bytes.buffer as ArrayBuffer]);
  });
});
