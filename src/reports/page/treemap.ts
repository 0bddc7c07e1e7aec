import { hierarchy, treemap } from 'd3-hierarchy';
import { inert } from '../escaping';
import type { FileData } from '../report-data';
import { button, element, formatNumber } from './dom';

interface Entry {
  /** A folder's ends with a slash. */
  path: string;
  name: string;
  lines: number;
  duplicated: number;
  children?: Entry[];
}

const HEIGHT = 260;
/** A smaller tile has only its tooltip. */
const LABEL = { width: 64, height: 36 };

/** One tile for each entry of `folder`. Its area is its duplicated lines, and its colour their share of its files. */
export function renderTreemap(
  files: readonly FileData[],
  folder: string,
  width: number,
  open: (path: string) => void,
): HTMLElement {
  const root = hierarchy<Entry>({ path: folder, name: '', lines: 0, duplicated: 0, children: entriesOf(files, folder) })
    .sum((entry) => entry.duplicated)
    .sort((a, b) => b.data.duplicated - a.data.duplicated);
  const map = element('div', 'treemap');
  map.style.height = `${HEIGHT}px`;
  for (const { data, x0, y0, x1, y1 } of treemap<Entry>().size([width, HEIGHT]).paddingInner(2).round(true)(root)
    .children ?? []) {
    const lines = `${formatNumber(data.duplicated)} lines`;
    const hasRoom = x1 - x0 >= LABEL.width && y1 - y0 >= LABEL.height;
    const tile = button('tile', () => open(data.path), ...(hasRoom ? [element('b', '', data.name), lines] : []));
    const share = data.duplicated / data.lines;
    tile.title = `${inert(data.path)}: ${lines}, ${Math.round(100 * share)}% of the files that have copies`;
    Object.assign(tile.style, { left: `${x0}px`, top: `${y0}px`, width: `${x1 - x0}px`, height: `${y1 - y0}px` });
    tile.style.setProperty('--share', `${Math.round(15 + 60 * share)}%`);
    map.append(tile);
  }
  return map;
}

/** A folder that holds only one other is passed through. */
function entriesOf(files: readonly FileData[], folder: string): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { path, lines, duplicated } of files) {
    if (!path.startsWith(folder)) continue;
    const name = /^[^/]*\/?/.exec(path.slice(folder.length))?.[0] ?? '';
    const entry = entries.get(name) ?? { path: folder + name, name, lines: 0, duplicated: 0 };
    entries.set(name, { ...entry, lines: entry.lines + lines, duplicated: entry.duplicated + duplicated });
  }
  const all = [...entries.values()];
  return all.length === 1 && all[0].name.endsWith('/') ? entriesOf(files, all[0].path) : all;
}
