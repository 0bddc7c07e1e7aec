// The HTML report's script. It draws only what is in view: a page of groups, and the code of those that are open.
import type { GroupData, ReportData } from '../report-data';
import { labelOfCopy, renderCopies } from './copies';
import { button, element, formatNumber } from './dom';
import { renderTreemap } from './treemap';

const PAGE_SIZE = 100;

const { summary, files, groups, skipped } = JSON.parse(
  document.getElementById('data')?.textContent ?? '',
) as ReportData;
const filter = element('input', '');
const trail = element('nav', '');
const map = element('div', '');
const tally = element('p', 'tally');
const list = element('div', '');
const searchTexts = new Map<GroupData, string>();
/** The folder or file chosen in the treemap. */
let place = '';

function matchesFilter(group: GroupData, wanted: string): boolean {
  const isInPlace = (path: string) => (place.endsWith('/') ? path.startsWith(place) : path === place);
  if (place && !group.copies.some((copy) => isInPlace(files[copy.file].path))) return false;
  if (!wanted) return true;
  const describe = () => [group.id, group.kind, ...group.copies.flatMap((copy) => [files[copy.file].path, copy.code])];
  if (!searchTexts.has(group)) searchTexts.set(group, describe().join('\n').toLowerCase());
  return searchTexts.get(group)?.includes(wanted) ?? false;
}

function renderGroup(group: GroupData, isOpen: boolean): HTMLElement {
  const badges = [group.kind, ...(group.isHint ? ['hint'] : []), ...(group.isNew ? ['new'] : [])].map((name) =>
    element('span', `badge ${name}`, name),
  );
  const heading = element(
    'summary',
    '',
    element('b', '', group.title),
    ...badges,
    element('span', 'where', labelOfCopy(group.copies[0], files)),
    element('code', '', group.id),
  );
  const details = element('details', 'group', heading);
  details.addEventListener('toggle', () => details.append(renderCopies(group, files)), { once: true });
  details.open = isOpen;
  return details;
}

function showGroups(): void {
  const wanted = filter.value.trim().toLowerCase();
  const shown = groups.filter((group) => matchesFilter(group, wanted));
  tally.textContent = `${formatNumber(shown.length)} of ${formatNumber(groups.length)} groups, those most worth merging first`;
  list.replaceChildren();
  const showPage = (from: number) => {
    list.append(...shown.slice(from, from + PAGE_SIZE).map((group) => renderGroup(group, group === shown[0])));
    const left = shown.length - from - PAGE_SIZE;
    if (left <= 0) return;
    const more = button('more', () => showPage(from + PAGE_SIZE), `Show more (${formatNumber(left)} left)`);
    more.addEventListener('click', () => more.remove());
    list.append(more);
  };
  showPage(0);
}

function showMap(): void {
  const steps = place.match(/[^/]+\/?/g) ?? [];
  const crumb = (name: string, depth: number) => button('crumb', () => open(steps.slice(0, depth).join('')), name);
  trail.replaceChildren(...['All files', ...steps].map(crumb));
  map.replaceChildren(renderTreemap(files, place.slice(0, place.lastIndexOf('/') + 1), map.clientWidth, open));
}

function open(path: string): void {
  place = path;
  showMap();
  showGroups();
}

document.body.append(element('h1', '', 'Paramatch report'), element('p', 'summary', summary));
if (groups.length > 0) {
  Object.assign(filter, { type: 'search', placeholder: 'Filter by path, code, kind or id', ariaLabel: 'Filter' });
  filter.addEventListener('input', showGroups);
  window.addEventListener('resize', showMap);
  document.body.append(trail, map, filter, tally, list);
  open('');
}
if (skipped.length > 0) {
  const rows = element('ul', '');
  for (const { path, reason } of skipped) rows.append(element('li', '', `${path}: ${reason}`));
  document.body.append(
    element(
      'details',
      'skipped',
      element('summary', '', `Files skipped in whole or in part: ${formatNumber(skipped.length)}`),
      rows,
    ),
  );
}
