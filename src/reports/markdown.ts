/** What the Markdown reports share. The user's text stands only in code spans and fences. */
import { cellOf, fileOf } from '../code/cells';
import { functionNameAt } from '../code/function-names';
import type { Span } from '../code/span';
import { relativePath } from '../files/paths';
import { inert } from './escaping';
import { clip, formatNumber } from './wording';

/** GitHub refuses a comment of more than 65,536 characters. */
export const MOST_CHARACTERS = 60_000;
export const MOST_PLACES = 10;
export const LONGEST_LINE = 200;

/** Where the files of the repository at `top` can be read, such as `https://github.com/OWNER/NAME/blob/COMMIT`. */
export interface LinkBase {
  base: string;
  top: string;
}

/** The blocks that fit, and a line on the others, which ends in `whereAllAre`. */
export function within(room: number, blocks: readonly (() => string)[], whereAllAre: string): string[] {
  const kept: string[] = [];
  for (const block of blocks) {
    const text = block();
    if ((room -= text.length + 2) < 0) break;
    kept.push(text);
  }
  const hidden = blocks.length - kept.length;
  return hidden > 0 ? [...kept, `${formatNumber(hidden)} more did not fit here. ${whereAllAre}`] : kept;
}

export function list<Item>(items: readonly Item[], describe: (item: Item) => string, total = items.length): string {
  const lines = items.slice(0, MOST_PLACES).map(describe);
  if (total > lines.length) lines.push(`and ${formatNumber(total - lines.length)} more`);
  return lines.map((line) => `- ${line}`).join('\n');
}

export function placeMarkdown(span: Span, display: (path: string) => string, links: LinkBase | undefined): string {
  const [first, last] = [span.range.start.line + 1, span.range.end.line + 1];
  const label = code(`${display(span.path)}:${first}${last > first ? `-${last}` : ''}`);
  const name = functionNameAt(span);
  const inFunction = name ? ` in ${code(clip(name, LONGEST_LINE))}` : '';
  if (!links) return label + inFunction;
  const file = relativePath(links.top, fileOf(span.path)).split('/').map(encodeURIComponent).join('/');
  const anchor = cellOf(span.path) ? '' : `#L${first}-L${last}`;
  return `[${label}](<${links.base.replace(/\/$/, '')}/${file}${anchor}>)${inFunction}`;
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + inert(text) + padding + fence;
}

/** More backticks than the text has in a row. */
export function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
