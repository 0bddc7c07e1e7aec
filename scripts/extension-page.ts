/**
 * The README as an extension's page in VS Code, which loads no relative picture and follows no relative link.
 *
 * The project has no address to point them at. So pictures go into the page, and so does each page of the manual that
 * it leads to; a link then jumps within it.
 */
import fs from 'node:fs';
import { posix } from 'node:path';

/** A link or picture, after any code, in which nothing is one. */
const LINK = /^```[^]*?^```|`[^`\n]+`|(!?)\[((?:`[^`]*`|[^\]])*)\]\(([^)\s]+)\)/gm;
const HEADING = /^```[^]*?^```|^(#+) (.+)/gm;

/** Links to pages outside `manual`, a folder, become plain text. */
export function extensionPage(first: string, manual?: string): string {
  const pages = [first];
  const parts: string[] = [];
  for (const page of pages) {
    const text = fs.readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
    const anchored = text.replace(HEADING, (all, level?: string, title = '') => {
      if (!level) return all;
      const id = anchorOf(page, level === '#' ? '' : slugOf(String(title)));
      return `<div id="${id}"></div>\n\n${all}`;
    });
    parts.push(
      anchored.replace(LINK, (all, mark: string, label: string, target?: string) => {
        if (!target || /^[a-z]+:/.test(target)) return all;
        const [name, section = ''] = target.split('#');
        const file = name ? posix.join(posix.dirname(page), name) : page;
        if (mark)
          return `![${label}](data:image/${posix.extname(file).slice(1)};base64,${fs.readFileSync(file, 'base64')})`;
        const isInManual = posix.dirname(file) === manual && file.endsWith('.md') && fs.existsSync(file);
        if (file !== first && !isInManual) return label;
        if (!pages.includes(file)) pages.push(file);
        return `[${label}](#${anchorOf(file, section)})`;
      }),
    );
  }
  return parts.join('\n');
}

/** As GitHub names a heading. */
function slugOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');
}

function anchorOf(page: string, section: string): string {
  return `${posix.basename(page, '.md').toLowerCase()}--${section}`;
}
