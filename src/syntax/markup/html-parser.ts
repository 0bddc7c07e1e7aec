import type * as htmlparser2 from 'htmlparser2';

export type HtmlParser = htmlparser2.Parser;

/** Entities stay as they are written, so that offsets hold. */
export function htmlParser(handler: Partial<htmlparser2.Handler>, options: htmlparser2.ParserOptions = {}): HtmlParser {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it unpacks a large table, in every thread that loads it
  const { Parser } = require('htmlparser2') as typeof htmlparser2;
  return new Parser(handler, { decodeEntities: false, recognizeSelfClosing: true, ...options });
}
