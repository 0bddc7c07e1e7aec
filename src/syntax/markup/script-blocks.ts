import type { TextRange } from '../flat-tree';
import { type HtmlParser, htmlParser } from './html-parser';

const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:javascript|ecmascript|typescript|babel|jsx))?$/i;

export interface Scripts {
  /** The markup with everything outside its scripts blanked, so that offsets and lines stay as they were. */
  text: string;
  languageId: string;
  /** The markup's own comments, which may hold markers. */
  comments: TextRange[];
}

/** The script blocks of an HTML, Vue or Svelte file. */
export function extractScripts(markup: string): Scripts {
  const scripts: Scripts = { text: '', languageId: 'javascript', comments: [] };
  const blankUpTo = (end: number) => (scripts.text += markup.slice(scripts.text.length, end).replace(/[^\n]/g, ' '));
  let start: number | undefined;

  const parser: HtmlParser = htmlParser({
    onopentag(name, attributes: Partial<Record<string, string>>) {
      if (name !== 'script' || !SCRIPT_TYPE.test(attributes.type ?? '')) return;
      const dialect = attributes.lang ?? attributes.type ?? '';
      if (attributes.lang && !/^(?:[jt]sx?|(?:java|type)script)$/i.test(dialect)) return;
      if (/tsx/i.test(dialect)) scripts.languageId = 'typescriptreact';
      else if (/^ts$|typescript/i.test(dialect)) scripts.languageId = 'typescript';
      start = parser.endIndex + 1;
    },
    ontext() {
      if (start === undefined) return;
      blankUpTo(start);
      scripts.text += markup.slice(scripts.text.length, parser.endIndex + 1);
    },
    onclosetag() {
      // The semicolon keeps the next block from continuing this one's last statement.
      if (start !== undefined && scripts.text.length < markup.length && scripts.text.length > start)
        scripts.text += ';';
      start = undefined;
    },
    oncomment: () => scripts.comments.push({ start: parser.startIndex, end: parser.endIndex + 1 }),
  });
  parser.end(markup);
  blankUpTo(markup.length);
  return scripts;
}
